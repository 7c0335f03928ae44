#include "draw/radial/strands.h"

enum { FEWEST_HOOPS_IN_GAP = 4 };

static double hoops_in_gap(const RadialPlan *plan, int level) {
  return max_double(ceil((plan->radius[level + 1] - plan->radius[level]) / HOOP_STEP),
                    FEWEST_HOOPS_IN_GAP);
}

double strands_size(const RadialPlan *plan) {
  const LevelGraph *graph = plan->graph;
  double size = graph->edge_count;
  for (int level = 0; level + 1 < graph->level_count; level++) size += hoops_in_gap(plan, level);
  for (int s = 0; s < graph->segment_count; s++)
    size += hoops_in_gap(plan, graph->level[graph->segments[s].upper]);
  return size;
}

static void lay_hoops(const RadialPlan *plan, Strands *strands) {
  int last = plan->graph->level_count - 1, *hoop = strands->level_hoop = NEW(int, last + 1);
  for (int level = 0; level < last; level++)
    hoop[level + 1] = hoop[level] + (int)hoops_in_gap(plan, level);
  strands->hoop_count = hoop[last] + 1;
  strands->radius = NEW(double, strands->hoop_count);
  for (int level = 0; level < last; level++)
    for (int k = hoop[level]; k <= hoop[level + 1]; k++)
      strands->radius[k] = plan->radius[level] + (plan->radius[level + 1] - plan->radius[level]) *
                                                     (k - hoop[level]) /
                                                     (hoop[level + 1] - hoop[level]);
}

static void lay_strands(const LevelGraph *graph, Strands *strands) {
  strands->strands = NEW(Strand, graph->edge_count);
  for (int e = 0; e < graph->edge_count; e++) {
    bool backward = runs_backward(graph, e);
    int inner = (backward ? graph->head : graph->tail)[e];
    int outer = (backward ? graph->tail : graph->head)[e];
    int first = strands->level_hoop[graph->level[inner]];
    int last = strands->level_hoop[graph->level[outer]];
    strands->strands[e] = (Strand){first, last, inner, outer, strands->knot_count};
    strands->knot_count += last - first + 1;
    strands->longest = max_int(strands->longest, last - first + 1);
  }
  strands->knots = NEW(Knot, strands->knot_count);
}

static double phase_of(double angle) { return angle - FULL_TURN * floor(angle / FULL_TURN); }

static void follow_spirals(const RadialPlan *plan, const Course *courses, int edge,
                           Strands *strands) {
  double reached = 0;
  for (int i = 0; i < segments_of_edge(plan->graph, edge); i++) {
    int s = segment_from_within(plan->graph, edge, i);
    const int *hoop = &strands->level_hoop[plan->graph->level[plan->graph->segments[s].upper]];
    Spiral spiral = spiral_of(plan, courses, s);
    double turns = i ? FULL_TURN * round((reached - spiral.points[0].angle) / FULL_TURN) : 0;
    for (int k = hoop[0]; k <= hoop[1]; k++) {
      reached = turns + (k == hoop[1] ? spiral.points[3 * SPIRAL_PIECES].angle
                                      : spiral_angle_at(&spiral, strands->radius[k]));
      *knot_on(strands, edge, k) =
          (Knot){reached, phase_of(reached), -INFINITY, INFINITY, .edge = edge};
    }
  }
}

static void order_hoops(Strands *strands, int edge_count) {
  int *hoop = ints_filled(strands->knot_count, -1);
  double *phase = NEW(double, strands->knot_count);
  for (const Strand *strand = strands->strands; strand < strands->strands + edge_count; strand++)
    for (int i = 1; i < strand->last_hoop - strand->first_hoop; i++) {
      hoop[strand->first_knot + i] = strand->first_hoop + i;
      phase[strand->first_knot + i] = strands->knots[strand->first_knot + i].phase;
    }
  strands->hoops = groups_by_key(strands->knot_count, hoop, strands->hoop_count);
  for (int k = 0; k < strands->hoop_count; k++) {
    int *knots = strands->hoops.items + strands->hoops.start[k];
    sort_by_key(knots, group_size(&strands->hoops, k), phase);
    for (int i = 0; i < group_size(&strands->hoops, k); i++) strands->knots[knots[i]].rank = i;
  }
  free(phase);
  free(hoop);
}

Strands strands_new(const RadialPlan *plan, const Course *courses) {
  Strands strands = {0};
  lay_hoops(plan, &strands);
  lay_strands(plan->graph, &strands);
  for (int e = 0; e < plan->graph->edge_count; e++) follow_spirals(plan, courses, e, &strands);
  order_hoops(&strands, plan->graph->edge_count);
  return strands;
}

void strands_free(Strands *strands) {
  free(strands->radius);
  free(strands->level_hoop);
  free(strands->strands);
  free(strands->knots);
  groups_free(&strands->hoops);
}

void move_knot(Strands *strands, int edge, int hoop, double angle, IntList *passed) {
  Knot *knot = knot_on(strands, edge, hoop);
  int *order = strands->hoops.items + strands->hoops.start[hoop], own = order[knot->rank];
  int way = phase_of(angle) > knot->phase ? 1 : -1, count = group_size(&strands->hoops, hoop);
  bool over_the_ray = floor(angle / FULL_TURN) != floor(knot->angle / FULL_TURN);
  for (int i = 0; i < count && over_the_ray; i++)
    if (order[i] != own) int_list_push(passed, strands->knots[order[i]].edge);
  knot->angle = angle;
  knot->phase = phase_of(angle);
  for (int next = knot->rank + way; next >= 0 && next < count; next += way) {
    Knot *other = &strands->knots[order[next]];
    if ((knot->phase - other->phase) * way <= 0) break;
    int_list_push(passed, other->edge);
    order[other->rank = knot->rank] = order[next];
    order[knot->rank = next] = own;
  }
}

void strand_to_curve(const Strands *strands, int edge, Curve *curve) {
  const Strand *strand = &strands->strands[edge];
  int count = strand->last_hoop - strand->first_hoop + 1;
  Polar *controls = NEW(Polar, count);
  for (int i = 0; i < count; i++)
    controls[i] = (Polar){strands->radius[strand->first_hoop + i],
                          strands->knots[strand->first_knot + i].angle};
  if (controls[0].radius == 0) controls[0].angle = controls[1].angle;
  curve_polar_spline(curve, controls, count);
  free(controls);
}
