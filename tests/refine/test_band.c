/* The way through a band, against trying every pair of gaps. */
#include "base/memory.h"
#include "base/numbers.h"
#include "base/random.h"
#include "refine/levels/band.h"
#include "support/suite.h"

static Cost cost_between(const SegmentBand *band, int near_gap, int far_gap) {
  Cost cost = 0;
  for (const BandSegment *at = band->segments; at < band->segments + band->count; at++)
    if ((at->near < near_gap) != (at->far < far_gap)) cost += at->weight;
  return cost;
}

static SegmentBand random_band(Random *random, int widest, int heaviest) {
  SegmentBand band = {.near_width = random_below(random, widest),
                      .far_width = random_below(random, widest)};
  band.segments = NEW(BandSegment, 3 * band.near_width);
  for (int near = 0; near < band.near_width; near++)
    for (int count = 1 + random_below(random, 3); count > 0; count--)
      band.segments[band.count++] = band.far_width > 0 && random_below(random, 4)
                                        ? (BandSegment){near, random_below(random, band.far_width),
                                                        1 + random_below(random, heaviest), 0}
                                        : (BandSegment){near, 0, 0, NONE};
  return band;
}

static void check_far_gap(const SegmentBand *band, const GapCost *near, int gap, Cost toll,
                          GapCost found) {
  Cost least = INT64_MAX;
  int leftmost = 0, rightmost = 0;
  for (int i = 0; i <= band->near_width; i++) {
    Cost cost = near[i] + cost_between(band, i, gap);
    if (cost < least) leftmost = i;
    if (cost <= least) rightmost = i, least = cost;
  }
  ck_assert_int_eq(found, least + toll < BARRED ? least + toll : BARRED);
  ck_assert_int_eq(band_trace_back(band, near, gap, true), leftmost);
  ck_assert_int_eq(band_trace_back(band, near, gap, false), rightmost);
}

START_TEST(every_far_gap_gets_its_cheapest_way) {
  BandScratch scratch = {0};
  for (int seed = 0; seed < 300; seed++) {
    Random random = random_seeded((uint64_t)seed, 0);
    /* Some span several words or vectors, and some come near the end of 32 bits. */
    SegmentBand band =
        random_band(&random, seed % 15 ? 12 + seed % 2 * 24 : 200, seed % 7 ? 9 : (1 << 20) - 1);
    int padded = padded_gaps(band.far_width);
    GapCost *near = NEW(GapCost, band.near_width + 1), *far = ints_filled(padded, -1);
    GapCost toll = seed % 11 ? seed : BARRED - 20;
    for (int i = 0; i <= band.near_width; i++)
      near[i] = seed % 13 && random_below(&random, 8) ? random_below(&random, 1 + seed) : BARRED;
    (_i ? band_propagate_portable : band_propagate)(&band, near, toll, far, &scratch);
    for (int j = 0; j <= band.far_width; j++) check_far_gap(&band, near, j, toll, far[j]);
    for (int j = band.far_width + 1; j < padded; j++) ck_assert(0 <= far[j] && far[j] <= BARRED);
    free(band.segments);
    free(near);
    free(far);
  }
  band_scratch_free(&scratch);
}
END_TEST

START_TEST(no_choice_falls_on_the_padding) {
  for (int width = 0; width < 3 * GAP_CHUNK; width++) {
    GapCost sum[3 * GAP_CHUNK], nothing[3 * GAP_CHUNK] = {0};
    int padded = padded_gaps(width);
    fill_gaps(sum, width, 5);
    add_gaps(sum, nothing, width);
    add_to_gaps(sum, width, 2);
    ck_assert_int_eq(least_gap_cost(sum, padded), 7);
    ck_assert_int_eq(count_gaps_up_to(sum, padded, BARRED - 1), width + 1);
    for (int gap = 0; gap <= width; gap++) ck_assert_int_eq(nth_gap_up_to(sum, gap, 7), gap);
    add_to_gaps(sum, width, BARRED);
    ck_assert_int_eq(least_gap_cost(sum, padded), BARRED);
  }
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, every_far_gap_gets_its_cheapest_way, 0, 2);
  tcase_add_test(tests, no_choice_falls_on_the_padding);
}
