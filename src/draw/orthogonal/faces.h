/* How much of each side of a node can hold pins, and the room that its side tracks will need. */
#ifndef SUGI_DRAW_ORTHOGONAL_FACES_H
#define SUGI_DRAW_ORTHOGONAL_FACES_H

#include "draw/orthogonal/plan.h"

#define SIDE_TRACK_PITCH 8.0
#define CRAMMED_PITCH 2.8      /* of pins whose lines can only just be told apart */
#define TOLERABLE_SQUEEZE 0.88 /* arrowheads do not touch yet */

/* Before the x coordinates: fills plan->faces, and widens the nodes that will need side tracks. */
void measure_faces(OrthogonalPlan *plan);

/* The share of their breadths that the pins on a face get; at most 1. */
double face_squeeze(const OrthogonalPlan *plan, int node, PinRow row);
/* Whether the face is pointed, and has pins to give to the tips of the sides. */
bool spreads_to_tips(const OrthogonalPlan *plan, int node, PinRow row);

/* The least that a side track keeps from the next vertex of its row. */
double side_track_clearance(const Scene *scene);

#endif
