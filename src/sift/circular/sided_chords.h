/* The chords of a circle, inside it or outside, laid out so that eight are tested at once.
 *
 * Needs:  at most MOST_SIDED places and chords.
 * Costs:  each operation is one pass over the chords.
 */
#ifndef SUGI_SIFT_CIRCULAR_SIDED_CHORDS_H
#define SUGI_SIFT_CIRCULAR_SIDED_CHORDS_H

#include <stdint.h>
#include <string.h>

enum { CHORD_LANES = 8, MOST_SIDED = INT16_MAX };

/* A comparison that holds gives -1. */
typedef int16_t ByChord __attribute__((vector_size(CHORD_LANES * sizeof(int16_t)), aligned(2)));

/* A chord whose ends are at one place crosses nothing. That is how one is lifted. */
typedef struct {
  ByChord low, high; /* the places of its ends */
  ByChord outside;   /* -1 or 0 */
  ByChord crossed;   /* by how many others, if it is outside; else 0 */
} ChordBlock;

typedef struct {
  ChordBlock *blocks;
  int block_count;
} SidedChords;

#define CHORD_FIELD(chords, field, chord)                                                          \
  ((chords)->blocks[(unsigned)(chord) / CHORD_LANES].field[(unsigned)(chord) % CHORD_LANES])

typedef struct {
  int low, high;
} ChordEnds;

static inline ChordEnds chord_ends(const SidedChords *chords, int chord) {
  return (ChordEnds){CHORD_FIELD(chords, low, chord), CHORD_FIELD(chords, high, chord)};
}

static inline ByChord crossers_in(const ChordBlock *block, ChordEnds ends) {
  int16_t low = (int16_t)ends.low, high = (int16_t)ends.high;
  return ((block->low > low) & (block->low < high) & (block->high > high)) |
         ((block->low < low) & (block->high > low) & (block->high < high));
}

/* The sum is below 2^15, so four lanes add up in the top of one product. */
static inline int sum_of_lanes(ByChord counts) {
  uint64_t halves[2];
  memcpy(halves, &counts, sizeof halves);
  return (int)((halves[0] + halves[1]) * 0x0001000100010001U >> 48);
}

/* Bit i is set where a comparison holds in lane i. */
static inline unsigned lanes_as_bits(ByChord holds) {
  return (unsigned)sum_of_lanes(holds & (ByChord){1, 2, 4, 8, 16, 32, 64, 128});
}

/* Of the chords that one with these ends would cross. */
typedef struct {
  int inside, outside;
  int full; /* those outside that are crossed `most` times already */
} Crossers;

Crossers count_crossers(const SidedChords *chords, ChordEnds ends, int most);
/* Adds `change` to the count of each outside chord that one with these ends crosses. */
void count_outside_crossing(SidedChords *chords, ChordEnds ends, int change);

/* Numbers the places of the circle anew, from `first` on. */
void turn_chords(SidedChords *chords, int first, int place_count);
/* Moves the ends at `first` and beyond on by `distance`. */
void shift_chords(SidedChords *chords, int first, int distance);

#endif
