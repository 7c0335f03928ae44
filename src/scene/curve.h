/* A chain of cubic Béziers: 3n + 1 points. {0} is empty. */
#ifndef SUGI_SCENE_CURVE_H
#define SUGI_SCENE_CURVE_H

#include "scene/geometry.h"

typedef struct {
  Point *points;
  int count, capacity;
} Curve;

#define QUARTER_CIRCLE_HANDLE 0.5523 /* as a share of the radius */

/* Empties the curve and puts down its first point. */
void curve_start(Curve *curve, Point at);
void curve_line_to(Curve *curve, Point to);
void curve_cubic_to(Curve *curve, Point first_control, Point second_control, Point to);
/* Appends a spiral about `centre` whose radius is linear in the angle; equal radii give a circular
 * arc. Angles are radians, counterclockwise, and may differ by several turns. An empty curve is
 * started; any other should end where the spiral begins. */
void curve_spiral(Curve *curve, Point centre, double from_radius, double from_angle,
                  double to_radius, double to_angle);
/* Goes on along `other` backwards; both must end in one point. */
void curve_append_reversed(Curve *curve, const Curve *other);
void curve_reverse(Curve *curve);
void curve_free(Curve *curve);

static inline int curve_pieces(const Curve *curve) { return curve->count / 3; }
static inline Point curve_end(const Curve *curve) { return curve->points[curve->count - 1]; }

/* t runs from 0 to curve_pieces, one for each piece. */
Point curve_at(const Curve *curve, double t);
/* The unit tangent. */
Point curve_heading(const Curve *curve, double t);
/* Keeps only the part between the two parameters. */
void curve_trim(Curve *curve, double from, double to);
Box curve_bounds(const Curve *curve);

typedef struct {
  Point *points;
  int count, capacity;
} Polyline;

/* Replaces `line` by corners that follow the curve to within `tolerance`. Free line->points. */
void curve_flatten(const Curve *curve, double tolerance, Polyline *line);

#endif
