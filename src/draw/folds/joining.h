/* Putting drawn strips side by side, and carrying the cut edges from each to the next.
 *
 * Needs:  strips whose drawings are finished. It trims and moves those.
 * Gives:  a settled drawing of the whole. The edges of one cut turn in nested curves, and so cross
 *         nothing between the strips.
 * Costs:  linear time.
 */
#ifndef SUGI_DRAW_FOLDS_JOINING_H
#define SUGI_DRAW_FOLDS_JOINING_H

#include "draw/folds/strips.h"

void join_strips(const Scene *scene, Strip *strips, int count, Drawing *drawing);

#endif
