/* How the segments leave their vertices.
 *
 * Needs:  a measured plan whose distances hold.
 * Gives:  for both ends of each segment, its way through the zones, as near the plain spiral as the
 *         neighbours allow. Departures keep the order of their vertices, and at one vertex that of
 *         their other ends. A long edge has one slope on both sides of a via.
 * Costs:  O(m log m).
 */
#ifndef SUGI_DRAW_RADIAL_DEPARTURES_H
#define SUGI_DRAW_RADIAL_DEPARTURES_H

#include "draw/radial/plan.h"

typedef enum { OUTWARD, INWARD } Heading;

/* At a depth d from its circle, it lies `aside + slope * d` counterclockwise of its vertex.
 * It gains the angle `aside` within the node zone. */
typedef struct {
  double aside, slope;
} Departure;

/* Depths from a circle, towards the next one. */
typedef struct {
  double nodes, open; /* where the node zone ends, and where the open gap begins */
  double aim;         /* how far the departures keep their order, if they were to go straight on */
} Depths;

Depths zone_depths(const RadialPlan *plan, int level, Heading heading);

/* Two for each segment, by the Heading in which it leaves that end. To be freed. */
Departure *plan_departures(const RadialPlan *plan);

#endif
