/* Packing boxes side by side, as the pictures of a graph's components are.
 *
 * Needs:  sizes, and for an array the order of its cells.
 * Gives:  the top left corner of each box, with y downwards from 0, at least `gap` from the others.
 * Costs:  O(n log n).
 */
#ifndef SUGI_COORD_PACKING_BOXES_H
#define SUGI_COORD_PACKING_BOXES_H

#include "scene/packing.h"

/* `rank` counts only for ARRAY_BY_RANK, where the lowest comes first. */
void pack_boxes(const Packing *packing, int count, const Size *sizes, const double *rank,
                Point *corners);

#endif
