#include "draw/layered_rounding.h"

#define DEPTH_STEP 0.25F
#define COARSE 0.5 /* tolerances: against solids, which have a margin, and against other edges */
#define FINE 0.06
#define TOUCHING 0.3
#define ROUND_ENOUGH 22.0 /* a radius */
enum { MOST_COMPARED = 160 /* segments in a gap; in a fuller one no corner stands out */ };

typedef struct {
  const Gates *gates;
  const Solids *solids;
  Bend *bends;
  double *left, *right; /* by segment: the x range that no bend of it leaves */
  Curve scratch;
  Polyline trial;
  Polyline traces[MOST_COMPARED]; /* of the gap's segments; empty until needed */
} Rounder;

static bool is_clear(const Rounder *rounder, int segment, const Bend *bend, int lower) {
  return bend_is_clear(rounder->gates, rounder->solids, 2 * segment + lower, bend->depth[lower],
                       &rounder->trial);
}

/* A change at one end moves the whole cubic, so all members are then tried again. */
static void deepen_group(Rounder *rounder, const int *segments, int count) {
  Bend bend = {.depth = {1, 1}};
  for (int i = 0, passed = 0; passed < count && bend.depth[0] + bend.depth[1] > 0;) {
    trace_segment(rounder->gates, segments[i], &bend, COARSE, &rounder->scratch, &rounder->trial);
    bool clear[] = {is_clear(rounder, segments[i], &bend, 0),
                    is_clear(rounder, segments[i], &bend, 1)};
    for (int lower = 0; lower <= 1; lower++) bend.depth[lower] -= clear[lower] ? 0 : DEPTH_STEP;
    passed = clear[0] && clear[1] ? passed + 1 : 0;
    if (passed) i = (i + 1) % count;
  }
  for (int i = 0; i < count; i++) rounder->bends[segments[i]] = bend;
}

static void deepen_groups(Rounder *rounder, int *bent, int count) {
  sort_by_key(bent, count, rounder->left);
  for (int *first = bent, *next = bent; first < bent + count; first = next) {
    for (double reach = rounder->left[*first]; next < bent + count && rounder->left[*next] <= reach;
         next++)
      reach = max_double(reach, rounder->right[*next]);
    deepen_group(rounder, first, (int)(next - first));
  }
}

/* Which side of the line from a to b the point is on, or 0 if too close for the traces to tell. */
static int side_of(Point p, Point a, Point b) {
  Point along = point_sub(b, a);
  double area = point_cross(point_sub(p, a), along);
  return area * area < TOUCHING * TOUCHING * point_dot(along, along) ? 0 : area > 0 ? 1 : -1;
}

/* Of two lines that run downwards, where `a` starts and ends on these sides of `b`. To touch and part
 * again counts as crossing twice. */
static bool cross_twice(const Polyline *a, const Polyline *b, int side, int last_side) {
  int crossings = 0;
  bool parted = false, touched = false;
  for (int i = 1, j = 1; i < a->count && j < b->count;) {
    const Point *p = &a->points[i], *q = &b->points[j];
    bool at_a = p->y <= q->y;
    if (at_a ? p->y > b->points[0].y : q->y > a->points[0].y) {
      int now = at_a ? side_of(*p, q[-1], *q) : -side_of(*q, p[-1], *p);
      if (now) crossings += now != side ? 1 : 2 * touched;
      touched = parted && now == 0;
      parted |= now != 0;
      if (now) side = now;
    }
    ++*(at_a ? &i : &j);
  }
  return !parted || crossings + (side != last_side) > 1;
}

static int side_on_line(const Gates *gates, int control, int other) {
  return gates->controls[control].x > gates->controls[other].x ? 1 : -1;
}

static bool adds_crossing(Rounder *rounder, const int *gap, int count, int own) {
  for (int i = 0; i < count; i++) {
    if (i == own || rounder->left[gap[i]] > rounder->right[gap[own]] ||
        rounder->right[gap[i]] < rounder->left[gap[own]])
      continue;
    if (rounder->traces[i].count == 0)
      trace_segment(rounder->gates, gap[i], &rounder->bends[gap[i]], FINE, &rounder->scratch,
                    &rounder->traces[i]);
    if (cross_twice(&rounder->trial, &rounder->traces[i],
                    side_on_line(rounder->gates, 2 * gap[own], 2 * gap[i]),
                    side_on_line(rounder->gates, 2 * gap[own] + 1, 2 * gap[i] + 1)))
      return true;
  }
  return false;
}

/* About the least radius of the turn at one end. */
static double turn_radius(const Gates *gates, int segment, const Bend *bend, int lower) {
  int control = 2 * segment + lower;
  if (!is_corner(gates, control)) return INFINITY;
  Point corner = control_point(gates, control);
  Point in = point_sub(corner, bend_end(gates, control, bend->depth[lower]));
  Point out = point_sub(control_point(gates, control ^ 1), corner);
  double sine = fabs(point_cross(point_unit(in), point_unit(out))), run = point_length(in);
  double arm = bend->arm[lower] > 0 ? bend->arm[lower] : point_length(out);
  return 1.5 * min_double(run * run / arm, arm * arm / run) / sine;
}

static double least_radius(const Gates *gates, int segment, const Bend *bend) {
  return min_double(turn_radius(gates, segment, bend, 0), turn_radius(gates, segment, bend, 1));
}

/* From the widest corner to the tightest: its depth, and its arm as a multiple of the run. */
static const struct {
  float depth, arm;
} CORNERS[] = {{1, 1.7F}, {1, 1}, {0.6F, 1.4F}, {0.6F, 1}, {0.3F, 1.2F}, {0, 1.4F}};

static void set_corner(const Gates *gates, int segment, int lower, int choice, Bend *bend) {
  int control = 2 * segment + lower;
  if (!is_corner(gates, control)) return;
  Point corner = control_point(gates, control);
  double run = point_distance(corner, bend_end(gates, control, CORNERS[choice].depth));
  double room = point_distance(corner, control_point(gates, control ^ 1)) / 2;
  bend->depth[lower] = CORNERS[choice].depth;
  bend->arm[lower] = (float)min_double(CORNERS[choice].arm * run, room);
}

static void round_alone(Rounder *rounder, const int *gap, int count, int own) {
  const Gates *gates = rounder->gates;
  int segment = gap[own], choice[2] = {0, 0};
  double radius = least_radius(gates, segment, &rounder->bends[segment]);
  if (radius >= ROUND_ENOUGH || rounder->bends[segment].arm[0] + rounder->bends[segment].arm[1] > 0)
    return;
  while (choice[0] < COUNT_OF(CORNERS) && choice[1] < COUNT_OF(CORNERS)) {
    Bend bend = {0};
    for (int lower = 0; lower <= 1; lower++)
      set_corner(gates, segment, lower, choice[lower], &bend);
    if (least_radius(gates, segment, &bend) <= radius) return;
    trace_segment(gates, segment, &bend, FINE, &rounder->scratch, &rounder->trial);
    bool clear[] = {is_clear(rounder, segment, &bend, 0), is_clear(rounder, segment, &bend, 1)};
    if (clear[0] && clear[1] && !adds_crossing(rounder, gap, count, own)) {
      rounder->bends[segment] = bend;
      rounder->traces[own].count = 0;
      return;
    }
    for (int lower = 0; lower <= 1; lower++) choice[lower] += !clear[lower] || clear[!lower];
  }
}

/* Of two edges that turn side by side, the inner must go first; hence the way there and back. */
static void round_sharp_corners(Rounder *rounder, const int *gap, int count) {
  for (int i = 0; i < count; i++) rounder->traces[i].count = 0;
  for (int i = 0; i < 2 * count; i++)
    round_alone(rounder, gap, count, i < count ? i : 2 * count - 1 - i);
}

static void list_gap(Rounder *rounder, int row, IntList *all, IntList *bent) {
  const Gates *gates = rounder->gates;
  const LevelGraph *graph = gates->layered->graph;
  all->count = bent->count = 0;
  for (int i = 0; i < level_width(graph, row); i++) {
    int v = level_row(graph, row)[i];
    for (int k = graph->down.start[v]; k < graph->down.start[v + 1]; k++) {
      int s = graph->down.items[k];
      if (2 * s >= gates->count) continue; /* a cluster's side */
      int_list_push(all, s);
      if (is_bent(gates, s)) int_list_push(bent, s);
      Box box = EMPTY_BOX;
      for (int control = 2 * s; control <= 2 * s + 1; control++)
        box = box_with(box_with(box, control_point(gates, control)), bend_end(gates, control, 1));
      rounder->left[s] = box.low.x;
      rounder->right[s] = box.high.x;
    }
  }
}

Bend *choose_bends(const Gates *gates, const Solids *solids) {
  int count = gates->count / 2;
  Rounder rounder = {.gates = gates,
                     .solids = solids,
                     .bends = NEW(Bend, count),
                     .left = NEW(double, count),
                     .right = NEW(double, count)};
  IntList all = {0}, bent = {0};
  for (int row = 0; row < gates->layered->graph->level_count; row++) {
    list_gap(&rounder, row, &all, &bent);
    if (bent.count == 0) continue;
    deepen_groups(&rounder, bent.items, bent.count);
    if (all.count <= MOST_COMPARED) round_sharp_corners(&rounder, all.items, all.count);
  }
  for (int i = 0; i < MOST_COMPARED; i++) free(rounder.traces[i].points);
  free(rounder.trial.points);
  curve_free(&rounder.scratch);
  free(rounder.left);
  free(rounder.right);
  free(all.items);
  free(bent.items);
  return rounder.bends;
}
