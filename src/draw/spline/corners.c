#include "draw/spline/corners.h"

#define TOLERANCE 0.06
#define TOUCHING 0.25
#define LONG_PIECE 60.0   /* of a trace: it is straight, and so exact */
#define ROUND_ENOUGH 22.0 /* a radius */
enum { MOST_COMPARED = 100 /* segments in a gap; in a fuller one no corner stands out */ };

typedef struct {
  int segment;
  Bend cubic;     /* to fall back on */
  bool rounded;   /* false once it has */
  int choice[2];  /* of CORNERS, at each end */
  int changed;    /* the last pass of settle_clashes that tightened it */
  Polyline trace; /* empty until needed */
} CornerTrial;

typedef struct {
  const ControlMesh *mesh;
  const RowObstacles *obstacles;
  const XRange *spans;
  Bend *bends;
  CornerTrial *attempts;
  int count;
  Curve scratch;
} GapCorners;

/* Which side of the line from a to b the point is on, or 0 if too close for the traces to tell. */
static int side_of(Point p, Point a, Point b) {
  Point along = point_sub(b, a);
  double area = point_cross(point_sub(p, a), along), square = point_dot(along, along);
  double touching = square > LONG_PIECE * LONG_PIECE ? TOLERANCE : TOUCHING;
  return area * area < touching * touching * square ? 0 : area > 0 ? 1 : -1;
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

static int side_on_line(const ControlMesh *mesh, int control, int other) {
  return mesh->controls[control].x > mesh->controls[other].x ? 1 : -1;
}

/* About the least radius of the turn at one end. */
static double turn_radius(const ControlMesh *mesh, int segment, const Bend *bend, int lower) {
  int control = 2 * segment + lower;
  if (!is_corner(mesh, control)) return INFINITY;
  Point corner = control_point(mesh, control);
  Point in = point_sub(corner, bend_end(mesh, control, bend->depth[lower]));
  Point out = point_sub(control_point(mesh, control ^ 1), corner);
  double sine = fabs(point_cross(point_unit(in), point_unit(out))), run = point_length(in);
  double arm = bend->arm[lower] > 0 ? bend->arm[lower] : point_length(out);
  return 1.5 * min_double(run * run / arm, arm * arm / run) / sine;
}

static double least_radius(const ControlMesh *mesh, int segment, const Bend *bend) {
  return min_double(turn_radius(mesh, segment, bend, 0), turn_radius(mesh, segment, bend, 1));
}

/* From the widest corner to the tightest: its depth, and its arm as a multiple of the run. */
static const struct {
  float depth, arm;
} CORNERS[] = {{1, 1.7F}, {1, 1}, {0.6F, 1.4F}, {0.6F, 1}, {0.3F, 1.2F}, {0, 1.4F}};

static void set_corner(const ControlMesh *mesh, int segment, int lower, int choice, Bend *bend) {
  int control = 2 * segment + lower;
  if (!is_corner(mesh, control)) return;
  Point corner = control_point(mesh, control);
  double run = point_distance(corner, bend_end(mesh, control, CORNERS[choice].depth));
  double room = point_distance(corner, control_point(mesh, control ^ 1)) / 2;
  bend->depth[lower] = CORNERS[choice].depth;
  bend->arm[lower] = (float)min_double(CORNERS[choice].arm * run, room);
}

static const Polyline *trace_of(GapCorners *gap, CornerTrial *attempt) {
  if (attempt->trace.count == 0)
    trace_segment(gap->mesh, attempt->segment, &gap->bends[attempt->segment], TOLERANCE,
                  &gap->scratch, &attempt->trace);
  return &attempt->trace;
}

/* Takes the first choice from the present one on that is clear, and rounder than the cubic. */
static void try_choices(GapCorners *gap, CornerTrial *attempt) {
  const ControlMesh *mesh = gap->mesh;
  int segment = attempt->segment, *choice = attempt->choice;
  Bend *bend = &gap->bends[segment];
  double radius = least_radius(mesh, segment, &attempt->cubic);
  while (radius < ROUND_ENOUGH && choice[0] < COUNT_OF(CORNERS) && choice[1] < COUNT_OF(CORNERS)) {
    *bend = (Bend){0};
    for (int lower = 0; lower <= 1; lower++) set_corner(mesh, segment, lower, choice[lower], bend);
    if (least_radius(mesh, segment, bend) <= radius) break;
    attempt->trace.count = 0;
    attempt->rounded = true;
    for (int lower = 0; lower <= 1; lower++) {
      if (bend_is_clear(mesh, gap->obstacles, 2 * segment + lower, bend->depth[lower],
                        trace_of(gap, attempt)))
        continue;
      choice[lower]++;
      attempt->rounded = false;
    }
    if (attempt->rounded) return;
  }
  *bend = attempt->cubic;
  attempt->trace.count = 0;
  attempt->rounded = false;
}

static bool clash(GapCorners *gap, CornerTrial *a, CornerTrial *b) {
  int s = a->segment, t = b->segment;
  return gap->spans[s].low <= gap->spans[t].high && gap->spans[t].low <= gap->spans[s].high &&
         cross_twice(trace_of(gap, a), trace_of(gap, b), side_on_line(gap->mesh, 2 * s, 2 * t),
                     side_on_line(gap->mesh, 2 * s + 1, 2 * t + 1));
}

static int tightness(const CornerTrial *attempt) {
  return attempt->rounded ? attempt->choice[0] + attempt->choice[1] : INT32_MAX;
}

/* Tightens one of each pair that clashes, and returns whether there was any. */
static bool settle_clashes(GapCorners *gap, int pass) {
  bool any = false;
  for (CornerTrial *a = gap->attempts; a < gap->attempts + gap->count; a++)
    for (CornerTrial *b = gap->attempts; a->rounded && b < gap->attempts + gap->count; b++) {
      bool known_clear = max_int(a->changed, b->changed) < pass - 1;
      if (known_clear || (b->rounded && b <= a) || !clash(gap, a, b)) continue;
      CornerTrial *wider = tightness(b) < tightness(a) ? b : a;
      wider->choice[0]++;
      wider->choice[1]++;
      wider->changed = pass;
      try_choices(gap, wider);
      any = true;
    }
  return any;
}

void round_sharp_corners(const ControlMesh *mesh, const RowObstacles *obstacles,
                         const int *segments, int count, const XRange *spans, Bend *bends) {
  if (count > MOST_COMPARED) return;
  GapCorners gap = {mesh, obstacles, spans, bends, NEW(CornerTrial, count), count, {0}};
  for (int i = 0; i < count; i++) {
    gap.attempts[i] = (CornerTrial){.segment = segments[i], .cubic = bends[segments[i]]};
    try_choices(&gap, &gap.attempts[i]);
  }
  for (int pass = 1; settle_clashes(&gap, pass); pass++) {
  }
  for (int i = 0; i < count; i++) free(gap.attempts[i].trace.points);
  free(gap.attempts);
  curve_free(&gap.scratch);
}
