/* The shape of every edge between levels, as the least point of one energy.
 *
 * An edge is a taut, stiff wire. It pays for its length and its bending, much for entering a wall or
 * a label, less for coming close to its neighbours, and a little for not having air round it. One
 * that can be straight without the first three is straight. The edges take turns, and each finds its
 * own least point among the others by a banded solve.
 *
 * Needs:  walls and labels.
 * Gives:  control points that keep off the walls, and follow the lines' order.
 * Costs:  linear time for each sweep. An edge rests while it and its neighbours keep still.
 */
#ifndef SUGI_DRAW_SPLINE_RELAX_H
#define SUGI_DRAW_SPLINE_RELAX_H

#include "draw/spline/control_mesh.h"

/* Each edge by itself, which leaves only the rows' lanes to keep them apart. One that has moved far
 * goes again, since its bending is weighed by its slopes. */
void relax_alone(ControlMesh *mesh, int most_sweeps);
/* Strands that are then out of order are put back, and up to `most_firm` times relax within it. */
void relax_together(ControlMesh *mesh, int most_sweeps, int most_firm);

#endif
