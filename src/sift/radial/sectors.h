/* Radial orders that leave each cluster a sector.
 *
 * All rows follow one tour of the clusters, from the ray to the ray. A node that is in none of some
 * sibling clusters may stand between any two, and a via anywhere.
 *
 * Needs:  a radial level graph with clusters.
 * Gives:  a tour, rows that follow it, and the slots in which a node keeps them so.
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

/* A tour that the rows follow. */
typedef struct {
  int *rank;         /* of each cluster */
  double *direction; /* of each vertex, in turns: about where it will be drawn */
} SectorMap;

/* The graph must have sectors. */
SectorMap sector_map_new(const LevelGraph *graph);
void sector_map_free(SectorMap *map);

/* For each slot, the direction nearest to the vertex's own. */
void find_slot_directions(const LevelGraph *graph, const double *direction, int vertex,
                          float *of_slot);

/* As total_winding, but between the directions of the sectors, which no level can turn against. */
double winding_in_sectors(const LevelGraph *graph);

/* Slot s lies before the s-th of the row's other vertices, and the last slot after them all. */
void mark_open_slots(const LevelGraph *graph, const int *rank, int node, bool *open);

#endif
