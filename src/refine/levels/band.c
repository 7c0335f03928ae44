#include "refine/levels/band.h"

#include "base/memory.h"

#include <string.h>

enum { WORD_BITS = 64 };

void band_scratch_free(BandScratch *scratch) {
  free(scratch->steps);
  free(scratch->words);
  free(scratch->earlier_word);
}

static Cost *zeroed_steps(BandScratch *scratch, int width) {
  if (width >= scratch->capacity) {
    RESERVE(Cost, scratch->steps, scratch->capacity, width + 1);
    scratch->words = RESIZE(uint64_t, scratch->words, scratch->capacity / WORD_BITS + 1);
    scratch->earlier_word = RESIZE(int, scratch->earlier_word, scratch->capacity / WORD_BITS + 1);
  }
  return memset(scratch->steps, 0, (size_t)(width + 1) * sizeof(Cost));
}

/* The cheapest way to far gap 0 from near gap i or later rises with i, like stairs. Returns the
 * lowest. Step i is the rise before gap i, and `words` has a bit for each step that is not flat.
 * Step 0 never runs out. */
static Cost build_stairs(const SegmentBand *band, const Cost *near, BandScratch *scratch) {
  Cost *steps = zeroed_steps(scratch, band->near_width), crossed = 0;
  for (const BandSegment *at = band->segments, *end = at + band->count; at < end; at++) {
    steps[at->near + 1] += at->weight;
    crossed += at->weight;
  }
  Cost least = near[band->near_width] + crossed;
  uint64_t word = 0, *words = scratch->words;
  for (unsigned i = (unsigned)band->near_width; i > 0; i--) {
    crossed -= steps[i];
    Cost cost = near[i - 1] + crossed, lower = cost < least ? cost : least;
    steps[i] = least - lower;
    words[i / WORD_BITS] = word = word << 1 | (cost < least);
    least = lower;
  }
  words[0] = word << 1 | 1;
  steps[0] = INT64_MAX;
  for (int i = 1; i <= band->near_width / WORD_BITS; i++) scratch->earlier_word[i] = i - 1;
  return least;
}

static unsigned highest_bit(uint64_t bits) {
  return WORD_BITS - 1 - (unsigned)__builtin_clzll(bits);
}

static unsigned step_up_to(const BandScratch *scratch, unsigned last) {
  unsigned word = last / WORD_BITS;
  uint64_t bits = scratch->words[word] << (WORD_BITS - 1 - last % WORD_BITS);
  if (bits) return last - (unsigned)__builtin_clzll(bits);
  int *earlier = scratch->earlier_word;
  while (!scratch->words[earlier[word]]) earlier[word] = earlier[earlier[word]];
  return (unsigned)earlier[word] * WORD_BITS + highest_bit(scratch->words[earlier[word]]);
}

/* As the far gap passes a segment, the ways from the left of its near end start to cross it and the
 * others stop. That levels the steps up to its near end by twice its weight, the nearest first.
 * Most bands are narrow, and then their one word stays in a register. */
static inline __attribute__((always_inline)) void
pass_segments(const SegmentBand *band, Cost *changes, BandScratch *scratch, bool narrow) {
  Cost *steps = scratch->steps;
  uint64_t only_word = scratch->words[0];
  for (const BandSegment *at = band->segments, *end = at + band->count; at < end; at++) {
    Cost left = 2 * (Cost)at->weight, change = -at->weight;
    unsigned last = (unsigned)at->near + 1;
    do {
      unsigned step = narrow ? highest_bit(only_word & UINT64_MAX >> (WORD_BITS - 1 - last))
                             : step_up_to(scratch, last);
      Cost height = steps[step], taken = height < left ? height : left;
      left -= taken;
      change += taken & -(Cost)(step > 0);
      steps[step] = height - taken;
      *(narrow ? &only_word : &scratch->words[step / WORD_BITS]) ^= (uint64_t)(height == taken)
                                                                    << step % WORD_BITS;
    } while (left > 0);
    changes[at->far + 1] += change;
  }
}

void band_propagate(const SegmentBand *band, const Cost *near, Cost *far, BandScratch *scratch) {
  Cost least = build_stairs(band, near, scratch);
  memset(far, 0, (size_t)(band->far_width + 1) * sizeof(Cost));
  if (band->near_width < WORD_BITS)
    pass_segments(band, far, scratch, true);
  else
    pass_segments(band, far, scratch, false);
  for (int gap = 0; gap <= band->far_width; gap++) far[gap] = least += far[gap];
}

int band_trace_back(const SegmentBand *band, const Cost *near, int far_gap, bool leftmost,
                    BandScratch *scratch) {
  Cost *steps = zeroed_steps(scratch, band->near_width), crossed = 0, least = near[0];
  for (const BandSegment *at = band->segments, *end = at + band->count; at < end; at++)
    steps[at->near + 1] += at->far < far_gap ? -at->weight : at->weight;
  int best = 0;
  for (int gap = 1; gap <= band->near_width; gap++) {
    Cost cost = near[gap] + (crossed += steps[gap]);
    best = cost + leftmost <= least ? gap : best;
    least = cost < least ? cost : least;
  }
  return best;
}
