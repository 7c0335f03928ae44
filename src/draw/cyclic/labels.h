/* Edge labels in a cyclic drawing: beside the middle of the edge, and outside the ring by choice.
 * Positions are counted in levels, so a symmetric graph gets symmetric labels.
 *
 * Needs:  a layout.
 * Gives:  proposals for drawing_settle, which moves those that are not sound.
 */
#ifndef SUGI_DRAW_CYCLIC_LABELS_H
#define SUGI_DRAW_CYCLIC_LABELS_H

#include "draw/cyclic/layout.h"

void propose_cyclic_labels(const CyclicLayout *layout, Drawing *drawing);

/* How many find no sound spot, on a trial drawing. Unless `lack` is NULL, lack[v] is raised for the
 * gaps that hem those in. */
int count_crowded_labels(const CyclicLayout *layout, double *lack);

#endif
