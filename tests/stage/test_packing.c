/* pack and packmode: the boxes, and whole pictures in every style. */
#include "base/numbers.h"
#include "base/random.h"
#include "base/text.h"
#include "coord/packing/boxes.h"
#include "support/picture.h"
#include "support/shell.h"
#include "support/suite.h"

#include <string.h>

enum { MOST_BOXES = 60 };

START_TEST(boxes_keep_their_gap_and_fill_a_block) {
  Random random = random_seeded(1, 0);
  for (int round = 0; round < 300; round++) {
    int count = 1 + random_below(&random, MOST_BOXES);
    Packing packing = {round % 2 ? PACK_BLOCK : PACK_ARRAY,
                       8,
                       0.5 + random_below(&random, 4) / 2.0,
                       (ArrayOrder)random_below(&random, 3),
                       random_below(&random, 2),
                       random_below(&random, 5),
                       {random_unit(&random), random_unit(&random)},
                       false};
    Size sizes[MOST_BOXES];
    Point corners[MOST_BOXES];
    double rank[MOST_BOXES], area = 0;
    for (int i = 0; i < count; i++) {
      sizes[i] = (Size){20 + 100 * random_unit(&random), 20 + 100 * random_unit(&random)};
      rank[i] = random_unit(&random);
      area += (sizes[i].width + packing.gap) * (sizes[i].height + packing.gap);
    }
    pack_boxes(&packing, count, sizes, rank, corners);
    Box boxes[MOST_BOXES], all = EMPTY_BOX;
    for (int i = 0; i < count; i++) {
      Point far = {corners[i].x + sizes[i].width, corners[i].y + sizes[i].height};
      boxes[i] = box_grown((Box){corners[i], far}, packing.gap / 2 - 1e-6);
      for (int j = 0; j < i; j++) ck_assert(!boxes_meet(boxes[i], boxes[j]));
      all = box_union(all, boxes[i]);
    }
    if (packing.mode != PACK_BLOCK || count < MOST_BOXES / 2) continue;
    Size block = box_size(all);
    ck_assert_double_lt(block.width * block.height, 1.45 * area);
    ck_assert_double_lt(fabs(log(block.width / block.height / packing.aspect)), 0.35);
  }
}
END_TEST

static const char *const STYLES[] = {"layered --guides",       "upward",
                                     "radial --guides",        "cyclic --view=strip --guides",
                                     "cyclic --view=cylinder", "circular"};

static const char GRAPH[] =
    "digraph g { pack=true; label=title; subgraph cluster_a { label=A; x -> y; z } "
    "subgraph s { cluster=true; p -> q -> r -> p } a -> b [label=ab]; a -> c; c -> a; "
    "e -> f -> g -> h -> e; f -> h [penwidth=4]; { rank=same; i; j } k [xlabel=kk, width=1]; l -> "
    "l }";

/* A packed drawing is a valid stream, gives the user's graph back, and has each node in the page,
 * clear of the others, with its edges beside it. */
START_TEST(every_style_packs) {
  Text command = {0};
  text_add_format(
      &command,
      "cd $SCRATCH; cat >g; sugi -q --style=%s g -Tplain -o plain -Tcanon -o drawn; sugi-stat "
      "drawn >&2; "
      "facts() { sugi-level $1 | gvpr -q 'BEG_G { print(label, _background, nNodes($)) } N { "
      "print(name, width, style) }' | sort; }; "
      "cmp <(facts g) <(facts drawn) && awk '"
      "$1 == \"graph\" { w = $3; h = $4 } "
      "$1 == \"node\" { bad += $3 < 0 || $3 > w || $4 < 0 || $4 > h; "
      "  for (n in x) bad += (x[n] - $3)^2 + (y[n] - $4)^2 < 0.24; x[$2] = $3; y[$2] = $4; "
      "copied[$7] += $2 != $7 } "
      "$1 == \"edge\" && !copied[$2] { bad += (x[$2] - $5)^2 + (y[$2] - $6)^2 > 0.25 } "
      "END { print bad, (w < 2 * h && h < 2 * w) }' plain",
      STYLES[_i]);
  ck_assert_str_eq(shell_ok(command.bytes, GRAPH), "0 1\n");
  text_free(&command);
}
END_TEST

/* Two equal parts in a row have the same guides, one part's width and a gap apart. */
START_TEST(guides_move_with_their_parts) {
  ck_assert_str_eq(shell_ok("sugi --guides -Tdot | gvpr 'BEG_G { print(_background) }' | grep -oE "
                            "'B 4 [^ ]+ [^ ]+' | "
                            "awk '{ x[NR] = $3; y[NR] = $4 } END { for (i = 1; i <= NR / 2; i++) "
                            "print (x[i + NR / 2] - x[i] > 154), y[i + NR / 2] - y[i] }' | sort -u",
                            "digraph { packmode=array; pack=100; a -> b; c -> d }"),
                   "1 0\n");
}
END_TEST

static Size packed_size(const char *statements) {
  Document *drawn = parse_document(
      shell_ok("sugi -Tdot",
               formatted("digraph { %s; a -> b -> c -> d -> {e f g h i j k l} }", statements)));
  PictureReport report = inspect_document(drawn);
  ck_assert_int_eq(picture_faults(report) + report.crossings + report.labels_cut, 0);
  Size size = box_size(subgraph_box(drawn, 0));
  document_free(drawn);
  return size;
}

START_TEST(small_parts_stand_in_the_corners_of_a_large_one) {
  const char *small = "x -> y [label=z]; subgraph cluster_k { label=key; k1 } lone";
  Size alone = packed_size("pack=true"), packed = packed_size(formatted("pack=true; %s", small));
  ck_assert_double_eq_tol(packed.width * packed.height, alone.width * alone.height, 1);
  Size boxed = packed_size(formatted("packmode=\"graph\"; %s", small));
  ck_assert_double_gt(boxed.width * boxed.height, 1.1 * alone.width * alone.height);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, boxes_keep_their_gap_and_fill_a_block);
  tcase_add_loop_test(tests, every_style_packs, 0, COUNT_OF(STYLES));
  tcase_add_test(tests, small_parts_stand_in_the_corners_of_a_large_one);
  tcase_add_test(tests, guides_move_with_their_parts);
}
