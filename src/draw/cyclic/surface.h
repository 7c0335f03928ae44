/* Where the intermediate drawing lies on the page (Bachmaier et al. 2012, section 2).
 *
 * A point of the intermediate drawing is x along its level, in points, and y in levels. Level k is
 * level 0 again; only the strip draws the two apart. The pitch sets the size of every view.
 */
#ifndef SUGI_DRAW_CYCLIC_SURFACE_H
#define SUGI_DRAW_CYCLIC_SURFACE_H

#include "scene/scene.h"

typedef enum { VIEW_RING, VIEW_STRIP, VIEW_CYLINDER } View;

typedef struct {
  View view;
  Flow flow; /* of the strip, and of the cylinder's near side */
  int level_count;
  double turn; /* in full turns */
  bool clockwise;
  double outward;  /* +1 or -1: the direction of x that leads out of the ring */
  bool from_right; /* the end of the cylinder into which one looks */
  double inner_x;  /* the innermost x of the ring */
  double pitch;    /* the way from one level to the next; in the ring, at inner_x */
} Surface;

/* The level at which the strip starts; 0 in the other views. */
int surface_first_level(const Surface *surface);
/* The y of a level, from 0 to k-1. */
int surface_row(const Surface *surface, int level);

Point surface_point(const Surface *surface, double x, double y);
/* The unit direction in which x grows. */
Point surface_across(const Surface *surface, double y);
/* The derivative of surface_point by y. */
Point surface_along(const Surface *surface, double x, double y);
/* The way from one level to the next at this x, before any projection. */
double surface_pitch(const Surface *surface, double x);
/* The angle between two levels; 0 for the strip. */
double surface_step(const Surface *surface);
/* From -1 at the back of the cylinder to 1 at its front. */
double surface_nearness(const Surface *surface, double y);

/* For the ring and the strip: the x, and the change in y, of the point that lies `offset` from a
 * vertex at `x` when measured across and along. */
Point surface_beside(const Surface *surface, double x, Point offset);

#endif
