/* The banded solver, against the conditions for a least point. */
#include "base/numbers.h"
#include "base/random.h"
#include "draw/common/beam.h"
#include "support/suite.h"

#include <math.h>

enum { MOST = 24 };

static double energy(const double *x, const double *rest, const Beam *beam) {
  double sum = 0;
  for (int i = 1; i + 1 < beam->count; i++)
    sum += 5 * pow(x[i - 1] - 2 * x[i] + x[i + 1], 2) + pow(x[i - 1] - rest[i], 2) +
           pow(x[i + 1] - x[i], 2);
  for (const BeamLimit *limit = beam->limits; limit < beam->limits + beam->limit_count; limit++) {
    double value = stencil_value(&limit->sum, x);
    sum += limit->stiffness * pow(value - clamp(value, limit->low, limit->high), 2);
  }
  return sum;
}

static void load_beam(Beam *beam, Random *random, int count, bool walls, double *rest) {
  beam_start(beam, 0, count);
  for (int i = 1; i + 1 < count; i++) {
    rest[i] = random_below(random, 100);
    beam_pull(beam, (Stencil){i - 1, {1, -2, 1}}, 0, 5);
    beam_pull(beam, (Stencil){i - 1, {1, 0, 0}}, rest[i], 1);
    beam_pull(beam, (Stencil){i - 1, {0, -1, 1}}, 0, 1);
    double low = random_below(random, 100);
    (walls ? beam_wall : beam_limit)(beam, (Stencil){i - 1, {0.125, 0.75, 0.125}}, low, low + 20,
                                     3);
  }
}

/* The energy is convex, so a point that no small step improves is its least. */
START_TEST(no_step_lowers_the_energy) {
  Beam beam = {0};
  for (int seed = 0; seed < 300; seed++) {
    Random random = random_seeded(seed, 0);
    double x[MOST] = {0}, rest[MOST] = {0};
    load_beam(&beam, &random, 3 + seed % (MOST - 2), false, rest);
    beam_settle(&beam, x, 0);
    double least = energy(x, rest, &beam);
    for (int i = 0; i < 2 * beam.count; i++) {
      double was = x[i / 2];
      x[i / 2] += i % 2 ? 1e-3 : -1e-3;
      ck_assert_double_ge(energy(x, rest, &beam), least - 1e-9);
      x[i / 2] = was;
    }
  }
  beam_free(&beam);
}
END_TEST

START_TEST(a_wall_yields_no_more_than_it_may) {
  Beam beam = {0};
  for (int seed = 0; seed < 300; seed++)
    for (int walls = 0; walls <= 1; walls++) {
      Random random = random_seeded(seed, 0);
      double x[MOST] = {0}, rest[MOST] = {0};
      load_beam(&beam, &random, MOST, walls, rest);
      beam_settle(&beam, x, 0.5);
      ck_assert_int_eq(beam_allows(&beam, x, 0.5), walls);
    }
  beam_free(&beam);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, no_step_lowers_the_energy);
  tcase_add_test(tests, a_wall_yields_no_more_than_it_may);
}
