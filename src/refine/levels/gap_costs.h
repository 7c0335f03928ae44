/* A cost for each gap of a row, as the tables of a move hold them.
 *
 * Rows are short, and a loop that ends at an unforeseen gap costs more than its sums. So a row is
 * padded to whole chunks, and worked on by the chunk.
 */
#ifndef SUGI_REFINE_LEVELS_GAP_COSTS_H
#define SUGI_REFINE_LEVELS_GAP_COSTS_H

#include <stdint.h>

typedef int64_t Cost;

/* From 0 to BARRED, where sums stop. No move takes a gap that is barred. */
typedef int32_t GapCost;
enum { BARRED = 1 << 29, GAP_CHUNK = 16 };

static inline int padded_gaps(int width) { return (width | (GAP_CHUNK - 1)) + 1; }

static inline GapCost lesser_gap_cost(GapCost a, GapCost b) { return a < b ? a : b; }
static inline GapCost as_gap_cost(Cost cost) { return (GapCost)(cost < BARRED ? cost : BARRED); }
static inline void add_gap_cost(GapCost *gap, Cost more) { *gap = as_gap_cost(*gap + more); }

/* Bars the padding, so that it stays barred in every sum. */
static inline void fill_gaps(GapCost *gaps, int width, GapCost cost) {
  for (int at = 0; at <= width; at += GAP_CHUNK, gaps += GAP_CHUNK)
    for (int i = 0; i < GAP_CHUNK; i++) gaps[i] = i <= width - at ? cost : BARRED;
}

/* For a row that is then written gap by gap. */
static inline void bar_last_chunk(GapCost *gaps, int width) {
  fill_gaps(gaps + padded_gaps(width) - GAP_CHUNK, 0, BARRED);
}

static inline void add_to_gaps(GapCost *gaps, int width, GapCost more) {
  for (int at = 0; at <= width; at += GAP_CHUNK, gaps += GAP_CHUNK)
    for (int i = 0; i < GAP_CHUNK; i++) gaps[i] = lesser_gap_cost(gaps[i] + more, BARRED);
}

static inline void add_gaps(GapCost *restrict sum, const GapCost *restrict more, int width) {
  for (int at = 0; at <= width; at += GAP_CHUNK, sum += GAP_CHUNK, more += GAP_CHUNK)
    for (int i = 0; i < GAP_CHUNK; i++) sum[i] = lesser_gap_cost(sum[i] + more[i], BARRED);
}

/* Each gap costs `more`, unless the other row has it for less. */
static inline void undercut_gaps(GapCost *restrict gaps, GapCost more,
                                 const GapCost *restrict other, int width) {
  for (int at = 0; at <= width; at += GAP_CHUNK, gaps += GAP_CHUNK, other += GAP_CHUNK)
    for (int i = 0; i < GAP_CHUNK; i++) gaps[i] = lesser_gap_cost(gaps[i] + more, other[i]);
}

/* Of whole chunks. */
static inline GapCost least_gap_cost(const GapCost *gaps, int size) {
  GapCost least = BARRED;
  for (int i = 0; i < (size & -GAP_CHUNK); i++) least = lesser_gap_cost(least, gaps[i]);
  return least;
}

static inline int count_gaps_up_to(const GapCost *gaps, int size, GapCost limit) {
  int count = 0;
  for (int i = 0; i < (size & -GAP_CHUNK); i++) count += gaps[i] <= limit;
  return count;
}

/* The index of the one that so many others precede. */
static inline int nth_gap_up_to(const GapCost *gaps, int before, GapCost limit) {
  int index = 0;
  for (int count; (count = count_gaps_up_to(gaps + index, GAP_CHUNK, limit)) <= before;
       index += GAP_CHUNK)
    before -= count;
  while ((before -= gaps[index] <= limit) >= 0) index++;
  return index;
}

#endif
