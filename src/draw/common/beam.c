#include "draw/common/beam.h"

#include "base/numbers.h"

#include <math.h>
#include <string.h>

#define STIFFENING 30.0

/* The search for the limits that hold can cycle, so in the end it lets go of none. */
enum { SEARCHING_SOLVES = 16, MOST_SOLVES = 32 };

void beam_start(Beam *beam, int first, int count) {
  int size = first + 2 * count;
  if (size > beam->row_capacity) RESERVE(BeamRow, beam->rows, beam->row_capacity, size);
  memset(beam->rows + first, 0, (size_t)count * sizeof *beam->rows);
  beam->scratch = beam->rows + first + count;
  beam->first = first;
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
  /* What the rows before take from the next two. */
  double pivot = 0, beside = 0, load = 0, next_pivot = 0, next_load = 0;
  for (int i = 0; i < count; i++) {
    const double *band = rows[i].band;
    double inverse = 1 / (band[0] - pivot);
    beside = band[1] - beside;
    load = rows[i].load - load;
    double near = factors[i].band[1] = beside * inverse;
    double far = factors[i].band[2] = band[2] * inverse;
    double own = factors[i].load = load * inverse;
    pivot = next_pivot + beside * near;
    load = next_load + beside * own;
    beside *= far;
    next_pivot = band[2] * far;
    next_load = band[2] * own;
  }
  double one_on = 0, two_on = 0;
  for (int i = count - 1; i >= 0; i--) {
    double value = factors[i].load - factors[i].band[2] * two_on - factors[i].band[1] * one_on;
    two_on = one_on;
    values[i] = one_on = value;
  }
}

static inline void add_hold(Beam *beam, const BeamLimit *limit, double sign) {
  beam_pull(beam, limit->sum, limit->held < 0 ? limit->low : limit->high, sign * limit->stiffness);
}

/* Makes the equations hold the limits that the values break, and tells whether that is worth a
 * solve. Unless it is `searching`, it only takes on walls. */
static bool hold_limits(Beam *beam, const double *values, bool searching) {
  double most = 0;
  for (BeamLimit *limit = beam->limits, *end = limit + beam->limit_count; limit < end; limit++) {
    double value = stencil_value(&limit->sum, values);
    if (limit->calm[0] <= value && value <= limit->calm[1]) continue;
    if (!searching && (limit->held || limit->stiffest == 0)) continue;
    double beyond = max_double(limit->calm[0] - value, value - limit->calm[1]);
    most = max_double(most, beyond * limit->stiffness);
    if (limit->held) add_hold(beam, limit, -1);
    limit->held = (value > limit->high) - (value < limit->low);
    if (limit->held) add_hold(beam, limit, 1);
    const double bounds[] = {-INFINITY, limit->low, limit->high, INFINITY};
    limit->calm[0] = bounds[limit->held + 1];
    limit->calm[1] = bounds[limit->held + 2];
  }
  return most > beam->tolerance;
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
    solve_band(beam->rows + beam->first, beam->scratch, beam->count, values + beam->first);
    if (!hold_limits(beam, values, solves < SEARCHING_SOLVES) && !stiffen_walls(beam, values, give))
      return;
  }
}
