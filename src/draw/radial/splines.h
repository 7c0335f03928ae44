/* The edges between levels as B-splines on a polar grid, whose rows are close concentric circles.
 *
 * Each has one control point on every row that it spans, so two of them cross no more often than
 * their order changes from row to row.
 *
 * Needs:  a measured plan whose distances and steps hold, and its departures.
 * Gives:  the splines of the first spirals, and the order of the splines on each row.
 * Costs:  time and memory for each edge's length in rows.
 */
#ifndef SUGI_DRAW_RADIAL_SPLINES_H
#define SUGI_DRAW_RADIAL_SPLINES_H

#include "draw/radial/spirals.h"

#define ROW_STEP 8.0

/* A spline's control point on one row. */
typedef struct {
  double angle;      /* continuous along the spline */
  double phase;      /* the same, from 0 to a full turn */
  double low, high;  /* the angles between which it is clear of nodes, labels and arcs */
  int edge, rank;    /* its place among the controls of its row */
  bool by_own_label; /* which it passes as closely as it is pinned to it */
} GridPoint;

typedef struct {
  int first_row, last_row; /* equal for an arc or a self-loop */
  int inner, outer;        /* its nodes */
  int first_control;
} Spline;

typedef struct {
  int row_count, control_count, longest;
  double *radius; /* by row */
  int *level_row; /* by level */
  Spline *of_edge;
  GridPoint *controls;
  Groups rows; /* each one's controls by phase, without those at the splines' ends */
} PolarGrid;

/* About as many controls as there would be. */
double polar_grid_size(const RadialPlan *plan);
PolarGrid polar_grid_new(const RadialPlan *plan, const Departure *departures);
void polar_grid_free(PolarGrid *grid);

static inline GridPoint *control_on(const PolarGrid *grid, int edge, int row) {
  const Spline *spline = &grid->of_edge[edge];
  return &grid->controls[spline->first_control + row - spline->first_row];
}

/* For a control that is no end. Adds the edges that it passes to `passed`. */
void move_control(PolarGrid *grid, int edge, int row, double angle, IntList *passed);

/* From its inner node to its outer. */
void spline_to_curve(const PolarGrid *grid, int edge, Curve *curve);

#endif
