/* The corridor of free angles in which each spline may move.
 *
 * Needs:  splines as they were first laid, and a drawing that has all but them.
 * Gives:  each control point's `low` and `high`. A spline that stays between them passes every
 *         node, label, caption, loop and arc on the side where it did.
 * Costs:  for each of those, the controls on the rows that it covers.
 */
#ifndef SUGI_DRAW_RADIAL_CORRIDORS_H
#define SUGI_DRAW_RADIAL_CORRIDORS_H

#include "draw/radial/splines.h"
#include "scene/drawing.h"

void find_corridors(const RadialPlan *plan, const Drawing *drawing, PolarGrid *grid);

#endif
