/* The drawing of a two-sided circular layout.
 *
 * Needs:  an ordered level graph in the circular style, with the side of each edge.
 * Gives:  a finished drawing with the crossings that the order and the sides count. The first node
 *         is at the top, or `turn` degrees counterclockwise from there.
 * Costs:  O(m log m), a bounded number of times.
 */
#ifndef SUGI_DRAW_CIRCULAR_DRAW_H
#define SUGI_DRAW_CIRCULAR_DRAW_H

#include "graph/level_graph.h"
#include "scene/drawing.h"

Drawing circle_draw(const LevelGraph *graph, const Scene *scene, double turn);

#endif
