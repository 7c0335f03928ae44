/* Bridges where right-angled edges cross, so that a crossing is not taken for a junction.
 *
 * The piece that is level on the page hops upwards over the upright one. Crossings that are close
 * together get one bridge, and one that is too near a corner or an arrowhead gets none.
 *
 * Needs:  clipped routes.
 * Costs:  linear time, and the pieces near each level one, within a bounded amount of work.
 */
#ifndef SUGI_DRAW_COMMON_HOPS_H
#define SUGI_DRAW_COMMON_HOPS_H

#include "scene/drawing.h"

void add_hops(const Scene *scene, Drawing *drawing);

#endif
