/* Both ways to propagate pass the segments from left to right. With W the weight passed so far, and
 * P(j) the part of it that ends left of far gap j, the way from the near gap at hand to j costs
 * W - 2 P(j), and P(j) of all segments on top. */
#include "refine/levels/band.h"

#include "base/memory.h"
#include "base/numbers.h"

#include <string.h>

enum { WORD_BITS = 64 };

void band_scratch_free(BandScratch *scratch) {
  free(scratch->sums);
  free(scratch->words);
}

Cost *band_zeroed_sums(BandScratch *scratch, int count) {
  if (count > scratch->capacity) {
    RESERVE(Cost, scratch->sums, scratch->capacity, count);
    scratch->words = RESIZE(uint64_t, scratch->words, scratch->capacity / WORD_BITS + 1);
  }
  return memset(scratch->sums, 0, (size_t)count * sizeof(Cost));
}

/* The least cost so far plus 2 P(j), which rises with j. */
typedef struct {
  Cost top;
  Cost *steps;     /* the rise before each gap; that before the first never runs out */
  uint64_t *words; /* a bit for each step that is not flat */
  unsigned last_word;
} Stairs;

static inline void add_step(Stairs *stairs, unsigned gap, Cost rise) {
  stairs->top += rise;
  stairs->steps[gap] += rise;
  stairs->words[gap / WORD_BITS] |= UINT64_C(1) << gap % WORD_BITS;
  if (gap / WORD_BITS > stairs->last_word) stairs->last_word = gap / WORD_BITS;
}

static inline void cut_stairs(Stairs *stairs, Cost top) {
  while (stairs->top > top) {
    while (!stairs->words[stairs->last_word]) stairs->last_word--;
    uint64_t *word = &stairs->words[stairs->last_word];
    unsigned bit = WORD_BITS - 1 - (unsigned)__builtin_clzll(*word);
    Cost *step = &stairs->steps[stairs->last_word * WORD_BITS + bit];
    Cost taken = *step < stairs->top - top ? *step : stairs->top - top;
    stairs->top -= taken;
    *word ^= (uint64_t)((*step -= taken) == 0) << bit;
  }
}

void band_propagate_portable(const SegmentBand *band, const GapCost *near, GapCost toll,
                             GapCost *far, BandScratch *scratch) {
  int gaps = band->far_width + 1;
  Cost *arrived = band_zeroed_sums(scratch, 2 * gaps), passed = 0;
  Stairs stairs = {near[0], arrived + gaps, scratch->words, 0};
  memset(stairs.words, 0, (size_t)(gaps / WORD_BITS + 1) * sizeof(uint64_t));
  stairs.steps[0] = INT64_MAX;
  stairs.words[0] = 1;
  for (const BandSegment *at = band->segments, *end = at + band->count; at < end; at++) {
    if (at->weight) {
      add_step(&stairs, (unsigned)at->far + 1, 2 * (Cost)at->weight);
      arrived[at->far + 1] += at->weight;
      passed += at->weight;
    }
    if (at + 1 == end || at[1].near != at->near) cut_stairs(&stairs, near[at->near + 1] + passed);
  }
  bar_last_chunk(far, band->far_width);
  Cost cost = stairs.top - passed + toll;
  for (int gap = band->far_width; gap > 0; cost -= stairs.steps[gap] - arrived[gap], gap--)
    far[gap] = as_gap_cost(cost);
  far[0] = as_gap_cost(cost);
}

#if defined(__x86_64__) && defined(__GNUC__)
#include <immintrin.h>

#define WITH_AVX2 __attribute__((target("avx2")))

enum { LANES = 8, MOST_VECTORS = 4, WIDEST_FOR_VECTORS = 128, MOST_SEGMENTS_IN_32_BITS = 256 };

/* Read from an offset, it masks the gaps that lie right of a place. */
__extension__ static const int RIGHT_OF_MIDDLE[2 * WIDEST_FOR_VECTORS] = {
    [WIDEST_FOR_VECTORS... 2 * WIDEST_FOR_VECTORS - 1] = -1};

/* Tries every pair of gaps, for so many vectors of far ones. That has no branch to foresee. */
WITH_AVX2 static inline __attribute__((always_inline)) void
propagate_lanes(const SegmentBand *band, const GapCost *near, GapCost toll, GapCost *far, int first,
                int vectors) {
  __m256i least[MOST_VECTORS], twice_left[MOST_VECTORS];
#pragma GCC unroll 4
  for (int v = 0; v < vectors; v++) {
    least[v] = _mm256_set1_epi32(2 * BARRED);
    twice_left[v] = _mm256_setzero_si256();
  }
  int passed = 0, vertex = NONE;
  for (const BandSegment *at = band->segments, *end = at + band->count; at < end; at++) {
    /* No way starts between two segments of one vertex. */
    __m256i start = _mm256_set1_epi32(near[at->near] + passed + (at->near == vertex) * BARRED);
    __m256i weight = _mm256_set1_epi32(2 * at->weight);
    const __m256i *right =
        (const __m256i *)(RIGHT_OF_MIDDLE + WIDEST_FOR_VECTORS - 1 + first - at->far);
#pragma GCC unroll 4
    for (int v = 0; v < vectors; v++) {
      least[v] = _mm256_min_epi32(least[v], _mm256_sub_epi32(start, twice_left[v]));
      twice_left[v] =
          _mm256_add_epi32(twice_left[v], _mm256_and_si256(_mm256_loadu_si256(right + v), weight));
    }
    passed += at->weight;
    vertex = at->near;
  }
  __m256i start = _mm256_set1_epi32(near[band->near_width] + passed);
#pragma GCC unroll 4
  for (int v = 0; v < vectors; v++) {
    __m256i cost = _mm256_min_epi32(least[v], _mm256_sub_epi32(start, twice_left[v]));
    cost = _mm256_add_epi32(_mm256_add_epi32(cost, _mm256_srli_epi32(twice_left[v], 1)),
                            _mm256_set1_epi32(toll));
    _mm256_storeu_si256((__m256i *)(far + first) + v,
                        _mm256_min_epi32(cost, _mm256_set1_epi32(BARRED)));
  }
}

WITH_AVX2 static void propagate_by_avx2(const SegmentBand *band, const GapCost *near, GapCost toll,
                                        GapCost *far) {
  int first = 0;
  for (; first + GAP_CHUNK <= band->far_width; first += MOST_VECTORS * LANES)
    propagate_lanes(band, near, toll, far, first, MOST_VECTORS);
  if (first <= band->far_width) propagate_lanes(band, near, toll, far, first, GAP_CHUNK / LANES);
}
#endif

void band_propagate(const SegmentBand *band, const GapCost *near, GapCost toll, GapCost *far,
                    BandScratch *scratch) {
#ifdef WITH_AVX2
  if (band->far_width < WIDEST_FOR_VECTORS && band->count <= MOST_SEGMENTS_IN_32_BITS &&
      __builtin_cpu_supports("avx2")) {
    propagate_by_avx2(band, near, toll, far);
    return;
  }
#endif
  band_propagate_portable(band, near, toll, far, scratch);
}

int band_trace_back(const SegmentBand *band, const GapCost *near, int far_gap, bool leftmost) {
  Cost crossed = 0, least = near[band->near_width];
  int best = band->near_width;
  for (int i = band->count - 1; i >= 0; i--) {
    const BandSegment *at = &band->segments[i];
    crossed += at->far < far_gap ? at->weight : -at->weight;
    bool starts_vertex = i == 0 || at[-1].near != at->near;
    Cost cost = near[at->near] + crossed;
    bool better = starts_vertex & (cost < least + leftmost);
    best = better ? at->near : best;
    least = better ? cost : least;
  }
  return best;
}
