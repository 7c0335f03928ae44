/* A faint circle for each level, broken where its caption stands.
 *
 * Needs:  a drawing of the plan with all its nodes and edges.
 * Gives:  captions clear of those, lined up in one direction as far as there is room.
 */
#ifndef SUGI_DRAW_RADIAL_GUIDES_H
#define SUGI_DRAW_RADIAL_GUIDES_H

#include "draw/radial/room.h"
#include "scene/drawing.h"

/* Where a caption finds no clear spot, marks its ring as crowded and returns false: the picture
 * must then be placed and drawn again. */
bool radial_draw_guides(RadialPlan *plan, Drawing *drawing);

#endif
