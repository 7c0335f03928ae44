/* Clusters on the rows of a drawing: where their nodes may stand, and who trespasses on them.
 *
 * On a row, a cluster reaches from the first to the last of its nodes and inner edges. Its two
 * sides join those ends from row to row. A stranger is a node outside it, or an edge with neither
 * end in it.
 *
 * Needs:  a drawing in which each cluster's nodes stand together, and siblings keep their sides.
 * Gives:  the gaps in which that still holds, and the strangers inside clusters or across sides.
 * Costs:  for a row, its width times the clusters on it.
 */
#ifndef SUGI_REFINE_LEVELS_CLUSTER_ROWS_H
#define SUGI_REFINE_LEVELS_CLUSTER_ROWS_H

#include "base/random.h"
#include "refine/levels/drawing.h"

/* Ranks the clusters so that of two siblings on one row the left one has the lower rank; chance
 * decides the rest. Returns false if there is no such ranking, or if a cluster is torn. */
bool rank_clusters(const LevelGraph *graph, const Clusters *clusters, Random *random, int *rank);

/* Bars each gap where the lifted node would break the ranking or a cluster. */
void forbid_gaps_for_clusters(const LevelDrawing *drawing, const int *rank, int node, int level,
                              GapCost *gaps);

/* Strangers inside clusters on the row, and across sides in the band above it. */
int count_trespasses(LevelDrawing *drawing, int level);
/* Adds `price` for each trespass on the row that a vertex would add: a via of an edge between the
 * two nodes, or the node itself if they are the same. */
void add_trespass_tolls(LevelDrawing *drawing, int node, int other, int level, Cost price,
                        GapCost *gaps);
/* Inserts into the band, with this weight, the sides of the clusters that the edge is strange to. */
void add_foreign_sides(LevelDrawing *drawing, int edge, int level, Travel heading, int weight,
                       SegmentBand *band);

#endif
