/* Leaving a port, and going round the node's box. All points are from the node's centre. */
#ifndef SUGI_DRAW_COMMON_DETOUR_H
#define SUGI_DRAW_COMMON_DETOUR_H

#include "scene/curve.h"
#include "scene/scene.h"

/* Where an edge meets its node, and the axis direction in which it leaves. */
typedef struct {
  Point at, outward;
} Anchor;

/* Whether the port's field lies on the node's rim in the axis direction `side`. */
bool port_touches(const Outline *outline, const Port *port, Point side);

/* A compass point is where it is; of the two ways out of a corner, it takes the one nearer to
 * `wish`. Any other port is met in the middle of its side towards `wish`, an axis direction. */
Anchor port_anchor(const Outline *outline, const Port *port, Point wish);

/* Starts `curve` as a way from one anchor to another along `ring`, a box around the node. */
void curve_round_box(const Scene *scene, Anchor from, Anchor to, Box ring, Curve *curve);
/* Its corners, with both ends; returns how many. */
enum { MOST_CORNERS_ROUND_BOX = 8 };
int corners_round_box(Anchor from, Anchor to, Box ring, Point *corners);
/* Whether a way from one to the other would come back as it went. */
bool is_one_anchor(Anchor a, Anchor b);

#endif
