/* Putting the drawings of a graph's parts together as the drawing of the whole.
 *
 * Needs:  settled parts, each with its objects' numbers in the whole.
 * Gives:  a settled whole.
 * Costs:  linear in the part.
 */
#ifndef SUGI_SCENE_COMPOSITION_H
#define SUGI_SCENE_COMPOSITION_H

#include "scene/drawing.h"

/* By node, edge and frame of a part: its number in the whole, or -1 to leave it out. */
typedef struct {
  const int *node, *edge, *frame;
  /* By edge, for one that the whole has begun: the end at which this piece continues it. */
  const End *continues;
  bool smooth; /* no corner is left where two pieces meet */
} DrawingMap;

/* Moves the part, and takes its curves and guides over. It is still to be freed. */
void drawing_insert(Drawing *whole, Drawing *part, const DrawingMap *map, Point by);

#endif
