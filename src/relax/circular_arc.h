/* Circular arcs and upright boxes or ellipses: how far apart they are, in constant time. */
#ifndef SUGI_RELAX_CIRCULAR_ARC_H
#define SUGI_RELAX_CIRCULAR_ARC_H

#include "scene/curve.h"

typedef struct {
  Point centre;
  Size size;
  bool round;
} Convex;

static inline double convex_reach(const Convex *shape, Point direction) {
  if (!shape->round) return size_reach(shape->size, direction);
  return point_length((Point){direction.x * shape->size.width, direction.y * shape->size.height}) /
         2;
}

static inline double box_gap(Box a, Box b) {
  return max_double(max_double(a.low.x - b.high.x, b.low.x - a.high.x),
                    max_double(a.low.y - b.high.y, b.low.y - a.high.y));
}
static inline Box convex_box(const Convex *shape) { return box_around(shape->centre, shape->size); }

/* A gap is never more than the true distance, and is negative where the two may overlap. */
double convex_gap(const Convex *a, const Convex *b);

/* The part that shows of an arc from the centre of one shape to that of another. */
typedef struct {
  Point centre;
  double radius, sense; /* +1 counterclockwise, -1 clockwise */
  double length;        /* in points, and negative if none shows */
  Point ends[2], headings[2], middle;
  Point along; /* the unit direction in its middle */
  Box box;
  Point whole[2]; /* the two centres */
} CircularArc;

/* `bend` is the angle by which it starts to the left of the straight line. */
CircularArc arc_between(const Convex *from, const Convex *to, double bend);
/* The unit direction from its circle's centre, at a share of its length. */
Point arc_radial(const CircularArc *arc, double share);
double arc_distance(const CircularArc *arc, Point p);
double arc_gap(const CircularArc *arc, const Convex *shape);
/* Counts those under the shapes too, but not a shared centre. Returns how many, and
 * sets *cosine to that of their angle. */
int arc_crossings(const CircularArc *a, const CircularArc *b, double *cosine);

/* From centre to centre, into an empty curve. */
void curve_bent_line(Curve *curve, Point from, Point to, double bend);

#endif
