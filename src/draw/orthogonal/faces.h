/* Which face of its node each pin takes, and where on it.
 *
 * A pin faces its gap. The outermost move to the node's sides where that saves a long edge a
 * corner, where the face is crowded, and on a diamond, whose tips are the places to meet it.
 */
#ifndef SUGI_DRAW_ORTHOGONAL_FACES_H
#define SUGI_DRAW_ORTHOGONAL_FACES_H

#include "draw/orthogonal/plan.h"

/* Before the x coordinates: fills plan->faces, and widens the nodes that will need lanes. */
void claim_lanes(OrthogonalPlan *plan);

/* Given the x coordinates: each pin's target, face and lane. Returns whether some pin of a pointed
 * node has gone to a side. */
bool choose_faces(OrthogonalPlan *plan);

/* The least that a lane keeps from the next vertex of its row, and from another lane. */
double lane_clearance(const Scene *scene);
#define LANE_PITCH 8.0

#endif
