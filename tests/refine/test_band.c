/* The way through a band, against trying every pair of gaps. */
#include "base/memory.h"
#include "base/random.h"
#include "refine/levels/band.h"
#include "support/suite.h"

static Cost cost_between(const SegmentBand *band, int near_gap, int far_gap) {
  Cost cost = 0;
  for (const BandSegment *at = band->segments; at < band->segments + band->count; at++)
    if ((at->near < near_gap) != (at->far < far_gap)) cost += at->weight;
  return cost;
}

static SegmentBand random_band(Random *random, int widest) {
  SegmentBand band = {.near_width = random_below(random, widest),
                      .far_width = random_below(random, widest)};
  band.segments = NEW(BandSegment, 3 * band.far_width);
  for (int far = 0; far < band.far_width && band.near_width > 0; far++)
    for (int count = random_below(random, 4); count > 0; count--)
      band.segments[band.count++] =
          (BandSegment){random_below(random, band.near_width), far, 1 + random_below(random, 9), 0};
  return band;
}

START_TEST(every_far_gap_gets_its_cheapest_way) {
  BandScratch scratch = {0};
  for (int seed = 0; seed < 400; seed++) {
    Random random = random_seeded((uint64_t)seed, 0);
    SegmentBand band = random_band(&random, seed % 20 ? 12 : 200); /* some span several words */
    Cost *near = NEW(Cost, band.near_width + 1), *far = NEW(Cost, band.far_width + 1);
    for (int i = 0; i <= band.near_width; i++)
      near[i] = random_below(&random, 8) ? random_below(&random, 1 + seed) : INT64_C(1) << 40;
    band_propagate(&band, near, far, &scratch);
    for (int j = 0; j <= band.far_width; j++) {
      Cost least = INT64_MAX;
      int leftmost = 0, rightmost = 0;
      for (int i = 0; i <= band.near_width; i++) {
        Cost cost = near[i] + cost_between(&band, i, j);
        if (cost < least) leftmost = i;
        if (cost <= least) rightmost = i, least = cost;
      }
      ck_assert_int_eq(far[j], least);
      ck_assert_int_eq(band_trace_back(&band, near, j, true, &scratch), leftmost);
      ck_assert_int_eq(band_trace_back(&band, near, j, false, &scratch), rightmost);
    }
    free(band.segments);
    free(near);
    free(far);
  }
  band_scratch_free(&scratch);
}
END_TEST

void add_tests(TCase *tests) { tcase_add_test(tests, every_far_gap_gets_its_cheapest_way); }
