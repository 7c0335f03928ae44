/* splines=ortho: every edge as level and upright pieces.
 *
 * Needs:  the same rows and x coordinates as the curves.
 * Gives:  edges that meet their nodes' outlines at right angles to the face, lie on each other only
 *         where they share a point, and cross as the order says.
 * Costs:  O(m log m).
 */
#ifndef SUGI_DRAW_ORTHOGONAL_ROUTER_H
#define SUGI_DRAW_ORTHOGONAL_ROUTER_H

#include "draw/layered/layered.h"

extern const EdgeRouter ORTHOGONAL_ROUTER;

#endif
