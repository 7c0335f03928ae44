#include "draw/radial/spring.h"

#define BEND_LENGTH 30.0 /* in points: how far a corner is rounded */
#define HOLD_LENGTH 2.5  /* the shorter, the harder the corridor's walls */
#define END_HOLD 1e9

/* The sum of one unknown and the next, as a stencil that stays within the beam. */
static Stencil pair_at(int i, int count, double own, double next) {
  if (i + 2 < count) return (Stencil){i, {own, next, 0}};
  return i + 1 < count ? (Stencil){i - 1, {0, own, next}} : (Stencil){i - 2, {0, 0, own}};
}

void settle_spring(Beam *beam, const SpringCorridor *corridors, const double *radius, int count,
                   double *angles) {
  double first = angles[0], last = angles[count - 1];
  beam_start(beam, 0, count);
  if (radius[0] > 0) beam_pull(beam, pair_at(0, count, 1, 0), first, END_HOLD * radius[0]);
  beam_pull(beam, pair_at(count - 1, count, 1, 0), last, END_HOLD * radius[count - 1]);
  for (int i = 1; i < count; i++) {
    double step = radius[i] - radius[i - 1], middle = radius[i] - step / 2;
    beam_pull(beam, pair_at(i - 1, count, -1, 1), 0, middle / step);
    if (i == count - 1) break;
    /* The change in the tangent of its pitch, which a logarithmic spiral keeps. */
    double next = radius[i + 1] - radius[i], before = middle / step;
    double after = (radius[i] + next / 2) / next;
    beam_pull(beam, (Stencil){i - 1, {before, -before - after, after}}, 0,
              BEND_LENGTH * BEND_LENGTH / (radius[i] * step));
    double hold = radius[i] * step / (HOLD_LENGTH * HOLD_LENGTH);
    if (corridors[i].low == corridors[i].high)
      beam_pull(beam, pair_at(i, count, 1, 0), corridors[i].low, hold);
    else
      beam_limit(beam, pair_at(i, count, 1, 0), corridors[i].low, corridors[i].high, hold);
  }
  beam_settle(beam, angles, 0);
  angles[0] = first;
  angles[count - 1] = last;
}
