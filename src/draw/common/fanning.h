/* Bending the edges of the round styles to ends that are spread.
 *
 * Ends whose arrowheads would lie on each other slide round their node, as ends.h spreads them, and
 * each edge bends back into its old course.
 *
 * Needs:  routes from centre to centre, not yet clipped.
 * Gives:  routes with the same crossings, which meet no node or placed label that they did not meet.
 *         Where that cannot be had, the ends move less or stay.
 * Costs:  the obstacles near each edge that moves, within a bounded amount of work. A drawing with
 *         over 10,000 edges stays as it is.
 */
#ifndef SUGI_DRAW_COMMON_FANNING_H
#define SUGI_DRAW_COMMON_FANNING_H

#include "scene/drawing.h"

void fan_out_arrowheads(const Scene *scene, Drawing *drawing);

#endif
