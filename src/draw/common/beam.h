/* A row of unknowns that settles under a quadratic energy and one-sided springs: a taut, stiff wire
 * among obstacles. Each term joins three consecutive unknowns, so the equations are a band.
 *
 * Needs:  an energy that is positive definite without the limits.
 * Gives:  its least point, by an active set that starts from the limits which the given values break.
 * Costs:  linear time for each banded solve.
 */
#ifndef SUGI_DRAW_COMMON_BEAM_H
#define SUGI_DRAW_COMMON_BEAM_H

#include "base/memory.h"

#include <stdbool.h>

/* A weighted sum of three unknowns. */
typedef struct {
  int first;
  double weights[3];
} Stencil;

static inline double stencil_value(const Stencil *stencil, const double *values) {
  values += stencil->first;
  return stencil->weights[0] * values[0] + stencil->weights[1] * values[1] +
         stencil->weights[2] * values[2];
}

/* Beyond `low` or `high` the sum costs stiffness times its distance squared. */
typedef struct {
  Stencil sum;
  double calm[2]; /* between these sums `held` stays as it is */
  double low, high, stiffness;
  float stiffest; /* of a wall, which may grow so stiff; else 0 */
  int held;       /* at its low end (-1), its high end (1), or not at all */
} BeamLimit;

typedef struct {
  double band[3], load;
} BeamRow;

/* {0} is ready for beam_start, and keeps its memory from one use to the next. */
typedef struct {
  BeamRow *rows, *scratch;
  BeamLimit *limits;
  double tolerance; /* a limit whose force is wrong by less is not worth another solve */
  int first, count, limit_count;
  int row_capacity, limit_capacity;
} Beam;

/* With no energy and no limit. There are three unknowns or more, numbered from `first`. */
void beam_start(Beam *beam, int first, int count);
void beam_free(Beam *beam);

/* Adds stiffness * sum^2 to the energy. */
static inline void beam_damp(Beam *beam, Stencil sum, double stiffness) {
  const double *w = sum.weights;
  double a = stiffness * w[0], b = stiffness * w[1], c = stiffness * w[2];
  BeamRow *rows = beam->rows + sum.first;
  rows[0].band[0] += a * w[0], rows[0].band[1] += a * w[1], rows[0].band[2] += a * w[2];
  rows[1].band[0] += b * w[1], rows[1].band[1] += b * w[2];
  rows[2].band[0] += c * w[2];
}

/* The same with (sum - rest)^2. */
static inline void beam_pull(Beam *beam, Stencil sum, double rest, double stiffness) {
  beam_damp(beam, sum, stiffness);
  for (int i = 0; i < 3; i++) beam->rows[sum.first + i].load += stiffness * sum.weights[i] * rest;
}

static inline void beam_pull_one(Beam *beam, int unknown, double rest, double stiffness) {
  beam->rows[unknown].band[0] += stiffness;
  beam->rows[unknown].load += stiffness * rest;
}

static inline void beam_limit(Beam *beam, Stencil sum, double low, double high, double stiffness) {
  if (beam->limit_count == beam->limit_capacity)
    RESERVE(BeamLimit, beam->limits, beam->limit_capacity, beam->limit_count + 1);
  beam->limits[beam->limit_count++] = (BeamLimit){sum, {low, high}, low, high, stiffness, 0, 0};
}

/* A limit that grows stiffer where it is pressed hard. The stiffer of two stays so. */
#define BEAM_WALL_GROWTH 2e4
static inline void beam_wall(Beam *beam, Stencil sum, double low, double high, double stiffness) {
  beam_limit(beam, sum, low, high, stiffness);
  beam->limits[beam->limit_count - 1].stiffest = (float)(BEAM_WALL_GROWTH * stiffness);
}

/* Whether the values break no limit so far by more than `tolerance`. */
bool beam_allows(const Beam *beam, const double *values, double tolerance);

/* Replaces the values. A wall grows stiffer until it yields no more than `give`. */
void beam_settle(Beam *beam, double *values, double give);

#endif
