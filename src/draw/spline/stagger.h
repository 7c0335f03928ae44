/* Parting flat slants that lie in a band.
 *
 * Control points that are well apart along their line still leave flat slants almost on top of each
 * other. So runs are lengthened into the gap, each until its slant clears the corner before it.
 *
 * Needs:  the final control points on the lines of this gap, and its pairs.
 * Gives:  control points moved deeper into the gap, with the same crossings; and the new pairs.
 * Costs:  a few sweeps along both lines, and a comparison of each pair in which one has moved.
 */
#ifndef SUGI_DRAW_SPLINE_STAGGER_H
#define SUGI_DRAW_SPLINE_STAGGER_H

#include "draw/spline/traces.h"

void stagger_gap(ControlMesh *mesh, int row, GapPairs *gap);

#endif
