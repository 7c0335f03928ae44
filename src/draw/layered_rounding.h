/* How far into the bands the gaps' cubics reach.
 *
 * A cubic that starts at the edge of its band is always safe, but turns tightly. One that starts on
 * the row's line is smooth, but cuts corners. Curved segments that overlap in x must agree, to keep
 * their common y coordinates, so each such group goes as deep as all of its members safely can.
 */
#ifndef SUGI_DRAW_LAYERED_ROUNDING_H
#define SUGI_DRAW_LAYERED_ROUNDING_H

#include "draw/layered_solids.h"

/* By control point, to be freed: 0 for the edge of the band, up to 1 for the row's line. */
float *rounding_depths(const Gates *gates, const Solids *solids);

/* Whether the edge turns at the control point. */
bool is_corner(const Gates *gates, int control);

/* Where the cubic ends, on the straight run that leads to the control point. */
Point rounding_end(const Gates *gates, int control, double depth);

#endif
