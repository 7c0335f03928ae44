#include "draw/spline/rounding.h"

#define CORNER_HANDLE 0.64
#define TRACE_TOLERANCE 0.07
#define TIGHTENING 0.75F
#define SHORTEST_ARM 1.5F
#define HARMLESS_ARM 4.0F /* such a round stays within the margin of any obstacle */
#define KEPT_APART 0.8    /* of the breadth, or of the polygons' distance if that is less */
/* One arm may be this many times the other, divided by the turn in radians; within these bounds. */
#define LOPSIDED 2.2
#define LEAST_LOPSIDED 1.8
#define MOST_LOPSIDED 8.0

void line_down_to(Curve *curve, Point to) {
  if (to.y - curve_end(curve).y > 1e-4) curve_line_to(curve, to);
}

static Point towards(Point from, Point to, double distance) {
  return point_step(from, point_unit(point_sub(to, from)), distance);
}

static void follow_corner(const ControlMesh *mesh, int control, Arms arms, Curve *curve) {
  Point corner = mesh->controls[control].at;
  Point ends[] = {towards(corner, run_start(mesh, control), arms.on_run),
                  towards(corner, mesh->controls[control ^ 1].at, arms.on_slant)};
  Point from = ends[control % 2], to = ends[1 - control % 2];
  line_down_to(curve, from);
  if (arms.on_run > 0)
    curve_cubic_to(curve, point_between(from, corner, CORNER_HANDLE),
                   point_between(to, corner, CORNER_HANDLE), to);
}

/* Where the run leaves its band, and the zone of the arcs. */
static Point band_exit(const ControlMesh *mesh, int control) {
  const Band *band = &mesh->layered->bands[control_row(mesh, control)];
  return point_at_height(run_start(mesh, control), mesh->controls[control].at,
                         band->y + (control % 2 ? -band->up - band->zone : band->down));
}

void follow_segment(const ControlMesh *mesh, int segment, const Arms *arms, Curve *curve) {
  int upper = 2 * segment, lower = upper + 1;
  bool turns[] = {is_corner(mesh, upper), is_corner(mesh, lower)};
  if (arms[upper].on_run >= 0) {
    if (turns[0]) follow_corner(mesh, upper, arms[upper], curve);
    if (turns[1]) follow_corner(mesh, lower, arms[lower], curve);
  } else if (turns[0] || turns[1]) {
    line_down_to(curve, band_exit(mesh, upper));
    curve_cubic_to(curve, mesh->controls[upper].at, mesh->controls[lower].at,
                   band_exit(mesh, lower));
  }
}

/* In radians; positive if the round lies right of the corner. */
static double turn_at(const ControlMesh *mesh, int control) {
  if (!is_corner(mesh, control)) return 0;
  Point corner = mesh->controls[control].at, run = point_sub(corner, run_start(mesh, control));
  Point slant = point_sub(mesh->controls[control ^ 1].at, corner);
  return -control_way(control) * atan2(point_cross(run, slant), point_dot(run, slant));
}

static Arms widest_arms(const ControlMesh *mesh, int control, double turn, double far_turn) {
  Point corner = mesh->controls[control].at;
  double on_run = point_distance(corner, segment_start_point(mesh, control));
  if (is_node_end(mesh, control) && terminal_of(mesh, control)->crowded)
    on_run -= min_double(on_run / 3, arrow_at(mesh, control) / 2);
  double share = far_turn == 0 ? 1 : clamp(turn / (turn + far_turn), 0.25, 0.75);
  double on_slant = share * point_distance(corner, mesh->controls[control ^ 1].at);
  double lopsided = clamp(LOPSIDED / turn, LEAST_LOPSIDED, MOST_LOPSIDED);
  return (Arms){(float)min_double(on_run, lopsided * on_slant),
                (float)min_double(on_slant, lopsided * on_run)};
}

static float longer_arm(Arms arms) { return fmaxf(arms.on_run, arms.on_slant); }

static void tighten_round(Arms *arms) {
  float most = TIGHTENING * longer_arm(*arms);
  *arms = most < SHORTEST_ARM ? (Arms){0, 0}
                              : (Arms){fminf(arms->on_run, most), fminf(arms->on_slant, most)};
}

typedef struct {
  Polyline trace; /* empty until needed */
  double turns[2];
  int changed; /* the last pass that tightened it */
} RoundedSegment;

typedef struct {
  const ControlMesh *mesh;
  const RowObstacles *obstacles;
  const int *segments;
  Arms *arms;
  RoundedSegment *rounded; /* by rank */
  Curve scratch;
  Polyline line;
} Rounder;

/* In the arcs' zone the curve must stay between the feet, as the run does. */
static bool keeps_off_arcs(const ControlMesh *mesh, int control, const Polyline *line) {
  if (control % 2 == 0 || !mesh->between_feet) return true;
  XRange between = mesh->between_feet[mesh->controls[control].vertex];
  double top = band_exit(mesh, control).y;
  for (const Point *p = line->points + line->count - 1; p > line->points && p->y > top; p--) {
    double x = p[-1].y < top ? point_at_height(p[-1], *p, top).x : p[-1].x;
    if (x < between.low - 1 || x > between.high + 1) return false;
  }
  return true;
}

static bool keeps_off_own_node(const ControlMesh *mesh, int control, const Polyline *line) {
  if (!is_node_end(mesh, control) || !terminal_of(mesh, control)->on_rim) return true;
  const Layered *layered = mesh->layered;
  int node = mesh->controls[control].vertex;
  Outline outline = drawn_outline(&layered->scene->nodes[node].outline);
  bool may_be_inside =
      exit_of(mesh, control)->kind == EXIT_FREE || exit_of(mesh, control)->kind == EXIT_STRAIGHT;
  for (int i = 1; i < line->count - 1 && !may_be_inside; i++) {
    Point from_centre = point_sub(line->points[i], vertex_point(layered, node));
    if (outline_contains(&outline, to_page(layered->scene->flow, from_centre))) return false;
  }
  return true;
}

static bool round_is_clear(Rounder *rounder, int control) {
  const ControlMesh *mesh = rounder->mesh;
  Arms arms = rounder->arms[control];
  Point corner = mesh->controls[control].at;
  Point on_run = towards(corner, run_start(mesh, control), arms.on_run);
  if (control_way(control) * (on_run.y - band_exit(mesh, control).y) >= 0) return true;
  Point on_slant = towards(corner, mesh->controls[control ^ 1].at, arms.on_slant);
  curve_start(&rounder->scratch, control % 2 ? on_slant : on_run);
  follow_corner(mesh, control, arms, &rounder->scratch);
  curve_flatten(&rounder->scratch, 0.5, &rounder->line);
  const Polyline *line = &rounder->line;
  if (!keeps_off_arcs(mesh, control, line) || !keeps_off_own_node(mesh, control, line))
    return false;
  int row = control_row(mesh, control), vertex = mesh->controls[control].vertex;
  int edge = end_edge(mesh->layered, control);
  Point sharp[] = {on_run, corner, on_slant};
  Encounter met = obstacles_met(rounder->obstacles, row, edge, vertex, line->points, line->count);
  if (met.blocked == 0 && met.sides == 0) return true;
  Encounter anyway = obstacles_met(rounder->obstacles, row, edge, vertex, sharp, COUNT_OF(sharp));
  return met.blocked <= anyway.blocked && met.sides <= anyway.sides;
}

static void round_segment(Rounder *rounder, int rank) {
  int segment = rounder->segments[rank];
  double *turns = rounder->rounded[rank].turns;
  for (int lower = 0; lower <= 1; lower++)
    turns[lower] = turn_at(rounder->mesh, 2 * segment + lower);
  for (int lower = 0; lower <= 1; lower++) {
    if (turns[lower] == 0) continue;
    int control = 2 * segment + lower;
    Arms *arms = &rounder->arms[control];
    *arms = widest_arms(rounder->mesh, control, fabs(turns[lower]), fabs(turns[1 - lower]));
    while (longer_arm(*arms) > HARMLESS_ARM && !round_is_clear(rounder, control))
      tighten_round(arms);
  }
}

static const Polyline *trace_of(Rounder *rounder, int rank) {
  Polyline *trace = &rounder->rounded[rank].trace;
  int segment = rounder->segments[rank];
  if (trace->count) return trace;
  curve_start(&rounder->scratch, segment_start_point(rounder->mesh, 2 * segment));
  follow_segment(rounder->mesh, segment, rounder->arms, &rounder->scratch);
  line_down_to(&rounder->scratch, segment_start_point(rounder->mesh, 2 * segment + 1));
  curve_flatten(&rounder->scratch, TRACE_TOLERANCE, trace);
  return trace;
}

static bool is_rounded(const Rounder *rounder, int rank) {
  const Arms *arms = &rounder->arms[2 * rounder->segments[rank]];
  return arms[0].on_run > 0 || arms[1].on_run > 0;
}

/* The y at which the two clash, or not a number. */
static double find_clash(Rounder *rounder, const int *pair) {
  const ControlMesh *mesh = rounder->mesh;
  int s = rounder->segments[pair[0]], t = rounder->segments[pair[1]];
  double apart = squeezed_breadth(mesh, 2 * s, 2 * t, KEPT_APART);
  Approach now =
      compare_traces(mesh, s, trace_of(rounder, pair[0]), t, trace_of(rounder, pair[1]), apart);
  if (!now.tangled && now.distance >= apart) return NAN;
  Approach sharp = compare_polygons(mesh, s, t, apart / KEPT_APART);
  return !sharp.tangled &&
                 (now.tangled ||
                  now.distance < max_double(KEPT_APART * sharp.distance,
                                            sharp.distance - (1 - KEPT_APART) * USUAL_BREADTH) -
                                     TRACE_TOLERANCE)
             ? now.y
             : NAN;
}

/* Of the pair's four rounds, tightens the one most to blame for a clash at `y`: it should lie
 * there, bulge towards the other edge, and be wide. */
static void tighten_culprit(Rounder *rounder, const int *pair, double y, int pass) {
  const ControlMesh *mesh = rounder->mesh;
  int culprit = -1;
  double most = -INFINITY;
  for (int i = 0; i < 4; i++) {
    int lower = i % 2, control = 2 * rounder->segments[pair[i / 2]] + lower;
    int other = 2 * rounder->segments[pair[1 - i / 2]] + lower;
    Arms arms = rounder->arms[control];
    if (arms.on_run == 0) continue;
    Point corner = mesh->controls[control].at;
    double a = towards(corner, run_start(mesh, control), arms.on_run).y;
    double b = towards(corner, mesh->controls[control ^ 1].at, arms.on_slant).y;
    bool lies_there = min_double(a, b) - 1 <= y && y <= max_double(a, b) + 1;
    bool bulges = (rounder->rounded[pair[i / 2]].turns[lower] > 0) ==
                  (mesh->controls[other].rank > mesh->controls[control].rank);
    double blame = 2 * bulges + lies_there * 1.5 - 1 / (1 + longer_arm(arms));
    if (blame > most) most = blame, culprit = i;
  }
  int rank = pair[culprit / 2];
  tighten_round(&rounder->arms[2 * rounder->segments[rank] + culprit % 2]);
  rounder->rounded[rank].trace.count = 0;
  rounder->rounded[rank].changed = pass;
}

static bool settle_clashes(Rounder *rounder, const IntList *pairs, int pass) {
  bool any = false;
  for (const int *pair = pairs->items; pair < pairs->items + pairs->count; pair += 2) {
    if (max_int(rounder->rounded[pair[0]].changed, rounder->rounded[pair[1]].changed) < pass - 1)
      continue;
    while (is_rounded(rounder, pair[0]) || is_rounded(rounder, pair[1])) {
      double y = find_clash(rounder, pair);
      if (isnan(y)) break;
      tighten_culprit(rounder, pair, y, pass);
      any = true;
    }
  }
  return any;
}

void round_gap(const ControlMesh *mesh, const RowObstacles *obstacles, const GapPairs *gap,
               Arms *arms) {
  int count = gap->segments.count;
  Rounder rounder = {mesh, obstacles, gap->segments.items, arms,
                     .rounded = NEW(RoundedSegment, count)};
  for (int rank = 0; rank < count; rank++) round_segment(&rounder, rank);
  for (int pass = 1; settle_clashes(&rounder, &gap->pairs, pass); pass++) {
  }
  for (int rank = 0; rank < count; rank++) free(rounder.rounded[rank].trace.points);
  free(rounder.rounded);
  free(rounder.line.points);
  curve_free(&rounder.scratch);
}
