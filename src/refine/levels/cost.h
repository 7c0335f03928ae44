/* The cost that refining lowers, at the prices of refine/levels/prices.h.
 *
 * It is that of refine/levels/level_cost.h and the cost of rows, which depends on the order:
 * crossings of all three kinds, slanted segments, trespasses on clusters, crossed columns, the rows'
 * size and edges out of turn.
 *
 * Needs:  a drawing; lifted nodes and edges do not count.
 * Gives:  the exact cost, and what a lifted node or edge would add to it in each gap of a row.
 * Costs:  O(w log w) for a row of width w, and w more for each arc or cluster on it.
 */
#ifndef SUGI_REFINE_LEVELS_COST_H
#define SUGI_REFINE_LEVELS_COST_H

#include "refine/levels/drawing.h"
#include "refine/levels/prices.h"

typedef enum { BY_THICKNESS, COUNT_ALL, COUNT_SEEN, COUNT_COLUMNS } CrossingMeasure;

/* Ready for use when zeroed, but for the drawing. */
typedef struct {
  LevelDrawing *drawing;
  CrossingMeasure measure;
  SegmentBand band; /* as one edge sees it */
  BandScratch scratch;
  IntList sums, arcs;
} Appraiser;

void appraiser_free(Appraiser *appraiser);

typedef struct {
  int64_t all, seen; /* seen: between visible edges */
} CrossingCount;

CrossingCount crossings_of_drawing(Appraiser *appraiser);
Cost cost_of_drawing(Appraiser *appraiser);
/* Crossings and trespasses, in crossings: what the reader's cost takes from the order. */
double tangle_of_drawing(Appraiser *appraiser);
/* Of the rows from the first to the last, and the band above each. */
RowCost cost_of_rows(Appraiser *appraiser, int first_level, int last_level);

/* What a lifted node or a via adds to the cost of a row, in any gap. */
Cost node_toll(LevelDrawing *drawing, int node, int level);
Cost via_toll(LevelDrawing *drawing, int level);

/* The rest adds to `gaps`, or sets them, for something lifted. What the edges of one node do to
 * each other is left out, and so are slants, and a cluster's side that moves. */

/* The node itself, with its flat edges. */
void add_node_tolls(Appraiser *appraiser, int node, int level, GapCost *gaps);
void add_via_tolls(Appraiser *appraiser, int edge, int level, GapCost *gaps);
/* The arcs that the edge crosses if it meets the row from above. */
void add_arc_tolls(Appraiser *appraiser, int edge, int level, GapCost *gaps);
/* The segments that leave the level, weighted for this edge; valid until the next call. */
const SegmentBand *band_for_edge(Appraiser *appraiser, int edge, int level, Travel heading);
/* The way from the edge's loose end to each gap of the next row. */
void set_first_step(Appraiser *appraiser, int edge, Travel heading, GapCost *gaps);

#endif
