/* The levels of least total weighted edge length.
 *
 * Needs:  a precedence, and the clusters of its nodes.
 * Gives:  a level for each class. Each level that a cluster spans counts as some more length.
 *         Of equally short levelings it is one with short edges of weight 0, few levels, and
 *         evenly full ones. Pinned levels come before all that.
 * Costs:  that of the network simplex method, within a bound that the effort sets.
 */
#ifndef SUGI_LEVEL_LAYERED_SHORTEST_EDGES_H
#define SUGI_LEVEL_LAYERED_SHORTEST_EDGES_H

#include "base/search.h"
#include "level/layered/precedence.h"

typedef struct {
  bool alike_together;      /* nodes that play the same part share a level, however full it gets */
  bool clusters_are_blocks; /* as in level/layered/blocks.h; then some arcs may not hold */
} LevelManner;

void shortest_edge_levels(const Precedence *precedence, const Clusters *clusters,
                          LevelManner manner, const Search *search, int *level);

#endif
