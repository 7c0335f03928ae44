/* The edges between levels as strands: an angle on each of many close circles, the hoops.
 *
 * All strands are drawn as B-splines over the same hoops, so two of them cross no more often than
 * their order changes from hoop to hoop.
 *
 * Needs:  a measured plan whose distances and steps hold, and its courses.
 * Gives:  the strands of the first spirals, and the order of the strands on each hoop.
 * Costs:  time and memory for each edge's length in hoops.
 */
#ifndef SUGI_DRAW_RADIAL_STRANDS_H
#define SUGI_DRAW_RADIAL_STRANDS_H

#include "draw/radial/spirals.h"

#define HOOP_STEP 8.0

/* Where a strand meets a hoop. */
typedef struct {
  double angle;      /* continuous along the strand */
  double phase;      /* the same, from 0 to a full turn */
  double low, high;  /* the angles between which it is clear of nodes, labels and arcs */
  int edge, rank;    /* its place among the knots of its hoop */
  bool by_own_label; /* which it passes as closely as it is pinned to it */
} Knot;

typedef struct {
  int first_hoop, last_hoop; /* equal for an arc or a self-loop */
  int inner, outer;          /* its nodes */
  int first_knot;
} Strand;

typedef struct {
  int hoop_count, knot_count, longest;
  double *radius;  /* by hoop */
  int *level_hoop; /* by level */
  Strand *strands; /* by edge */
  Knot *knots;
  Groups hoops; /* each one's knots by phase, without those at the strands' ends */
} Strands;

/* About as many knots as there would be. */
double strands_size(const RadialPlan *plan);
Strands strands_new(const RadialPlan *plan, const Course *courses);
void strands_free(Strands *strands);

static inline Knot *knot_on(const Strands *strands, int edge, int hoop) {
  const Strand *strand = &strands->strands[edge];
  return &strands->knots[strand->first_knot + hoop - strand->first_hoop];
}

/* For a knot that is no end. Adds the edges that it passes to `passed`. */
void move_knot(Strands *strands, int edge, int hoop, double angle, IntList *passed);

/* From its inner node to its outer. */
void strand_to_curve(const Strands *strands, int edge, Curve *curve);

#endif
