/* Fanning out the edges at a node whose arrowheads would lie on each other, in the round styles.
 *
 * The ends keep their order and slide round the node, and each edge bends back into its old course.
 *
 * Needs:  routes from centre to centre, not yet clipped.
 * Gives:  routes with the same crossings, which meet no node or placed label that they did not meet.
 *         Where that cannot be had, the ends move less or stay.
 * Costs:  O(n + m) for each end that moves, within a bounded amount of work.
 */
#ifndef SUGI_DRAW_COMMON_FANNING_H
#define SUGI_DRAW_COMMON_FANNING_H

#include "scene/drawing.h"

void fan_out_arrowheads(const Scene *scene, Drawing *drawing);

#endif
