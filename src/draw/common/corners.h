/* From level and upright pieces to a curve. */
#ifndef SUGI_DRAW_COMMON_CORNERS_H
#define SUGI_DRAW_COMMON_CORNERS_H

#include "scene/curve.h"
#include "scene/scene.h"

/* Goes on to the point. A piece of no length is left out, and one in line with the last joins it.
 */
void path_add(Polyline *path, Point to);
double path_length(const Polyline *path);

/* Starts `curve` as the path, with each corner a quarter circle: of `radius`, or as large as its two
 * pieces allow. `straight` says how much stays straight at the start and at the end. */
void round_path(const Polyline *path, double radius, const double straight[2], Curve *curve);
/* The same for a curved picture: quarters of ellipses, as large as they can be. Polylines get none. */
void sweep_path(const Scene *scene, const Polyline *path, Curve *curve);
/* The same by sugi_corner, straight behind the arrowheads. */
void round_route(const Scene *scene, const SceneEdge *edge, const Polyline *path, Curve *curve);

#endif
