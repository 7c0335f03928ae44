/* Finding a spot for each label that its style has not placed.
 *
 * Needs:  clipped routes, and `area` around all that is drawn so far.
 * Gives:  spots clear of nodes and other labels, and of edges too where one is near enough.
 */
#ifndef SUGI_DRAW_COMMON_LABELS_H
#define SUGI_DRAW_COMMON_LABELS_H

#include "scene/drawing.h"

void place_remaining_labels(const Scene *scene, Box area, Drawing *drawing);

#endif
