/* Ending a route on its nodes' outlines, with room for the arrowheads. The renderer does neither.
 */
#ifndef SUGI_DRAW_COMMON_CLIPPING_H
#define SUGI_DRAW_COMMON_CLIPPING_H

#include "scene/drawing.h"

/* With lhead or ltail, the route ends on that cluster's box or band, if it has one. */
void clip_route(const Scene *scene, int edge, Drawing *drawing);

/* The parameter at which the curve is first so far from its start, or else that of its end. */
double time_at_distance(const Curve *curve, double distance);
/* Takes off the part at one end that lies within `distance` of that end. */
void shorten_curve(Curve *curve, End end, double distance);

#endif
