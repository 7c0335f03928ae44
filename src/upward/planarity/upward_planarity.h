/* Upward planarity of a single-source DAG, over all embeddings.
 *
 * Such a graph is upward planar if each of its blocks is, since a block fits between the outgoing
 * edges of its source.
 *
 * Needs:  a DAG whose last node is its only source, and a topological numbering.
 * Gives:  whether it is upward planar, and then an embedding in which edge e is link
 *         FRAME_LINKS + e, and the last node is the super source.
 * Costs:  linear time if it is not even planar, and quadratic at worst.
 */
#ifndef SUGI_UPWARD_PLANARITY_UPWARD_PLANARITY_H
#define SUGI_UPWARD_PLANARITY_UPWARD_PLANARITY_H

#include "graph/digraph.h"
#include "graph/planarization.h"

/* The links that leave the super source are free. `random` picks the side for each block. */
bool embed_upward(const Digraph *graph, const int *height, Random *random, Planarization *plan);

#endif
