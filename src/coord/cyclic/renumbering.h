/* A level graph renumbered in the order of its rows.
 *
 * Vias are numbered edge by edge, but the coordinate assignment goes along the rows many times. In
 * a large graph each such step would miss the cache.
 *
 * Needs:  an ordered cyclic level graph.
 * Gives:  a graph with only vertices, rows and segments. By edge it has only the shortcuts.
 * Costs:  linear time.
 */
#ifndef SUGI_COORD_CYCLIC_RENUMBERING_H
#define SUGI_COORD_CYCLIC_RENUMBERING_H

#include "graph/level_graph.h"

typedef struct {
  LevelGraph graph;
  int *new_vertex;  /* by old number; nodes still come before vias */
  int *old_segment; /* by new number */
} Renumbering;

Renumbering renumbered_by_rows(const LevelGraph *graph);
void renumbering_free(Renumbering *renumbering);

/* Each vertex's segments, from the new numbers back to the old. */
Groups segments_as_before(const Renumbering *renumbering, const Groups *segments);

#endif
