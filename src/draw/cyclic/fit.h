/* Making a cyclic drawing just large enough.
 *
 * An edge that grazes a node, or a label with no spot, is cured by a larger pitch or by wider gaps.
 * The pitch always works but swells the whole picture; gaps are local, but in a ring of blocks they
 * make the slant steeper too. So a few rounds widen the gaps that lack room, each finds the least
 * pitch that is then clear, and the smallest picture wins.
 *
 * Needs:  an ordered cyclic graph with at least one node, and a coordinate assignment to call.
 * Gives:  a layout in which no nodes overlap and no edge touches a node that it passes. The
 *         cylinder is such a strip rolled up, and its two sides can still hide each other.
 * Costs:  a bounded number of rounds, each linear for a step of the search for the pitch.
 */
#ifndef SUGI_DRAW_CYCLIC_FIT_H
#define SUGI_DRAW_CYCLIC_FIT_H

#include "draw/cyclic/layout.h"

/* Sets x and slant of each vertex, given the least distance from each to the next on its level. */
typedef struct {
  void (*assign)(const void *context, const double *gap, double *x, double *slant);
  const void *context;
} CoordinateAssigner;

/* `up` and `down` are the graph's, sorted by their other ends. Of the surface, it needs the view,
 * the flow, the levels and the turn. The layout refers to all its arguments but the last. */
CyclicLayout fit_cyclic_layout(const LevelGraph *graph, const Scene *scene, const Groups *up,
                               const Groups *down, Surface surface, CoordinateAssigner assigner);
void cyclic_layout_free(CyclicLayout *layout);

#endif
