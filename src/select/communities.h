/* Groups of nodes with more edges among them than chance would give: the Louvain method (Blondel
 * et al. 2008). A community that has fallen apart is split before the next round.
 *
 * Needs:  any graph. Directions and self-loops do not count; parallel edges each do.
 * Gives:  connected communities of high modularity. All arithmetic is in integers, so a seed gives
 *         the same ones everywhere.
 * Costs:  near-linear time in practice: a node is looked at again only when a neighbour has moved.
 */
#ifndef SUGI_SELECT_COMMUNITIES_H
#define SUGI_SELECT_COMMUNITIES_H

#include "graph/digraph.h"

#include <stdint.h>

/* By node, its community from 0, in the order of their first nodes; to be freed. */
int *find_communities(const Digraph *graph, uint64_t seed);

#endif
