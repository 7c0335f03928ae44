/* A quick estimate of the picture that an order will make. It routes nothing.
 *
 * The rows are packed from the left and from the right, with the clusters' sides upright, and then
 * relaxed towards short edges within the breadth that costs no text size.
 *
 * Needs:  an ordered layered graph with its clusters (or NULL) and measures.
 * Gives:  a size that is mostly within a tenth of the drawn one, and lengths that rank orders.
 * Costs:  linear time; with clusters, times the longest run of them side by side.
 */
#ifndef SUGI_GRAPH_FOOTPRINT_H
#define SUGI_GRAPH_FOOTPRINT_H

#include "graph/level_graph.h"
#include "graph/measures.h"

typedef struct {
  Bulk size;
  double widest_row;  /* the breadth of its vertices and the gaps between them */
  double edge_length; /* summed, each times its weight */
  double box_area;    /* of all clusters */
} Footprint;

/* `weight` is by edge, or NULL for all 1. */
Footprint estimate_footprint(const LevelGraph *graph, const Clusters *clusters,
                             const Measures *measures, const double *weight);

typedef struct {
  double top, bottom, breadth; /* with the boxes that start, end or pass there */
} RowFootprint;

/* Returns the size as above, and fills `rows`, by level. */
Bulk estimate_rows(const LevelGraph *graph, const Clusters *clusters, const Measures *measures,
                   RowFootprint *rows);

/* Whether a via takes no room, since it runs in the trunk of the one before it. */
static inline bool is_within_trunk(const LevelGraph *graph, const int *trunk, int via) {
  if (!trunk || graph->place[via] == 0 || trunk[edge_of_via(graph, via)] <= 0) return false;
  int before = graph->rows.items[row_index(graph, via) - 1];
  return is_via(graph, before) &&
         trunk[edge_of_via(graph, before)] == trunk[edge_of_via(graph, via)];
}

/* What an edge that passes a level takes of it, the gap to its neighbour included. */
static inline double via_pitch(const Measures *measures) { return 0.85 * measures->node_gap; }

#endif
