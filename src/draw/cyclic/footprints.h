/* The room that each node takes on its level, with its self-loops and its xlabel.
 *
 * Needs:  the layout's graph, scene, loops and the directions of its surface, and x,
 *         which may be all 0 or a first guess.
 * Gives:  the footprints and their rim points, and from them the gaps between neighbours.
 * Costs:  linear time.
 */
#ifndef SUGI_DRAW_CYCLIC_FOOTPRINTS_H
#define SUGI_DRAW_CYCLIC_FOOTPRINTS_H

#include "draw/cyclic/layout.h"

void measure_footprints(CyclicLayout *layout);

/* gap[v] is the least distance from v to the next vertex on its level. */
void least_gaps(const CyclicLayout *layout, double *gap);

#endif
