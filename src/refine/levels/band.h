/* The cheapest way for one more edge through the segments between two levels.
 *
 * A row of w vertices has w + 1 gaps. From gap i of the near row to gap j of the far row an edge
 * crosses each segment that is left of it on one row and right of it on the other. Those costs form
 * a Monge matrix, so its min-plus product with a vector needs no pass over all pairs of gaps.
 *
 * Needs:  the segments, sorted by their near ends.
 * Gives:  from a cost for each near gap, the least cost for each far gap; and the way back.
 * Costs:  nearly linear time in the segments and the gaps.
 */
#ifndef SUGI_REFINE_LEVELS_BAND_H
#define SUGI_REFINE_LEVELS_BAND_H

#include "refine/levels/gap_costs.h"

#include <stdbool.h>

typedef struct {
  int near, far; /* places */
  int weight;    /* what crossing it costs; below 2^20 */
  int edge;
} BandSegment;

/* Each near vertex has a segment, if only one with no weight, which stands for no edge. */
typedef struct {
  int near_width, far_width;
  int count, capacity;
  BandSegment *segments;
} SegmentBand;

/* Ready for use when zeroed. */
typedef struct {
  Cost *sums;
  uint64_t *words;
  int capacity;
} BandScratch;

void band_scratch_free(BandScratch *scratch);
/* Its sums, with so many set to 0. */
Cost *band_zeroed_sums(BandScratch *scratch, int count);

/* Each way costs `toll` more. It fills all chunks of `far`. */
void band_propagate(const SegmentBand *band, const GapCost *near, GapCost toll, GapCost *far,
                    BandScratch *scratch);
/* The same costs, without the vector instructions that only some processors have. */
void band_propagate_portable(const SegmentBand *band, const GapCost *near, GapCost toll,
                             GapCost *far, BandScratch *scratch);
/* The leftmost or the rightmost of the near gaps that reach `far_gap` at the least cost. */
int band_trace_back(const SegmentBand *band, const GapCost *near, int far_gap, bool leftmost);

#endif
