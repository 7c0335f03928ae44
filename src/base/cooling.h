/* Cooling schedules for simulated annealing. `done` runs from 0 to 1. */
#ifndef SUGI_BASE_COOLING_H
#define SUGI_BASE_COOLING_H

#include "base/random.h"

#include <math.h>

static inline double cool_linearly(double first, double done) { return first * (1 - done); }

/* By equal factors. The power is taken by square roots, which round alike on every system. */
static inline double cool_geometrically(double first, double last, double done) {
  double temperature = first, factor = last / first;
  for (int bit = 0; bit < 12; bit++) {
    factor = sqrt(factor);
    if ((done *= 2) < 1) continue;
    temperature *= factor;
    done -= 1;
  }
  return temperature;
}

/* Threshold accepting: how much worse a move may be. Mostly little, and `heat` in the mean. */
static inline int64_t random_slack(Random *random, double heat) {
  double draw = random_unit(random);
  return (int64_t)(3 * heat * draw * draw);
}

#endif
