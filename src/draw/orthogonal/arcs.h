/* Edges within a level. Between neighbours they run level, with a jog if their ports ask for one.
 * Any other rises from its pins to a track above the band, over those that it encloses. */
#ifndef SUGI_DRAW_ORTHOGONAL_ARCS_H
#define SUGI_DRAW_ORTHOGONAL_ARCS_H

#include "draw/orthogonal/plan.h"

/* Needs the final x of all pins. Sets the arcs' heights and the bands' zones. */
void raise_square_arcs(OrthogonalPlan *plan);

/* By arc, to be freed: the x of the jog of each direct one. */
double *place_arc_jogs(const OrthogonalPlan *plan);

/* The corners of a visible arc that lie between the ways from its two pins, tail first. Proposes a
 * place for its label. */
void cross_level(const OrthogonalPlan *plan, int arc, double jog_x, Point from, Point to,
                 Polyline *path, Label *label);

#endif
