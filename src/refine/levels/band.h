/* The cheapest way for one more edge through the segments between two levels.
 *
 * A row of w vertices has w + 1 gaps. From gap i of the near row to gap j of the far row an edge
 * crosses each segment that is left of it on one row and right of it on the other. Those costs form
 * a Monge matrix, so its min-plus product with a vector needs no pass over all pairs of gaps.
 *
 * Needs:  the segments, sorted by their far ends.
 * Gives:  from a cost for each near gap, the least cost for each far gap; and the way back.
 * Costs:  nearly linear time in the segments and the gaps.
 */
#ifndef SUGI_REFINE_LEVELS_BAND_H
#define SUGI_REFINE_LEVELS_BAND_H

#include <stdbool.h>
#include <stdint.h>

typedef int64_t Cost;

typedef struct {
  int near, far; /* places */
  int weight;    /* what crossing it costs */
  int edge;
} BandSegment;

typedef struct {
  int near_width, far_width;
  int count, capacity;
  BandSegment *segments;
} SegmentBand;

/* Ready for use when zeroed. */
typedef struct {
  Cost *steps;
  uint64_t *words;
  int *earlier_word;
  int capacity;
} BandScratch;

void band_scratch_free(BandScratch *scratch);

void band_propagate(const SegmentBand *band, const Cost *near, Cost *far, BandScratch *scratch);
/* The leftmost or the rightmost of the near gaps that reach `far_gap` at the least cost. */
int band_trace_back(const SegmentBand *band, const Cost *near, int far_gap, bool leftmost,
                    BandScratch *scratch);

#endif
