/* The parts of a curve that show when it passes behind some boxes.
 *
 * Needs:  a curve, and boxes.
 * Gives:  ranges of its parameter. Its two ends always show.
 * Costs:  linear in the boxes, and in the length of the pieces that come near one.
 */
#ifndef SUGI_SCENE_INTERRUPTIONS_H
#define SUGI_SCENE_INTERRUPTIONS_H

#include "scene/curve.h"

/* From bounds[2i] to bounds[2i + 1] the curve shows. {0} is empty; free `bounds`. */
typedef struct {
  double *bounds;
  int count, capacity;
} ShownRanges;

/* Replaces the ranges. */
void find_shown_ranges(const Curve *curve, const Box *boxes, int box_count, ShownRanges *shown);

#endif
