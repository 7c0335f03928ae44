/* Choosing the roundest bends that are safe.
 *
 * A cubic that starts at the edge of its band is always safe, but turns tightly. One that starts on
 * the row's line is smooth, but cuts corners. Curved segments that overlap in x must agree, to keep
 * their common y coordinates, so each such group goes as deep as all of its members can.
 */
#ifndef SUGI_DRAW_SPLINE_ROUNDING_H
#define SUGI_DRAW_SPLINE_ROUNDING_H

#include "draw/spline/bends.h"

/* By segment, to be freed. */
Bend *choose_bends(const ControlMesh *mesh, const RowObstacles *obstacles);

#endif
