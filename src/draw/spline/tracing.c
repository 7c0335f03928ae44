#include "draw/spline/tracing.h"

#include "draw/spline/line_order.h"

#define SMOOTH_TOLERANCE 0.45
#define CORNER_TOLERANCE 2.0
#define TOLERATED_SHARE 0.3 /* of the distance to the next edge */
#define LEAST_TOLERANCE 0.04
#define SHORTEST_STEP 0.05

static double usual_tolerance(const ControlMesh *mesh) {
  return mesh->layered->scene->splines == SPLINES_CURVED ? SMOOTH_TOLERANCE : CORNER_TOLERANCE;
}

/* Along the line, to the next edge. */
static double room_on_line(const ControlMesh *mesh, const Strand *strand, int line) {
  line = max_int(strand->live[0], min_int(line, strand->live[1]));
  double room = INFINITY;
  for (int side = -1; side <= 1 && strand->breadth > 0; side += 2) {
    /* Two curves that cross at a glance could do so three times, but two straight lines cannot. */
    const Strand *other = mesh->layered->scene->splines == SPLINES_CURVED
                              ? next_on_line(mesh, strand, line, side)
                              : neighbour_from_line(mesh, strand, line, side, &(int){line});
    if (other)
      room = min_double(room, fabs(strand_xs(mesh, other)[line] - strand_xs(mesh, strand)[line]));
  }
  return room;
}

static inline void add_trace_point(Trace *trace, TracePoint point) {
  if (trace->count == trace->capacity)
    RESERVE(TracePoint, trace->points, trace->capacity, trace->count + 1);
  const TracePoint *last = trace->count ? &trace->points[trace->count - 1] : NULL;
  point.length = last ? last->length + point_distance(last->at, point.at) : 0;
  trace->points[trace->count++] = point;
}

static inline TracePoint point_in_span(const ControlMesh *mesh, const Strand *strand, int span,
                                       double y, double room) {
  double share = share_of_span(&mesh->knots, span, y);
  Stencil x = x_stencil(&mesh->knots, span, share),
          slope = slope_stencil(&mesh->knots, span, share);
  TracePoint point = {{stencil_value(&x, strand_xs(mesh, strand)), y},
                      point_unit((Point){stencil_value(&slope, strand_xs(mesh, strand)), 1}),
                      0,
                      0};
  point.tolerance =
      clamp(TOLERATED_SHARE * point.heading.y * room, LEAST_TOLERANCE, usual_tolerance(mesh));
  return point;
}

static bool is_well_within(const Strand *strand, double y) {
  return strand->ends[0].at.y + SHORTEST_STEP < y && y < strand->ends[1].at.y - SHORTEST_STEP;
}

/* The lengths of the two handles that bring the cubic nearest to the points, in least squares, with
 * each point at the parameter that its share of the length gives. */
static void fit_handles(const TracePoint *from, const TracePoint *to, double *handles) {
  double length = to->length - from->length, along = point_dot(from->heading, to->heading);
  /* A weak pull to a third of the length decides what the points leave open. */
  const double pull = 1e-4;
  double aa = pull, ab = 0, bb = pull, ar = pull * length / 3, br = ar;
  for (const TracePoint *point = from + 1; point < to; point++) {
    double t = (point->length - from->length) / length, s = 1 - t;
    double a = 3 * s * s * t, b = -3 * s * t * t;
    Point rest = point_sub(point->at, point_between(from->at, to->at, t * t * (3 - 2 * t)));
    aa += a * a, ab += a * b * along, bb += b * b;
    ar += a * point_dot(rest, from->heading), br += b * point_dot(rest, to->heading);
  }
  double determinant = aa * bb - ab * ab;
  handles[0] = clamp((ar * bb - br * ab) / determinant, length / 10, length * 0.6);
  handles[1] = clamp((br * aa - ar * ab) / determinant, length / 10, length * 0.6);
}

/* Measures across the strand, so a parameter that is a little off does no harm. */
static bool follows(const TracePoint *from, const TracePoint *to, const Point *handles) {
  for (const TracePoint *point = from + 1; point < to; point++) {
    double t = (point->length - from->length) / (to->length - from->length), s = 1 - t;
    Point at = point_step(point_scale(from->at, s * s * s), handles[0], 3 * s * s * t);
    at = point_step(point_step(at, handles[1], 3 * s * t * t), to->at, t * t * t);
    if (fabs(point_cross(point_sub(at, point->at), point->heading)) > point->tolerance)
      return false;
  }
  return true;
}

/* Every other point is on a knot or at an end. */
static void add_cubics(const TracePoint *from, const TracePoint *to, Curve *curve) {
  if (to - from == 2) {
    /* A piece of a parabola: its tangents meet half way down. */
    double half = (to->at.y - from->at.y) / 3;
    curve_cubic_to(curve, point_step(from->at, from->heading, half / from->heading.y),
                   point_step(to->at, to->heading, -half / to->heading.y), to->at);
    return;
  }
  double lengths[2];
  fit_handles(from, to, lengths);
  Point handles[] = {point_step(from->at, from->heading, lengths[0]),
                     point_step(to->at, to->heading, -lengths[1])};
  if (follows(from, to, handles)) {
    curve_cubic_to(curve, handles[0], handles[1], to->at);
    return;
  }
  const TracePoint *knot = from + (to - from) / 4 * 2;
  add_cubics(from, knot, curve);
  add_cubics(knot, to, curve);
}

static void add_lines(const TracePoint *from, const TracePoint *to, Curve *curve) {
  const TracePoint *corner = NULL;
  double farthest = 0;
  bool strays = false;
  for (const TracePoint *point = from + 1; point < to; point++) {
    double distance = distance_to_line(point->at, from->at, to->at);
    strays |= distance > point->tolerance;
    if (distance > farthest) farthest = distance, corner = point;
  }
  if (!strays || !corner) {
    curve_line_to(curve, to->at);
    return;
  }
  add_lines(from, corner, curve);
  add_lines(corner, to, curve);
}

void trace_strand(const ControlMesh *mesh, const Strand *strand, Trace *trace, Curve *curve) {
  trace->count = 0;
  double top = strand->ends[0].at.y;
  add_trace_point(trace, point_in_span(mesh, strand, strand->span[0], top,
                                       room_on_line(mesh, strand, strand->span[0])));
  for (int span = strand->span[0]; span <= strand->span[1]; span++) {
    double bottom = span < strand->span[1] ? mesh->knots.spans[span + 1].top : strand->ends[1].at.y;
    if (span < strand->span[1] && !is_well_within(strand, bottom)) continue;
    double middle = (top + bottom) / 2, room = room_on_line(mesh, strand, span);
    int middle_span =
        middle < mesh->knots.spans[span].top ? strand_span_at(mesh, strand, middle) : span;
    add_trace_point(trace, point_in_span(mesh, strand, middle_span, middle, room));
    add_trace_point(trace, point_in_span(mesh, strand, span, bottom, room));
    top = bottom;
  }
  TracePoint *last = trace->points + trace->count - 1;
  trace->points[0].at = strand->ends[0].at;
  last->at = strand->ends[1].at;
  curve_start(curve, trace->points[0].at);
  (mesh->layered->scene->splines == SPLINES_CURVED ? add_cubics : add_lines)(trace->points, last,
                                                                             curve);
}
