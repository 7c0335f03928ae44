/* Choosing the roundest bends that are safe.
 *
 * A cubic that starts at the edge of its band is always safe, but turns tightly. One that starts on
 * the row's line is smooth, but cuts corners. Curved segments that overlap in x must agree, to keep
 * their common y coordinates, so each such group goes as deep as all of its members can.
 *
 * That still leaves a sharp turn where a long, flat segment meets an upright run. Such a corner is
 * then rounded alone, if comparing it with the gap's other segments shows no new crossing.
 */
#ifndef SUGI_DRAW_LAYERED_ROUNDING_H
#define SUGI_DRAW_LAYERED_ROUNDING_H

#include "draw/layered_bends.h"

/* By segment, to be freed. */
Bend *choose_bends(const Gates *gates, const Solids *solids);

#endif
