/* Standing small pictures in the empty corners and bays of large ones, on a coarse grid.
 *
 * Needs:  sizes, and on request what a large picture paints.
 * Gives:  for some of the small ones a host, and a place within its bounding box that is `gap` from
 *         all that the host paints and from its other guests. None stands in an enclosed face.
 * Costs:  for each of a few hosts, what it paints, and the grid for each guest that might fit.
 */
#ifndef SUGI_COORD_PACKING_CORNERS_H
#define SUGI_COORD_PACKING_CORNERS_H

#include "scene/packing.h"

/* Fills `ink`, which starts empty. */
typedef void InkReader(void *context, int part, Ink *ink);

/* host[part] is NONE for one that stands alone; else offset[part] leads from the host's lower left
 * corner to its own. */
void fill_corners(int count, const Size *sizes, double gap, InkReader *read, void *context,
                  int *host, Point *offset);

#endif
