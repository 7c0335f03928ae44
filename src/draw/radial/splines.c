#include "draw/radial/splines.h"

enum { FEWEST_ROWS_IN_GAP = 4 };

static double rows_in_gap(const RadialPlan *plan, int level) {
  return max_double(ceil((plan->radius[level + 1] - plan->radius[level]) / ROW_STEP),
                    FEWEST_ROWS_IN_GAP);
}

double polar_grid_size(const RadialPlan *plan) {
  const LevelGraph *graph = plan->graph;
  double size = graph->edge_count;
  for (int level = 0; level + 1 < graph->level_count; level++) size += rows_in_gap(plan, level);
  for (int s = 0; s < graph->segment_count; s++)
    size += rows_in_gap(plan, graph->level[graph->segments[s].upper]);
  return size;
}

static void lay_rows(const RadialPlan *plan, PolarGrid *grid) {
  int last = plan->graph->level_count - 1, *row = grid->level_row = NEW(int, last + 1);
  for (int level = 0; level < last; level++)
    row[level + 1] = row[level] + (int)rows_in_gap(plan, level);
  grid->row_count = row[last] + 1;
  grid->radius = NEW(double, grid->row_count);
  for (int level = 0; level < last; level++)
    for (int k = row[level]; k <= row[level + 1]; k++)
      grid->radius[k] = plan->radius[level] + (plan->radius[level + 1] - plan->radius[level]) *
                                                  (k - row[level]) / (row[level + 1] - row[level]);
}

static void lay_splines(const LevelGraph *graph, PolarGrid *grid) {
  grid->of_edge = NEW(Spline, graph->edge_count);
  for (int e = 0; e < graph->edge_count; e++) {
    bool backward = runs_backward(graph, e);
    int inner = (backward ? graph->head : graph->tail)[e];
    int outer = (backward ? graph->tail : graph->head)[e];
    int first = grid->level_row[graph->level[inner]];
    int last = grid->level_row[graph->level[outer]];
    grid->of_edge[e] = (Spline){first, last, inner, outer, grid->control_count};
    grid->control_count += last - first + 1;
    grid->longest = max_int(grid->longest, last - first + 1);
  }
  grid->controls = NEW(GridPoint, grid->control_count);
}

static double phase_of(double angle) { return angle - FULL_TURN * floor(angle / FULL_TURN); }

static void follow_spirals(const RadialPlan *plan, const Departure *departures, int edge,
                           PolarGrid *grid) {
  double reached = 0;
  for (int i = 0; i < segments_of_edge(plan->graph, edge); i++) {
    int s = segment_from_within(plan->graph, edge, i);
    const int *row = &grid->level_row[plan->graph->level[plan->graph->segments[s].upper]];
    Spiral spiral = spiral_of(plan, departures, s);
    double turns = i ? FULL_TURN * round((reached - spiral.points[0].angle) / FULL_TURN) : 0;
    for (int k = row[0]; k <= row[1]; k++) {
      reached = turns + (k == row[1] ? spiral.points[3 * SPIRAL_PIECES].angle
                                     : spiral_angle_at(&spiral, grid->radius[k]));
      *control_on(grid, edge, k) =
          (GridPoint){reached, phase_of(reached), -INFINITY, INFINITY, .edge = edge};
    }
  }
}

static void order_rows(PolarGrid *grid, int edge_count) {
  int *row = ints_filled(grid->control_count, -1);
  double *phase = NEW(double, grid->control_count);
  for (const Spline *spline = grid->of_edge; spline < grid->of_edge + edge_count; spline++)
    for (int i = 1; i < spline->last_row - spline->first_row; i++) {
      row[spline->first_control + i] = spline->first_row + i;
      phase[spline->first_control + i] = grid->controls[spline->first_control + i].phase;
    }
  grid->rows = groups_by_key(grid->control_count, row, grid->row_count);
  for (int k = 0; k < grid->row_count; k++) {
    int *controls = grid->rows.items + grid->rows.start[k];
    sort_by_key(controls, group_size(&grid->rows, k), phase);
    for (int i = 0; i < group_size(&grid->rows, k); i++) grid->controls[controls[i]].rank = i;
  }
  free(phase);
  free(row);
}

PolarGrid polar_grid_new(const RadialPlan *plan, const Departure *departures) {
  PolarGrid grid = {0};
  lay_rows(plan, &grid);
  lay_splines(plan->graph, &grid);
  for (int e = 0; e < plan->graph->edge_count; e++) follow_spirals(plan, departures, e, &grid);
  order_rows(&grid, plan->graph->edge_count);
  return grid;
}

void polar_grid_free(PolarGrid *grid) {
  free(grid->radius);
  free(grid->level_row);
  free(grid->of_edge);
  free(grid->controls);
  groups_free(&grid->rows);
}

void move_control(PolarGrid *grid, int edge, int row, double angle, IntList *passed) {
  GridPoint *control = control_on(grid, edge, row);
  int *order = grid->rows.items + grid->rows.start[row], own = order[control->rank];
  int way = phase_of(angle) > control->phase ? 1 : -1, count = group_size(&grid->rows, row);
  bool over_the_ray = floor(angle / FULL_TURN) != floor(control->angle / FULL_TURN);
  for (int i = 0; i < count && over_the_ray; i++)
    if (order[i] != own) int_list_push(passed, grid->controls[order[i]].edge);
  control->angle = angle;
  control->phase = phase_of(angle);
  for (int next = control->rank + way; next >= 0 && next < count; next += way) {
    GridPoint *other = &grid->controls[order[next]];
    if ((control->phase - other->phase) * way <= 0) break;
    int_list_push(passed, other->edge);
    order[other->rank = control->rank] = order[next];
    order[control->rank = next] = own;
  }
}

void spline_to_curve(const PolarGrid *grid, int edge, Curve *curve) {
  const Spline *spline = &grid->of_edge[edge];
  int count = spline->last_row - spline->first_row + 1;
  Polar *controls = NEW(Polar, count);
  for (int i = 0; i < count; i++)
    controls[i] = (Polar){grid->radius[spline->first_row + i],
                          grid->controls[spline->first_control + i].angle};
  if (controls[0].radius == 0) controls[0].angle = controls[1].angle;
  curve_polar_spline(curve, controls, count);
  free(controls);
}
