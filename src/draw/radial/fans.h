/* How the segments leave their vertices.
 *
 * Needs:  a measured plan whose distances hold.
 * Gives:  for both ends of each segment, a course through the band and belt. It follows the plain
 *         spiral as far as the neighbours leave room. Around a circle the courses keep the order of
 *         their vertices, and at one vertex that of their other ends. A long edge has one slope on
 *         both sides of a via.
 * Costs:  O(m log m).
 */
#ifndef SUGI_DRAW_RADIAL_FANS_H
#define SUGI_DRAW_RADIAL_FANS_H

#include "draw/radial/plan.h"

typedef enum { OUTWARD, INWARD } Heading;

/* At a depth d from its circle, the course lies `aside + slope * d` counterclockwise of its vertex.
 * It gains the angle `aside` within the band. */
typedef struct {
  double aside, slope;
} Course;

/* Depths from a circle, towards the next one. */
typedef struct {
  double band, open; /* where the band ends, and where the open gap begins */
  double aim;        /* how far the courses keep their order, if they were to go straight on */
} Depths;

Depths fan_depths(const RadialPlan *plan, int level, Heading heading);

/* Two for each segment, by the Heading in which it leaves that end. To be freed. */
Course *plan_courses(const RadialPlan *plan);

#endif
