/* The intra-level edges that are not straight. Each is half an ellipse on its row's line, high enough
 * to clear the nodes that it passes. Two such halves cross once if their ends interleave, and not at
 * all if the outer one is higher and less curved at its feet. One with a port stands on legs.
 *
 * Costs:  O(m log m).
 */
#ifndef SUGI_DRAW_LAYERED_DOMES_H
#define SUGI_DRAW_LAYERED_DOMES_H

#include "draw/layered/layered.h"

/* Moves those that cross fewer edges there to the side of the next row. Needs the direct arcs. */
void choose_dome_sides(Layered *layered);
/* Given the x coordinates: the feet, the heights, and their room in each band. */
void shape_domes(Layered *layered);
/* From left to right. */
void draw_dome(const Layered *layered, int arc, Route *route);

#endif
