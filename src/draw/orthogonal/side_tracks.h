/* Which pins go to a side of their node, and how far out their side tracks run.
 *
 * A pin faces its gap. The outermost move to the sides where that saves a corner, where the face is
 * crowded, and on a diamond, whose tips are the places to meet it. The order of the edges stays.
 */
#ifndef SUGI_DRAW_ORTHOGONAL_SIDE_TRACKS_H
#define SUGI_DRAW_ORTHOGONAL_SIDE_TRACKS_H

#include "draw/orthogonal/plan.h"

/* Given the x coordinates: each pin's target, face and side track. */
void choose_side_tracks(OrthogonalPlan *plan);

/* Whether the pin has gone from a pointed face to a side. */
static inline bool leaves_by_tip(const OrthogonalPlan *plan, const Pin *pin) {
  return pin->way && !pin->ported && has_side_track(pin) &&
         plan->faces[pin->node].pointed[pin->way < 0];
}

/* Whether the node stands midway between the outermost nodes of a fan, as in a tree: they have no
 * other edge on that side. */
bool is_balanced(const Layered *layered, int node, int before);

/* Once the x are final: a pin whose edge would cross long edges in the gap does so beside its node
 * instead, from the side, and then runs straight. Tells whether any does. Spread the sides again. */
bool reach_over_vias(OrthogonalPlan *plan);

#endif
