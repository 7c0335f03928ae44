#include "draw/radial_routes.h"

#include "draw/loops.h"
#include "draw/radial_fans.h"
#include "draw/radial_polar.h"

#define QUARTER_HANDLE 0.5523 /* of a quarter circle as one cubic */
#define UNSEEN 0.02           /* points */
#define CHORD_CLEARANCE 4.0
#define CAPTION_MARGIN 2.0
enum { MOST_CHORD_NODES = 24 };

/* The control points of a segment at one end. All segments of a gap have theirs on the same
 * circles, so two of them cross no more often than their control polygons do. */
typedef struct {
  Polar vertex, bend, open, aim;
} Leg;

static Leg leg_of(const RadialPlan *plan, int level, Heading heading, double angle, Course course) {
  Depths depths = fan_depths(plan, level, heading);
  double radius = plan->radius[level], sign = heading == OUTWARD ? 1 : -1;
  double at[] = {depths.band / 2, depths.open, depths.aim};
  Polar points[3];
  for (int i = 0; i < 3; i++)
    points[i] = (Polar){radius + sign * at[i], angle + course.aside + course.slope * at[i]};
  return (Leg){{radius, angle}, points[0], points[1], points[2]};
}

static bool is_straight(const Leg *from, const Leg *to) {
  double angles[] = {from->vertex.angle, from->bend.angle, from->aim.angle, to->aim.angle,
                     to->bend.angle};
  for (int i = 0; i < COUNT_OF(angles); i++)
    if (fabs(angles[i] - to->vertex.angle) * to->vertex.radius > UNSEEN) return false;
  return true;
}

static void add_segment(const RadialPlan *plan, const Course *courses, int s, Curve *curve) {
  const Segment *segment = &plan->graph->segments[s];
  int level = plan->graph->level[segment->upper];
  double angle = plan->angle[segment->lower];
  Leg to = leg_of(plan, level + 1, INWARD, angle, courses[2 * s + INWARD]);
  angle = is_centre(plan->graph, level) ? to.aim.angle
                                        : angle - segment_travel(plan->graph, segment, plan->angle);
  Leg from = leg_of(plan, level, OUTWARD, angle, courses[2 * s + OUTWARD]);
  if (is_straight(&from, &to)) {
    curve_line_to(curve, radial_position(plan, segment->lower));
    return;
  }
  curve_polar_quadratic(curve, from.vertex, from.bend, from.open);
  curve_polar_cubic(curve, from.open, from.aim, to.aim, to.open);
  curve_polar_quadratic(curve, to.open, to.bend, to.vertex);
}

static void draw_segments(const RadialPlan *plan, const Course *courses, int edge, Route *route) {
  const LevelGraph *graph = plan->graph;
  int first = graph->segment_start[edge], count = graph->segment_start[edge + 1] - first;
  if (count == 0) return;
  bool backward = runs_backward(graph, edge);
  curve_start(&route->curve, radial_position(plan, (backward ? graph->head : graph->tail)[edge]));
  for (int i = 0; i < count; i++)
    add_segment(plan, courses, first + (backward ? count - 1 - i : i), &route->curve);
  if (backward) curve_reverse(&route->curve);
  int via = plan->label_via[edge];
  if (via >= 0)
    route->labels[LABEL_MAIN] =
        (Label){true, point_add(radial_position(plan, via), radial_label_offset(plan, via))};
}

static void draw_bow(const RadialPlan *plan, const Bow *bow, int level, double start, double end,
                     Curve *curve) {
  double circle = plan->radius[level], base = circle - plan->rings[level].inner;
  double bend = (circle + base) / 2, top = base - bow->depth;
  double from = start + bow->port[0], to = end - bow->port[1], corner = bow->corner;
  double rise = base - QUARTER_HANDLE * bow->depth, run = (1 - QUARTER_HANDLE) * corner;
  curve_polar_quadratic(curve, (Polar){circle, start}, (Polar){bend, from}, (Polar){base, from});
  curve_polar_cubic(curve, (Polar){base, from}, (Polar){rise, from}, (Polar){top, from + run},
                    (Polar){top, from + corner});
  if ((to - from - 2 * corner) * top > UNSEEN)
    curve_spiral(curve, (Point){0, 0}, top, from + corner, top, to - corner);
  curve_polar_cubic(curve, (Polar){top, to - corner}, (Polar){top, to - run}, (Polar){rise, to},
                    (Polar){base, to});
  curve_polar_quadratic(curve, (Polar){base, to}, (Polar){bend, to}, (Polar){circle, end});
}

static void draw_arc(const RadialPlan *plan, int a, Curve *curve) {
  const Arc *arc = &plan->graph->arcs[a];
  int start = arc_start(plan->graph, arc), level = plan->graph->level[start];
  double from = plan->angle[start], to = from + arc_travel(plan->graph, arc, plan->angle);
  if (plan->bows[a].along_circle) {
    /* A little inside, so that it is not taken for the level's guide. */
    double radius = plan->radius[level], third = (to - from) / 3;
    double inside = radius - min_double(plan->rings[level].inner / 2, third * radius / 4);
    curve_polar_cubic(curve, (Polar){radius, from}, (Polar){inside, from + third},
                      (Polar){inside, to - third}, (Polar){radius, to});
  } else {
    draw_bow(plan, &plan->bows[a], level, from, to, curve);
  }
  if (start != arc->tail) curve_reverse(curve);
}

static Point caption_centre(const RadialPlan *plan, int level, double *half_angle) {
  const Ring *ring = &plan->rings[level];
  int v = ring->caption_after;
  double radius = plan->radius[level], angle = M_PI / 2;
  if (v >= 0) {
    double from = plan->angle[v] + plan->wedges[v].whole[COUNTERCLOCKWISE];
    double to = plan->angle[v] + angle_to_next(plan->graph, v, plan->angle) -
                plan->wedges[next_on_circle(plan->graph, v)].whole[CLOCKWISE];
    double width = (caption_size(ring->caption).width + plan->scene->node_gap) / radius;
    double play = max_double(to - from - width, 0) / 2, middle = (from + to) / 2;
    angle = middle + clamp(remainder(angle - middle, FULL_TURN), -play, play);
  }
  Point outward = point_polar(1, angle);
  *half_angle =
      (size_reach(caption_size(ring->caption), point_left(outward)) + CAPTION_MARGIN) / radius;
  return point_scale(outward, radius);
}

static bool chord_is_clear(const RadialPlan *plan, const Arc *arc) {
  const LevelGraph *graph = plan->graph;
  Point from = radial_position(plan, arc->tail), to = radial_position(plan, arc->head);
  for (int i = 0; i < level_width(graph, 0); i++) {
    int v = level_row(graph, 0)[i];
    Box box = box_around(radial_position(plan, v), plan->scene->nodes[v].outline.size);
    if (group_size(&plan->loops, v)) return false;
    if (v != arc->tail && v != arc->head &&
        line_meets_box(from, to, box_grown(box, CHORD_CLEARANCE)))
      return false;
  }
  if (!plan->rings[0].caption) return true;
  double unused;
  return !line_meets_box(
      from, to, box_around(caption_centre(plan, 0, &unused), caption_size(plan->rings[0].caption)));
}

/* Nothing arrives within the innermost circle, so its arcs may be straight if they all can. */
static bool innermost_takes_chords(const RadialPlan *plan) {
  const LevelGraph *graph = plan->graph;
  bool joined[MOST_CHORD_NODES][MOST_CHORD_NODES] = {{false}};
  if (graph->level_count == 0 || level_width(graph, 0) > MOST_CHORD_NODES) return false;
  for (int k = 0; k < plan->arcs.start[1]; k++) {
    const Arc *arc = &graph->arcs[plan->arcs.items[k]];
    int tail = graph->place[arc->tail], head = graph->place[arc->head];
    if (joined[tail][head] || !chord_is_clear(plan, arc)) return false;
    joined[tail][head] = joined[head][tail] = true;
  }
  return true;
}

void radial_draw(const RadialPlan *plan, Drawing *drawing) {
  const LevelGraph *graph = plan->graph;
  for (int v = 0; v < graph->node_count; v++) {
    drawing->centres[v] = radial_position(plan, v);
    loops_draw(plan->scene, &plan->loops, v, radial_loop_side(plan, v), drawing);
  }
  Course *courses = plan_courses(plan);
  for (int e = 0; e < graph->edge_count; e++) draw_segments(plan, courses, e, &drawing->routes[e]);
  free(courses);
  bool chords = innermost_takes_chords(plan);
  for (int a = 0; a < graph->arc_count; a++) {
    const Arc *arc = &graph->arcs[a];
    Curve *curve = &drawing->routes[arc->edge].curve;
    if (chords && graph->level[arc->tail] == 0) {
      curve_start(curve, drawing->centres[arc->tail]);
      curve_line_to(curve, drawing->centres[arc->head]);
    } else {
      draw_arc(plan, a, curve);
    }
  }
}

void radial_draw_guides(const RadialPlan *plan, Drawing *drawing) {
  for (int level = 0; level < plan->graph->level_count; level++) {
    const Ring *ring = &plan->rings[level];
    if (is_centre(plan->graph, level)) {
      if (ring->caption && level_width(plan->graph, 0))
        drawing_add_caption(drawing, ring->caption, radial_centre_caption(plan));
    } else if (!ring->holds_labels) {
      double radius = plan->radius[level], from = 0, left_out = 0;
      if (ring->caption) {
        Point centre = caption_centre(plan, level, &left_out);
        drawing_add_caption(drawing, ring->caption, centre);
        from = atan2(centre.y, centre.x);
      }
      curve_spiral(drawing_add_guide(drawing), (Point){0, 0}, radius, from + left_out, radius,
                   from + FULL_TURN - left_out);
    }
  }
}
