#include "draw/common/beam.h"

#include <string.h>

#define STIFFENING 30.0

/* The search for the limits that hold can cycle, so in the end it lets go of none. */
enum { SEARCHING_SOLVES = 16, MOST_SOLVES = 32 };

void beam_start(Beam *beam, int count) {
  if (2 * count > beam->row_capacity) RESERVE(BeamRow, beam->rows, beam->row_capacity, 2 * count);
  memset(beam->rows, 0, (size_t)count * sizeof *beam->rows);
  beam->scratch = beam->rows + count;
  beam->count = count;
  beam->limit_count = 0;
}

void beam_free(Beam *beam) {
  free(beam->rows);
  free(beam->limits);
}

bool beam_allows(const Beam *beam, const double *values, double tolerance) {
  for (const BeamLimit *limit = beam->limits; limit < beam->limits + beam->limit_count; limit++) {
    double value = stencil_value(&limit->sum, values);
    if (value < limit->low - tolerance || value > limit->high + tolerance) return false;
  }
  return true;
}

/* Gaussian elimination in the symmetric band. */
static void solve_band(const BeamRow *rows, BeamRow *factors, int count, double *values) {
  BeamRow next = {0}, after = {0}; /* what the rows before have added to the next two */
  for (int i = 0; i < count; i++) {
    double beside = rows[i].band[1] + next.band[1], load = rows[i].load + next.load;
    double inverse = 1 / (rows[i].band[0] + next.band[0]);
    double near = beside * inverse, far = rows[i].band[2] * inverse;
    next = (BeamRow){{after.band[0] - beside * beside * inverse, -near * rows[i].band[2], 0},
                     after.load - near * load};
    after = (BeamRow){{-far * rows[i].band[2], 0, 0}, -far * load};
    factors[i] = (BeamRow){{1, near, far}, load * inverse};
  }
  double one_on = 0, two_on = 0;
  for (int i = count - 1; i >= 0; i--) {
    double value = factors[i].load - factors[i].band[2] * two_on - factors[i].band[1] * one_on;
    two_on = one_on;
    values[i] = one_on = value;
  }
}

static void add_hold(Beam *beam, const BeamLimit *limit, double sign) {
  if (limit->held)
    beam_rows_add(beam->rows, &limit->sum, limit->held < 0 ? limit->low : limit->high,
                  sign * limit->stiffness);
}

/* Makes the equations hold the limits that the values break, and tells whether that changes them.
 * Unless it is `searching`, it only takes on walls. */
static bool hold_limits(Beam *beam, const double *values, bool searching) {
  bool changed = false;
  for (BeamLimit *limit = beam->limits; limit < beam->limits + beam->limit_count; limit++) {
    double value = stencil_value(&limit->sum, values);
    int held = (value > limit->high) - (value < limit->low);
    if (held == limit->held || (!searching && (limit->held || limit->stiffest == 0))) continue;
    add_hold(beam, limit, -1);
    limit->held = held;
    add_hold(beam, limit, 1);
    changed = true;
  }
  return changed;
}

static bool stiffen_walls(Beam *beam, const double *values, double give) {
  bool changed = false;
  for (BeamLimit *limit = beam->limits; limit < beam->limits + beam->limit_count; limit++) {
    if (!limit->held || limit->stiffness >= limit->stiffest) continue;
    double value = stencil_value(&limit->sum, values);
    if (limit->low - give <= value && value <= limit->high + give) continue;
    add_hold(beam, limit, STIFFENING - 1);
    limit->stiffness *= STIFFENING;
    changed = true;
  }
  return changed;
}

void beam_settle(Beam *beam, double *values, double give) {
  hold_limits(beam, values, true);
  for (int solves = 1; solves <= MOST_SOLVES; solves++) {
    solve_band(beam->rows, beam->scratch, beam->count, values);
    if (!hold_limits(beam, values, solves < SEARCHING_SOLVES) && !stiffen_walls(beam, values, give))
      return;
  }
}
