/* Where each pin stands on its face: evenly about the middle, which an upright edge keeps. */
#ifndef SUGI_DRAW_ORTHOGONAL_SPREADING_H
#define SUGI_DRAW_ORTHOGONAL_SPREADING_H

#include "draw/orthogonal/plan.h"

/* Needs the faces and targets. Fills `along`, and the `range` of pins with no port. */
void spread_pins(OrthogonalPlan *plan);
/* Only those on the sides. */
void spread_side_pins(OrthogonalPlan *plan);

/* The distance that two neighbours on a face need, for their arrowheads and their ends' labels. */
double pins_apart(const OrthogonalPlan *plan, const Pin *a, const Pin *b);

#endif
