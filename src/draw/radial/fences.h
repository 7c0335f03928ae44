/* Fencing the strands off from all else in the picture.
 *
 * Needs:  strands as they were first laid, and a drawing that has all but them.
 * Gives:  each knot's `low` and `high`. A strand that stays between them passes every node, label,
 *         caption, loop and arc on the side where it did.
 * Costs:  for each of those, the knots on the hoops that it covers.
 */
#ifndef SUGI_DRAW_RADIAL_FENCES_H
#define SUGI_DRAW_RADIAL_FENCES_H

#include "draw/radial/strands.h"
#include "scene/drawing.h"

void fence_strands(const RadialPlan *plan, const Drawing *drawing, Strands *strands);

#endif
