/* Putting a cyclic layout on the page: the nodes, the edges as Béziers, and the guides.
 *
 * Needs:  a layout with curves. For the strip, a scene that has had its copies added.
 * Gives:  a drawing that is ready for its edge labels and for drawing_finish.
 */
#ifndef SUGI_DRAW_CYCLIC_ROUTES_H
#define SUGI_DRAW_CYCLIC_ROUTES_H

#include "draw/cyclic/layout.h"

/* Gives the scene a copy of each node on the strip's first level, in the level's order, and makes
 * the edges into that level end at the copies. */
void add_strip_copies(const LevelGraph *graph, const Surface *surface, Scene *scene);

/* The point a fraction `t` along a segment, and its derivative by t. */
Point segment_point(const CyclicLayout *layout, int segment, double t);
Point segment_velocity(const CyclicLayout *layout, int segment, double t);

Point node_point(const CyclicLayout *layout, int node);

void draw_cyclic_routes(const CyclicLayout *layout, Drawing *drawing);
/* The cylinder's outline, without which it would not look like one; and if `levels`, a numbered
 * line for each level of any view. */
void draw_cyclic_guides(const CyclicLayout *layout, bool levels, Drawing *drawing);

#endif
