/* Radial orders that leave each cluster a sector.
 *
 * All rows follow one tour of the clusters, from the ray to the ray. A node that is in none of some
 * sibling clusters may stand between any two, and a via anywhere.
 *
 * Needs:  a radial level graph with clusters.
 * Gives:  rows that follow a tour, and the slots in which a node keeps them so.
 * Costs:  O(m log m) to gather; for a node's slots, its row times the depth of the nesting.
 */
#ifndef SUGI_SIFT_RADIAL_SECTORS_H
#define SUGI_SIFT_RADIAL_SECTORS_H

#include "base/random.h"
#include "graph/level_graph.h"

/* Sorts the rows so that each cluster stands where its nodes point on average.
 * With `random`, one cluster goes to a random direction instead. Sets the offsets of
 * the segments, and leaves those of the arcs stale. */
void gather_sectors(LevelGraph *graph, Random *random);

bool has_sectors(const LevelGraph *graph);

/* Slot s lies before the s-th of the row's other vertices, and the last slot after them all.
 * `rank` is by cluster, in a tour that the rows follow. */
void mark_open_slots(const LevelGraph *graph, const int *rank, int node, bool *open);

#endif
