/* The orthogonal router's parts that work on plain arrays. */
#include "base/numbers.h"
#include "base/random.h"
#include "draw/common/corners.h"
#include "draw/orthogonal/slack.h"
#include "draw/orthogonal/tracks.h"
#include "support/suite.h"

#define BREADTH 5.0
#define PIN_PITCH 20.0
#define FAR 1e4
enum { MOST_WIRES = 14, MOST_CORNERS = 2 * MOST_LEVEL_PIECES + 2 };

/* With `facing`, a lower pin may lie right under an upper one. */
static void random_wires(Random *random, Wire *wires, int count, int pins, bool shared,
                         bool facing) {
  int *tops = ints_counting(pins), *bottoms = ints_counting(pins);
  random_shuffle(random, tops, pins);
  random_shuffle(random, bottoms, pins);
  for (int w = 0; w < count; w++)
    wires[w] = (Wire){.top = PIN_PITCH * tops[shared ? random_below(random, pins) : w],
                      .bottom = PIN_PITCH * bottoms[shared ? random_below(random, pins) : w] +
                                (facing ? 0 : PIN_PITCH / 2),
                      .breadth = BREADTH};
  free(tops);
  free(bottoms);
}

/* Corner 0 is the upper pin; the pieces between corners are upright and level in turn. */
static Point corner(const Wire *wire, int i) {
  if (i == 0 || i == 2 * wire->pieces + 1) return (Point){wire->x[i / 2], i ? FAR : -FAR};
  return (Point){wire->x[i / 2], wire->y[(i - 1) / 2]};
}

static Box piece_of(const Wire *wire, int i) {
  return box_with(box_with(EMPTY_BOX, corner(wire, i)), corner(wire, i + 1));
}

static bool lie_together(const Wire *a, const Wire *b) {
  for (int i = 0; i <= 2 * a->pieces; i++)
    for (int j = i % 2; j <= 2 * b->pieces; j += 2) {
      Box p = piece_of(a, i), q = piece_of(b, j);
      double across = i % 2 ? fabs(p.low.y - q.low.y) : fabs(p.low.x - q.low.x);
      double along = i % 2 ? min_double(p.high.x, q.high.x) - max_double(p.low.x, q.low.x)
                           : min_double(p.high.y, q.high.y) - max_double(p.low.y, q.low.y);
      if (across < 0.7 * BREADTH && along > 0) return true;
    }
  return false;
}

/* Places where a level piece passes an upright one, each counted once. */
static int crossings(const Wire *wires, int count) {
  Point places[MOST_WIRES * MOST_WIRES * MOST_CORNERS];
  int found = 0;
  for (const Wire *a = wires; a < wires + count; a++)
    for (const Wire *b = wires; b < wires + count; b++)
      for (int i = 1; i < 2 * a->pieces && a->top != b->top && a->bottom != b->bottom; i += 2) {
        /* An upright wire is one piece, whatever its y. */
        bool upright = b->pieces == 1 && b->top == b->bottom;
        for (int j = 0; j <= 2 * b->pieces * !upright; j += 2) {
          Box level = piece_of(a, i), leg = piece_of(b, j);
          if (upright) leg.high.y = FAR;
          Point at = {leg.low.x, level.low.y};
          bool is_new = boxes_meet(level, leg);
          for (int k = 0; k < found; k++) is_new &= point_distance(places[k], at) > 0;
          if (is_new) places[found++] = at;
        }
      }
  return found;
}

static int inversions(const Wire *wires, int count) {
  int found = 0;
  for (int a = 0; a < count; a++)
    for (int b = 0; b < a; b++)
      found += (wires[a].top < wires[b].top) != (wires[a].bottom < wires[b].bottom);
  return found;
}

static bool assert_well_formed(const Wire *wires, int count, double height) {
  bool any_dogleg = false;
  for (const Wire *wire = wires; wire < wires + count; wire++) {
    ck_assert(wire->x[0] == wire->top && wire->x[wire->pieces] == wire->bottom);
    for (int i = 0; i < wire->pieces; i++) {
      ck_assert_double_le(fabs(wire->y[i]), height / 2);
      ck_assert(i == 0 || wire->y[i] > wire->y[i - 1]);
    }
    any_dogleg |= wire->pieces > 1;
  }
  return any_dogleg;
}

START_TEST(wires_cross_as_their_pins_say_and_never_lie_together) {
  int with_doglegs = 0, needed = 0, added = 0;
  for (int seed = 0; seed < 600; seed++) {
    Random random = random_seeded(seed, _i);
    Wire wires[MOST_WIRES];
    int count = 1 + seed % MOST_WIRES;
    random_wires(&random, wires, count, count + seed % 5, false, _i);
    bool doglegs = assert_well_formed(wires, count, assign_tracks(wires, count));
    for (int a = 0; a < count; a++)
      for (int b = 0; b < a; b++) ck_assert(!lie_together(&wires[a], &wires[b]));
    if (!doglegs) ck_assert_int_eq(crossings(wires, count), inversions(wires, count));
    with_doglegs += doglegs;
    needed += inversions(wires, count);
    added += crossings(wires, count) - inversions(wires, count);
  }
  ck_assert(_i ? with_doglegs > 50 : with_doglegs == 0);
  ck_assert_int_eq(added, 0);
  ck_assert_int_gt(needed, 1000);
}
END_TEST

START_TEST(the_checker_sees_wires_that_lie_together) {
  Wire wires[] = {{0, 20, BREADTH, 1, {0, 20}, {0}}, {20, 0, BREADTH, 1, {20, 0}, {8}}};
  ck_assert(lie_together(&wires[0], &wires[1]));
  assign_tracks(wires, 2);
  ck_assert(!lie_together(&wires[0], &wires[1]));
  ck_assert_int_eq(wires[0].pieces + wires[1].pieces, 3);
}
END_TEST

static bool share_track(const Wire *a, int i, const Wire *b, int j) {
  return a->y[i] == b->y[j] && (a->x[i] == b->x[j] || a->x[i + 1] == b->x[j + 1]);
}

/* What a reader can reach from a level piece, going down and along shared tracks. */
static void follow(const Wire *wires, int count, int w, int piece,
                   bool reached[][MOST_LEVEL_PIECES]) {
  if (piece == wires[w].pieces || reached[w][piece]) return;
  reached[w][piece] = true;
  follow(wires, count, w, piece + 1, reached);
  for (int other = 0; other < count; other++)
    for (int j = 0; j < wires[other].pieces; j++)
      if (share_track(&wires[w], piece, &wires[other], j)) follow(wires, count, other, j, reached);
}

static bool is_wired(const Wire *wires, int count, double top, double bottom) {
  for (int w = 0; w < count; w++)
    if (wires[w].top == top && wires[w].bottom == bottom) return true;
  return false;
}

START_TEST(a_trunk_suggests_no_wire_that_is_not_there) {
  int in_two_trunks = 0;
  for (int seed = 0; seed < 600; seed++) {
    Random random = random_seeded(seed, 2);
    Wire wires[MOST_WIRES];
    int count = 2 + seed % 9;
    random_wires(&random, wires, count, 2 + seed % 7, true, seed % 2);
    in_two_trunks += assert_well_formed(wires, count, assign_tracks(wires, count));
    for (int w = 0; w < count; w++) {
      bool reached[MOST_WIRES][MOST_LEVEL_PIECES] = {{false}};
      follow(wires, count, w, 0, reached);
      for (int other = 0; other < count; other++) {
        bool wired = is_wired(wires, count, wires[w].top, wires[other].bottom);
        ck_assert_msg(reached[other][wires[other].pieces - 1] == wired, "seed %d", seed);
        bool related = wired || is_wired(wires, count, wires[other].top, wires[w].bottom);
        ck_assert_msg(related || !lie_together(&wires[w], &wires[other]), "seed %d", seed);
      }
    }
  }
  ck_assert_int_gt(in_two_trunks, 100);
}
END_TEST

/* Over all orders of the trunks from `first` on; the wires of a trunk share their upper pin. */
static int fewest_crossings(Wire *wires, int count, int *order, int first, int trunks) {
  if (first == trunks) {
    for (int w = 0; w < count; w++) wires[w].y[0] = order[(int)(wires[w].top / (2 * PIN_PITCH))];
    return crossings(wires, count);
  }
  int fewest = INT32_MAX;
  for (int i = first; i < trunks; i++) {
    int own = order[i];
    order[i] = order[first];
    order[first] = own;
    fewest = min_int(fewest, fewest_crossings(wires, count, order, first + 1, trunks));
    order[first] = order[i];
    order[i] = own;
  }
  return fewest;
}

START_TEST(trunks_cross_about_as_little_as_in_the_best_order) {
  enum { TRUNKS = 4, WIRES = 2 * TRUNKS };
  int ours = 0, best = 0;
  for (int seed = 0; seed < 200; seed++) {
    Random random = random_seeded(seed, 3);
    Wire wires[WIRES];
    random_wires(&random, wires, WIRES, WIRES, false, false);
    for (int w = 0; w < WIRES; w++) wires[w].top = 2 * PIN_PITCH * random_below(&random, TRUNKS);
    assign_tracks(wires, WIRES);
    ours += crossings(wires, WIRES);
    best += fewest_crossings(wires, WIRES, (int[]){0, 1, 2, 3}, 0, TRUNKS);
  }
  ck_assert_int_gt(best, 500);
  ck_assert_int_le(ours, 1.01 * best);
}
END_TEST

START_TEST(both_halves_of_a_fan_use_the_same_tracks) {
  Wire wires[] = {{-15, -150, BREADTH, .pieces = 0},
                  {-5, -50, BREADTH, .pieces = 0},
                  {5, 50, BREADTH, .pieces = 0},
                  {15, 150, BREADTH, .pieces = 0}};
  ck_assert_double_eq(assign_tracks(wires, 4), BREADTH);
  ck_assert(wires[0].y[0] == wires[3].y[0] && wires[1].y[0] == wires[2].y[0]);
}
END_TEST

enum { ITEMS = 8 };

/* By Floyd and Warshall: the least that the limits allow for x[to] - x[from]. */
static double least_distance(const SlackSystem *system, int from, int to) {
  double least[ITEMS][ITEMS];
  for (int i = 0; i < ITEMS * ITEMS; i++) least[i / ITEMS][i % ITEMS] = -INFINITY;
  for (const SlackLimit *l = system->limits; l < system->limits + system->limit_count; l++)
    least[l->end[0]][l->end[1]] = max_double(least[l->end[0]][l->end[1]], l->least);
  for (int k = 0; k < ITEMS; k++)
    for (int i = 0; i < ITEMS; i++)
      for (int j = 0; j < ITEMS; j++)
        least[i][j] = max_double(least[i][j], least[i][k] + least[k][j]);
  return least[from][to];
}

START_TEST(a_move_is_made_exactly_when_the_limits_allow_it) {
  int made = 0, refused = 0;
  for (int seed = 0; seed < 300; seed++) {
    Random random = random_seeded(seed, 4);
    SlackSystem system = {.budget = INT32_MAX};
    for (int i = 0; i < ITEMS; i++) slack_add_item(&system, random_below(&random, 100), 1);
    for (int l = 0; l < 2 * ITEMS; l++) {
      int left = random_below(&random, ITEMS), right = random_below(&random, ITEMS);
      slack_add_limit(&system, left, right, random_below(&random, 60) - 30, l % 3 == 0);
    }
    for (int to = 1; to < ITEMS; to++) {
      double distance = random_below(&random, 60) - 30;
      bool possible =
          least_distance(&system, 0, to) <= distance && least_distance(&system, to, 0) <= -distance;
      ck_assert_int_eq(isfinite(slack_move(&system, 0, to, distance, FAR)) != 0, possible);
      ck_assert(!possible || slack_distance(&system, 0, to) == distance);
      for (const SlackLimit *l = system.limits; l < system.limits + system.limit_count; l++)
        ck_assert_double_ge(slack_distance(&system, l->end[0], l->end[1]), l->least);
      *(possible ? &made : &refused) += 1;
    }
    slack_free(&system);
  }
  ck_assert(made > 200 && refused > 200);
}
END_TEST

START_TEST(the_cheaper_side_gives_way_if_it_is_worth_it) {
  SlackSystem system = {.budget = INT32_MAX};
  int heavy = slack_add_item(&system, 0, 3), light = slack_add_item(&system, 10, 1);
  ck_assert_double_eq(slack_move(&system, heavy, light, 0, 10), 10);
  ck_assert_double_eq(system.items[light].x, 10);
  slack_move(&system, heavy, light, 0, 11);
  ck_assert(system.items[heavy].x == 0 && system.items[light].x == 0);
  slack_free(&system);
}
END_TEST

START_TEST(corners_are_as_round_as_their_pieces_allow) {
  static const Point points[] = {{0, 0}, {0, 20}, {0, 50}, {0, 50}, {12, 50}, {12, 65}};
  Polyline path = {0};
  for (int i = 0; i < COUNT_OF(points); i++) path_add(&path, points[i]);
  ck_assert_int_eq(path.count, 4);
  Curve curve = {0};
  round_path(&path, 10, (double[]){0, 11}, &curve);
  /* Half of the short piece, and what the arrowhead leaves. */
  static const Point joints[] = {{0, 0}, {0, 44}, {6, 50}, {8, 50}, {12, 54}, {12, 65}};
  ck_assert_int_eq(curve_pieces(&curve) + 1, COUNT_OF(joints));
  for (int i = 0; i < COUNT_OF(joints); i++)
    ck_assert_double_eq_tol(point_distance(curve.points[3 * i], joints[i]), 0, 1e-9);
  ck_assert_double_eq_tol(point_distance(curve_at(&curve, 1.5), (Point){6, 44}), 6, 0.01);
  curve_free(&curve);
  free(path.points);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, wires_cross_as_their_pins_say_and_never_lie_together, 0, 2);
  tcase_add_test(tests, the_checker_sees_wires_that_lie_together);
  tcase_add_test(tests, a_trunk_suggests_no_wire_that_is_not_there);
  tcase_add_test(tests, trunks_cross_about_as_little_as_in_the_best_order);
  tcase_add_test(tests, both_halves_of_a_fan_use_the_same_tracks);
  tcase_add_test(tests, a_move_is_made_exactly_when_the_limits_allow_it);
  tcase_add_test(tests, the_cheaper_side_gives_way_if_it_is_worth_it);
  tcase_add_test(tests, corners_are_as_round_as_their_pieces_allow);
}
