/* The order of the edges on each control line, which holds the picture's crossings.
 *
 * Two neighbours may change places on a line only if they cross between the line before and the
 * line after. That slides their crossing along them, and never adds one or takes one away.
 *
 * Costs:  linear time, and one step for each slide.
 */
#ifndef SUGI_DRAW_SPLINE_LINE_ORDER_H
#define SUGI_DRAW_SPLINE_LINE_ORDER_H

#include "draw/spline/control_mesh.h"

/* By the control points' first places. O(n log n). */
void order_lines(ControlMesh *mesh);
/* Takes each strand off the lines on which it is no longer live. */
void drop_dead_controls(ControlMesh *mesh);

/* The next strand on the left (-1) or the right (1) on that line, or NULL. */
static inline const Strand *next_on_line(const ControlMesh *mesh, const Strand *strand, int line,
                                         int side) {
  int rank = mesh->rank[strand->base + line] + side;
  if (rank < 0 || rank >= group_size(&mesh->lines, line)) return NULL;
  return &mesh->strands[mesh->lines.items[mesh->lines.start[line] + rank]];
}

/* The nearest strand on the left (-1) or the right (1) that this one must keep off on that line, or
 * NULL. Those that it crosses close by do not count. Lowers `last` to a line up to which that holds. */
const Strand *neighbour_from_line(const ControlMesh *mesh, const Strand *strand, int line, int side,
                                  int *last);

/* Lets the order follow the control points, as far as it may. */
void slide_crossings(ControlMesh *mesh);
/* Makes the control points follow the order, and moves them as little as that allows. Sets `dented`, by
 * edge, for the strands that it has moved by more than a trifle, and tells whether there are any. */
bool impose_order(ControlMesh *mesh, bool *dented);

#endif
