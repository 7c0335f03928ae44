#include "draw/radial_routes.h"

#include "draw/loops.h"
#include "draw/radial_bows.h"
#include "draw/radial_fences.h"
#include "draw/radial_smoothing.h"

#define CHORD_CLEARANCE 4.0
#define CAPTION_MARGIN 2.0
#define SMOOTHING_WORK 3e6 /* knots times rounds */
enum { MOST_CHORD_NODES = 24, FEWEST_ROUNDS = 10, MOST_ROUNDS = 60 };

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

static void draw_arcs(const RadialPlan *plan, Drawing *drawing) {
  const LevelGraph *graph = plan->graph;
  bool chords = innermost_takes_chords(plan);
  for (int a = 0; a < graph->arc_count; a++) {
    const Arc *arc = &graph->arcs[a];
    Curve *curve = &drawing->routes[arc->edge].curve;
    if (chords && graph->level[arc->tail] == 0) {
      curve_start(curve, drawing->centres[arc->tail]);
      curve_line_to(curve, drawing->centres[arc->head]);
    } else {
      draw_bow(plan, a, curve);
    }
  }
}

static void draw_first_spirals(const RadialPlan *plan, const Course *courses, Drawing *drawing) {
  const LevelGraph *graph = plan->graph;
  for (int e = 0; e < graph->edge_count; e++)
    for (int i = 0; i < segments_of_edge(graph, e); i++) {
      Spiral spiral = spiral_of(plan, courses, segment_from_within(graph, e, i));
      if (i == 0) curve_start(&drawing->routes[e].curve, polar_to_page(spiral.points[0]));
      curve_add_spiral(&drawing->routes[e].curve, &spiral);
    }
}

static void draw_smooth_spirals(const RadialPlan *plan, const Course *courses, int rounds,
                                Drawing *drawing) {
  Strands strands = strands_new(plan, courses);
  fence_strands(plan, drawing, &strands);
  smooth_strands(plan, &strands, rounds);
  for (int e = 0; e < plan->graph->edge_count; e++)
    if (segments_of_edge(plan->graph, e)) strand_to_curve(&strands, e, &drawing->routes[e].curve);
  strands_free(&strands);
}

static void draw_spirals(const RadialPlan *plan, Drawing *drawing) {
  if (plan->graph->segment_count == 0) return;
  Course *courses = plan_courses(plan);
  double rounds = min_double(SMOOTHING_WORK / strands_size(plan), MOST_ROUNDS);
  if (rounds < FEWEST_ROUNDS)
    draw_first_spirals(plan, courses, drawing);
  else
    draw_smooth_spirals(plan, courses, (int)rounds, drawing);
  for (int e = 0; e < plan->graph->edge_count; e++)
    if (runs_backward(plan->graph, e)) curve_reverse(&drawing->routes[e].curve);
  free(courses);
}

void radial_draw(const RadialPlan *plan, Drawing *drawing) {
  const LevelGraph *graph = plan->graph;
  for (int v = 0; v < graph->node_count; v++) {
    drawing->centres[v] = radial_position(plan, v);
    loops_draw(plan->scene, &plan->loops, v, radial_loop_side(plan, v), drawing);
  }
  for (int e = 0; e < graph->edge_count; e++) {
    int via = plan->label_via[e];
    if (via >= 0)
      drawing->routes[e].labels[LABEL_MAIN] =
          (Label){true, point_add(radial_position(plan, via), radial_label_offset(plan, via))};
  }
  draw_arcs(plan, drawing);
  draw_spirals(plan, drawing);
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
