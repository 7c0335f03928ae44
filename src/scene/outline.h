/* The outermost outline of a node, about its centre. */
#ifndef SUGI_SCENE_OUTLINE_H
#define SUGI_SCENE_OUTLINE_H

#include "base/memory.h"
#include "scene/geometry.h"

typedef struct {
  Size size;
  int corner_count; /* 0 for an ellipse */
  const Point *corners;
  Size small_ellipse; /* the one drawn, where fixedsize=shape lets the label stick out; else none */
} Outline;

Outline box_outline(Size size, Arena *arena);

bool outline_contains(const Outline *outline, Point p);
/* The largest point_dot(p, direction) over the outline, for a unit direction. */
double outline_reach(const Outline *outline, Point direction);
/* The radius of the smallest circle about the centre that holds it. */
double outline_radius(const Outline *outline);
/* Where a ray from the centre leaves it. */
Point outline_exit(const Outline *outline, Point direction);

typedef struct {
  Point at, normal; /* the normal is a unit vector, outwards */
} RimPoint;

/* Where a ray from a point inside leaves it for the last time. */
RimPoint outline_hit(const Outline *outline, Point from, Point direction);
/* The one at which edges end: smaller, where fixedsize=shape lets the label stick out. */
static inline Outline drawn_outline(const Outline *outline) {
  bool small = outline->small_ellipse.width > 0 || outline->small_ellipse.height > 0;
  return small ? (Outline){.size = outline->small_ellipse} : *outline;
}

#endif
