/* The tracks of each gap: first the height that they claim, then their y. */
#ifndef SUGI_DRAW_ORTHOGONAL_GAPS_H
#define SUGI_DRAW_ORTHOGONAL_GAPS_H

#include "draw/orthogonal/plan.h"

/* Before the x coordinates: an edge that is cut at the side of a box needs a stub outside it. */
void claim_room_beside_boxes(Layered *layered);

/* Needs the final x of all pins and vertices. Fills the plan's wires. */
void claim_tracks(OrthogonalPlan *plan);

/* A wire's piece lies at middle + scale * its y. */
typedef struct {
  double middle, scale;
} TrackScale;

/* Between two coordinates that bound the tracks themselves. */
TrackScale fit_tracks(double low, double high, double height);
/* Needs the stacked rows. */
TrackScale tracks_after(const OrthogonalPlan *plan, int row);

#endif
