/* The driver, and what is built on it: sugi.mk and completion. */
#include "base/numbers.h"
#include "base/text.h"
#include "support/shell.h"
#include "support/suite.h"

#include <string.h>

static const char GRAPH[] = "digraph g { a -> {b c d} -> {e f}; f -> a; a -> e; c -> d }";

static const struct {
  const char *options, *pipeline;
} EQUIVALENTS[] = {
    {"-Grankdir=LR -Nshape=box -Elabel=x",
     "sugi-level --aim=reader -Grankdir=LR -Nshape=box -Elabel=x | sugi-sift --aim=reader | "
     "sugi-refine --aim=reader | sugi-coord --aim=reader"},
    {"--aim=crossings --no-refine -Glayout=dot -Nwidth=1",
     "sugi-level -Nwidth=1 | sugi-sift | sugi-coord"},
    {"--aim=crossings --max-levels=5",
     "sugi-level | sugi-sift | sugi-refine --max-levels=5 | sugi-coord"},
    {"--aim=crossings --method=median --method=min-width --max-width=2 --root=c --fix=1 --fix=2",
     "sugi-level --max-width=2 --root=c | sugi-sift --method=median --fix=1 --fix=2 | sugi-coord"},
    {"--style=upward --root=f --runs=2 --no-refine --seed=7",
     "sugi-upward --root=f --runs=2 --no-refine --seed=7 | sugi-coord"},
    {"--style=radial --method=degree --levels=2 --method=extended --rounds=1 --sweeps=1 "
     "--weights=1,0,0 --turn=-30 --guides",
     "sugi-level --style=radial --method=degree --levels=2 | sugi-sift --method=extended "
     "--rounds=1 --sweeps=1 --weights=1,0,0 | sugi-coord --turn=-30 --guides"},
    {"--view=cylinder --runs=1 --uniform --clockwise --turn=10 --guides --style=cyclic",
     "sugi-level --style=cyclic --shortcuts | sugi-sift | "
     "sugi-cyclic-coord --view=cylinder --runs=1 --uniform --clockwise --turn=10 --guides"},
    {"--style=cyclic",
     "sugi-level --style=cyclic --shortcuts | sugi-sift | sugi-cyclic-coord --relax"},
    {"--style=cyclic --forward-only", "sugi-level --style=cyclic | sugi-sift | sugi-cyclic-coord"},
    {"--style=cyclic --forward-only --method=global --no-skew --time-limit=1000",
     "sugi-level --style=cyclic | sugi-sift --method=global | sugi-cyclic-coord --no-skew"},
    {"--style=circular -k0 --minimize=inside --turn=5 --effort=0 -j1",
     "sugi-level --style=circular | sugi-sift --effort=0 | "
     "sugi-circ2 -k0 --minimize=inside --turn=5 --effort=0"},
    {"--style=circular --one-sided",
     "sugi-level --style=circular | sugi-sift | sugi-circ2 --one-sided"},
};

START_TEST(it_equals_the_pipeline_by_hand) {
  Text driven = {0}, by_hand = {0};
  text_add_format(&driven, "sugi %s", EQUIVALENTS[_i].options);
  text_add_format(&by_hand, "%s | dot -Tsvg", EQUIVALENTS[_i].pipeline);
  ck_assert_msg(strcmp(shell_ok(driven.bytes, GRAPH), shell_ok(by_hand.bytes, GRAPH)) == 0,
                "`%s` draws another picture than `%s`", driven.bytes, by_hand.bytes);
  text_free(&driven);
  text_free(&by_hand);
}
END_TEST

static const char *const CURVED[] = {
    GRAPH,
    "digraph { a -> b [dir=both]; a -> c [label=x]; a -> a; b -> c [headlabel=h, dir=back] }",
    "strict digraph { ranksep=900; a -> b -> c -> d; a -> d; a -> d [color=none_such] }",
    "digraph { concentrate=true; label=title; a -> {b c} -> d -> e; a -> e; b -> e; c -> e }",
    "graph { splines=none; a -- b }",
};

/* Beside another format it is libgvc that writes the curves. */
START_TEST(dot_alone_is_written_as_by_libgvc) {
  static const char *const flags[] = {"", "-y"};
  for (int i = 0; i < COUNT_OF(flags); i++) {
    Text alone = {0}, beside = {0};
    text_add_format(&alone, "sugi %s -Tdot 2>&1", flags[i]);
    text_add_format(&beside,
                    "sugi %s -Tdot -o $SCRATCH/a -Tplain -o $SCRATCH/b 2>&1; cat $SCRATCH/a",
                    flags[i]);
    ck_assert_msg(strcmp(shell_ok(alone.bytes, CURVED[_i]), shell_ok(beside.bytes, CURVED[_i])) ==
                      0,
                  "`%s` differs on %s", alone.bytes, CURVED[_i]);
    text_free(&alone);
    text_free(&beside);
  }
}
END_TEST

#define CHOICES(tool) tool " --method=x 2>&1 | sed -n 's/.*one of //p'"

START_TEST(it_knows_the_methods_of_both_stages) {
  ck_assert_str_eq(
      shell(CHOICES("sugi"), "").out,
      shell("echo \"$(" CHOICES("sugi-level") "), $(" CHOICES("sugi-sift") ")\"", "").out);
  shell_ok("sugi --method=attr:size -Nsize=1", GRAPH);
  ck_assert_ptr_nonnull(strstr(shell_succeeds("sugi -v --method=auto", GRAPH).err, "sugi-refine"));
}
END_TEST

START_TEST(the_format_follows_the_suffix) {
  ck_assert_str_eq(
      shell_ok("cd $SCRATCH; cat >'-a $(b).gv'; mkdir d.png; "
               "for out in x.PDF d.png/x; do sugi -o $out -- -a*; head -c 4 $out; done; "
               "sugi -Tplain:dot -o x.png ./-a*; head -c 5 x.png",
               "graph { a }"),
      "%PDF<?xmgraph");
}
END_TEST

static const struct {
  const char *command;
  int status;
  const char *words;
} FAILURES[] = {
    {"sugi --view=strip", 2, "sugi: --view does not apply to the layered style"},
    {"sugi --style=upward --method=auto", 2, "--method does not apply to the upward style"},
    {"sugi --style=round", 2, "'round' is not one of layered, upward"},
    {"sugi -Tsvg -Tpng", 2, "-T is given twice"},
    {"sugi -Tsvg:none", 2, "cannot write the format 'svg:none'"},
    {"sugi -o $SCRATCH/picture.txt", 2, "cannot write the format 'txt'; choose one with -T"},
    {"sugi --rounds=none", 2, "sugi-sift: --rounds: 'none'"},
    {"sugi --max-levels=9 --fix=0", 2, "--max-levels does not go with --fix"},
    {"sugi -Tsvg -o $SCRATCH/a -Tnone -o $SCRATCH/b", 2, "cannot write the format 'none'"},
    {"sugi -O -o $SCRATCH/a", 2, "-O names the files"},
    {"sugi -Knone", 1, "Graphviz cannot lay the graph out"},
    {"sugi -Nlabel='{a}b' -Nshape=record", 1, "node \"a\": bad label format"},
    {"cp $(command -v sugi) $SCRATCH; $SCRATCH/sugi --print-dot-path", 1, "there is no "},
};

START_TEST(mistakes_are_named) {
  shell_fails(FAILURES[_i].command, GRAPH, FAILURES[_i].status, FAILURES[_i].words);
}
END_TEST

START_TEST(a_failed_stage_gives_one_message) {
  Outcome first = shell("sugi", "digraph { a -> }");
  ck_assert_int_eq(first.status, 1);
  ck_assert_str_eq(first.err, "sugi-level: <stdin>: syntax error in line 1 near '}'\n");
  Outcome second =
      shell("yes 'graph {a}' 2>&- | (trap '' PIPE; sugi --fix=1); exit ${PIPESTATUS[1]}", "");
  ck_assert_int_eq(second.status, 1);
  ck_assert_str_eq(second.err,
                   "sugi-sift: <stdin>: --fix=1: the graph has only 1 level, counted from 0\n");
}
END_TEST

START_TEST(it_needs_no_other_program) {
  shell_ok("cp $(command -v sugi) $SCRATCH; PATH=$SCRATCH sugi", GRAPH);
}
END_TEST

START_TEST(one_layout_gives_several_formats) {
  ck_assert_str_eq(shell_ok("cd $SCRATCH; cat >g; sugi g -Tpng -o a -Tsvg -o b -Tplain >c; "
                            "for pair in png:a svg:b plain:c; do "
                            "sugi -T${pair%:*} g | cmp - ${pair#*:}; done; "
                            "echo '}' | cat g - | sugi -Tpng -o a -Tsvg -o d; echo $?; ls -A",
                            GRAPH),
                   "1\na\nb\nc\ng\n");
}
END_TEST

START_TEST(clusters_are_painted_in_written_order) {
  shell_ok(
      "cd $SCRATCH; names() { for round in 1 2 3; do seq -f \"cluster$1%g\" 20; done; }; "
      "for round in 1 2 3; do echo 'digraph {'; seq 20 | sed 's/.*/subgraph cluster_& { & }/'; "
      "echo '}'; done | sugi | grep -oE 'cluster_[0-9]+' | cmp - <(names _)",
      "");
}
END_TEST

/* Graphviz would take a name for HTML after a byte with its high bit set. */
START_TEST(the_names_of_subgraphs_stay_text) {
  const char *out = shell_ok(
      "sugi -Tcanon",
      "digraph { subgraph \"cluster_\u00e9\u00e9\u00e9\u00e9\u00e9\u00e9\u00e9\u00e9\u00e9\" { a } "
      "subgraph \"cluster>2\" { b } }");
  ck_assert_ptr_nonnull(strstr(out, "subgraph \"cluster>2\" {"));
}
END_TEST

/* neato names a subgraph for each component, in more bytes than the graph's text has. */
START_TEST(an_engine_may_add_many_subgraphs) {
  ck_assert_str_eq(shell_ok("{ echo 'graph {'; seq 60; echo '}'; } | "
                            "sugi -Kneato -Gpack=true -Tplain | grep -c ^node",
                            ""),
                   "60\n");
}
END_TEST

START_TEST(a_later_graph_keeps_its_line_numbers) {
  shell_fails("sugi", "digraph {\na\n}\n\ndigraph {\na -> }\n", 1, "syntax error in line 6");
}
END_TEST

START_TEST(outputs_can_be_named_after_the_input) {
  ck_assert_str_eq(shell_ok("cd $SCRATCH; cat >g.gv; sugi -O -Tsvg:cairo -Tplain g.gv; "
                            "sugi -O <g.gv; LC_ALL=C ls; grep -c ^node g.gv.2.plain",
                            "graph { a } graph { b c }"),
                   "g.gv\ng.gv.2.cairo.svg\ng.gv.2.plain\ng.gv.cairo.svg\ng.gv.plain\n"
                   "noname.gv.2.svg\nnoname.gv.svg\n2\n");
}
END_TEST

START_TEST(the_renderer_gets_its_flags) {
  ck_assert_str_eq(shell_ok("cd $SCRATCH; cat >g; echo '% mine' >lib; "
                            "sugi -Tps -l lib g | grep -c -e '^% mine' -e '^%!PS' -e '^%%Page:'; "
                            "sugi -Tps -l lib -o a -Tplain -y g | awk '/^node a/ { print $4 }'; "
                            "grep -m1 mine a; sugi -q -Nshape=none_such g 2>&1 >/dev/null; "
                            "cmp <(sugi -Kcirco -Tplain g) <(circo -Tplain g); "
                            "cmp <(sugi '-?') <(sugi -Kdot -h)",
                            "digraph { a -> b } digraph { c }"),
                   "4\n0.25\n% mine\n");
}
END_TEST

#define WITH_MAKEFILE(lines)                                                                       \
  "cp scripts/sugi.mk $SCRATCH; cd $SCRATCH; cat >g.gv; unset MAKEFLAGS MAKELEVEL; "               \
  "printf '%s\\n' 'include sugi.mk' " lines " >Makefile; "

START_TEST(make_draws_each_target_with_its_options) {
  const char *command = WITH_MAKEFILE("'all: g.svg g.cyclic.png g.upward.pdf' "
                                      "'g.svg: SUGI_STYLE = circular' 'g.svg: SUGIFLAGS += "
                                      "-Ncolor=red'") "make -s -j3; make -q; head -qc 4 "
                                                      "g.cyclic.png g.upward.pdf; "
                                                      "sugi --style=circular -Ncolor=red g.gv | "
                                                      "cmp - g.svg && "
                                                      "sugi --style=cyclic -Tpng g.gv | cmp - "
                                                      "g.cyclic.png";
  ck_assert_str_eq(shell_ok(command, GRAPH), "\x89PNG%PDF");
}
END_TEST

START_TEST(make_leaves_no_target_after_a_failure) {
  const char *command = WITH_MAKEFILE("") "touch -t 200001010000 g.svg; "
                                          "make -sk g.svg g.radial.png; echo $?; LC_ALL=C ls -A";
  ck_assert_str_eq(shell_ok(command, "digraph {"), "2\nMakefile\ng.gv\nsugi.mk\n");
}
END_TEST

START_TEST(make_draws_dot_files_too) {
  const char *command =
      WITH_MAKEFILE("") "cp g.gv d.dot; make -s d.svg d.radial.svg; LC_ALL=C ls *.svg";
  ck_assert_str_eq(shell_ok(command, "digraph { a }"), "d.radial.svg\nd.svg\n");
}
END_TEST

START_TEST(make_ranks_the_targets_name_over_the_graph_over_sugiflags) {
  const char *command =
      WITH_MAKEFILE("") "SUGIFLAGS='--style=upward --no-refine' make -s g.svg g.cyclic.svg; "
                        "sugi g.gv | cmp - g.svg && sugi --style=cyclic g.gv | cmp - g.cyclic.svg";
  shell_ok(command, "digraph g { sugi_flags=\"--style=circular\"; a -> b -> c -> a }");
}
END_TEST

START_TEST(make_takes_awkward_names) {
  const char *command = WITH_MAKEFILE("") "cp g.gv \"it's.gv\"; cp g.gv ./-g.gv; "
                                          "make -s \"it's.svg\" ./-g.svg; LC_ALL=C ls -- *.svg";
  ck_assert_str_eq(shell_ok(command, "digraph { a }"), "-g.svg\nit's.svg\n");
}
END_TEST

/* The words as bash cuts them; the last is being completed. */
static const char *const COMPLETIONS[][2] = {
    {"sugi --st", "--style="},
    {"sugi --style = c", "cyclic circular"},
    {"sugi-level --style =", "layered radial cyclic circular"},
    {"sugi-level --method a", "attr:"},
    {"sugi-stat --",
     "--nodes --edges --json --check --effort= --time-limit= --seed= --help --version"},
    {"sugi -Tplain", "-Tplain -Tplain-ext"},
    {"sugi-stat --json g", ""},
    {"sugi -Tht", "-Thtml"},
    {"sugi-group --by = c", "cycles community"},
};

START_TEST(bash_completes_options_and_choices) {
  Text command = {0};
  text_add_format(
      &command,
      ". scripts/completion/sugi.bash; COMP_WORDS=(%s); "
      "COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); "
      "_sugi ${COMP_WORDS[0]} ${COMP_WORDS[-1]} ${COMP_WORDS[-2]}; printf %%s \"${COMPREPLY[*]}\"",
      COMPLETIONS[_i][0]);
  ck_assert_str_eq(shell_ok(command.bytes, ""), COMPLETIONS[_i][1]);
  text_free(&command);
}
END_TEST

START_TEST(edges_that_are_not_drawn_are_not_lost) {
  const char *source = "digraph { splines=none; a [shape=point]; a -> b [minlen=0] }";
  ck_assert_str_eq(shell_succeeds("sugi -Tsvg", source).err, "");
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, edges_that_are_not_drawn_are_not_lost);
  tcase_add_loop_test(tests, it_equals_the_pipeline_by_hand, 0, COUNT_OF(EQUIVALENTS));
  tcase_add_loop_test(tests, dot_alone_is_written_as_by_libgvc, 0, COUNT_OF(CURVED));
  tcase_add_test(tests, it_knows_the_methods_of_both_stages);
  tcase_add_test(tests, the_format_follows_the_suffix);
  tcase_add_loop_test(tests, mistakes_are_named, 0, COUNT_OF(FAILURES));
  tcase_add_test(tests, a_failed_stage_gives_one_message);
  tcase_add_test(tests, it_needs_no_other_program);
  tcase_add_test(tests, one_layout_gives_several_formats);
  tcase_add_test(tests, clusters_are_painted_in_written_order);
  tcase_add_test(tests, the_names_of_subgraphs_stay_text);
  tcase_add_test(tests, an_engine_may_add_many_subgraphs);
  tcase_add_test(tests, a_later_graph_keeps_its_line_numbers);
  tcase_add_test(tests, outputs_can_be_named_after_the_input);
  tcase_add_test(tests, the_renderer_gets_its_flags);
  tcase_add_test(tests, make_draws_each_target_with_its_options);
  tcase_add_test(tests, make_draws_dot_files_too);
  tcase_add_test(tests, make_ranks_the_targets_name_over_the_graph_over_sugiflags);
  tcase_add_test(tests, make_takes_awkward_names);
  tcase_add_test(tests, make_leaves_no_target_after_a_failure);
  tcase_add_loop_test(tests, bash_completes_options_and_choices, 0, COUNT_OF(COMPLETIONS));
}
