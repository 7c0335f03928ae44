#include "draw/radial/routes.h"

#include "draw/common/fanning.h"
#include "draw/common/loops.h"
#include "draw/common/obstacles.h"
#include "draw/radial/arcs.h"
#include "draw/radial/corridors.h"
#include "draw/radial/smoothing.h"

#define CHORD_CLEARANCE 4.0
#define SMOOTHING_WORK 3e6 /* controls times rounds */
enum { MOST_CHORD_NODES = 24, FEWEST_ROUNDS = 10, MOST_ROUNDS = 32, CONTROLS_PER_OBSTACLE = 40 };

/* Nothing arrives within the innermost circle, so its arcs may be straight if they all can. */
static bool innermost_takes_chords(const RadialPlan *plan, const Drawing *drawing) {
  const LevelGraph *graph = plan->graph;
  bool joined[MOST_CHORD_NODES][MOST_CHORD_NODES] = {{false}}, clear = true;
  if (graph->level_count == 0 || plan->arcs.start[1] == 0 ||
      level_width(graph, 0) > MOST_CHORD_NODES || plan->rings[0].crowded)
    return false;
  Obstacles nodes = obstacles_new((Box){{0, 0}, {0, 0}});
  for (const int *v = level_row(graph, 0); v < level_row(graph, 0) + level_width(graph, 0); v++) {
    obstacles_add_node(&nodes, plan->scene, *v, drawing->centres[*v]);
    clear &= group_size(&plan->loops, *v) == 0;
  }
  IntList met = {0};
  for (int k = 0; k < plan->arcs.start[1] && clear; k++) {
    const Arc *arc = &graph->arcs[plan->arcs.items[k]];
    int tail = graph->place[arc->tail], head = graph->place[arc->head];
    obstacles_met(&nodes, drawing->centres[arc->tail], drawing->centres[arc->head], CHORD_CLEARANCE,
                  &met);
    clear = !joined[tail][head];
    for (int i = 0; i < met.count; i++)
      clear &= nodes.items[met.items[i]].owner == arc->tail ||
               nodes.items[met.items[i]].owner == arc->head;
    joined[tail][head] = joined[head][tail] = true;
  }
  free(met.items);
  obstacles_free(&nodes);
  return clear;
}

static void draw_arcs(const RadialPlan *plan, Drawing *drawing) {
  const LevelGraph *graph = plan->graph;
  bool chords = innermost_takes_chords(plan, drawing);
  for (int a = 0; a < graph->arc_count; a++) {
    const Arc *arc = &graph->arcs[a];
    Curve *curve = &drawing->routes[arc->edge].curve;
    if (chords && graph->level[arc->tail] == 0) {
      curve_start(curve, drawing->centres[arc->tail]);
      curve_line_to(curve, drawing->centres[arc->head]);
    } else {
      draw_nested_arc(plan, a, curve);
    }
  }
}

static void draw_first_spirals(const RadialPlan *plan, const Departure *departures,
                               Drawing *drawing) {
  const LevelGraph *graph = plan->graph;
  for (int e = 0; e < graph->edge_count; e++)
    for (int i = 0; i < segments_of_edge(graph, e); i++) {
      Spiral spiral = spiral_of(plan, departures, segment_from_within(graph, e, i));
      if (i == 0) curve_start(&drawing->routes[e].curve, polar_to_page(spiral.points[0]));
      curve_add_spiral(&drawing->routes[e].curve, &spiral);
    }
}

static void draw_smooth_spirals(const RadialPlan *plan, const Departure *departures, int rounds,
                                Drawing *drawing) {
  PolarGrid grid = polar_grid_new(plan, departures);
  find_corridors(plan, drawing, &grid);
  smooth_splines(plan, &grid, rounds);
  for (int e = 0; e < plan->graph->edge_count; e++)
    if (segments_of_edge(plan->graph, e)) spline_to_curve(&grid, e, &drawing->routes[e].curve);
  polar_grid_free(&grid);
}

/* In controls that are smoothed for a round. */
static double corridor_work(const RadialPlan *plan) {
  const LevelGraph *graph = plan->graph;
  double work = (double)CONTROLS_PER_OBSTACLE * graph->node_count;
  for (const Arc *arc = graph->arcs; arc < graph->arcs + graph->arc_count; arc++)
    work += arc_travel(graph, arc, plan->angle) * plan->radius[graph->level[arc->tail]] / ROW_STEP;
  return work;
}

/* Returns whether they are smoothed. */
static bool draw_spirals(const RadialPlan *plan, Drawing *drawing) {
  if (plan->graph->segment_count == 0) return false;
  Departure *departures = plan_departures(plan);
  double rounds =
      min_double((SMOOTHING_WORK - corridor_work(plan)) / polar_grid_size(plan), MOST_ROUNDS);
  if (rounds < FEWEST_ROUNDS)
    draw_first_spirals(plan, departures, drawing);
  else
    draw_smooth_spirals(plan, departures, (int)rounds, drawing);
  for (int e = 0; e < plan->graph->edge_count; e++)
    if (runs_backward(plan->graph, e)) curve_reverse(&drawing->routes[e].curve);
  free(departures);
  return rounds >= FEWEST_ROUNDS;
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
  bool smoothed = draw_spirals(plan, drawing);
  for (int e = 0; e < graph->edge_count && smoothed; e++)
    if (plan->label_via[e] >= 0 && !plan->holds_to_label[e])
      drawing->routes[e].labels[LABEL_MAIN].placed = false;
  fan_out_arrowheads(plan->scene, drawing);
}
