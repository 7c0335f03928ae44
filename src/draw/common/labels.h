/* The search for each label's spot, in every style.
 *
 * A spot is sound if nothing touches the label, and its own edge or node is nearer than any other.
 * A spot that the style has proposed is kept if it is sound, or if no better one is found.
 *
 * Needs:  clipped routes.
 * Gives:  a spot for every label. One that is not sound is marked as crowded; it lies on a node or
 *         another label only if the style proposed that.
 * Costs:  a bounded number of spots for each label, and once much work is spent the edges are
 *         no longer looked at.
 */
#ifndef SUGI_DRAW_COMMON_LABELS_H
#define SUGI_DRAW_COMMON_LABELS_H

#include "scene/drawing.h"

void place_labels(const Scene *scene, Drawing *drawing);

#endif
