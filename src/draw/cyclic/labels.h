/* Edge labels in a cyclic drawing: beside the middle of the edge, outside the ring by choice, and
 * as far from other edges as can be, so that it is plain whose they are. Positions are counted in
 * levels, so a symmetric graph gets symmetric labels.
 *
 * Needs:  a layout and its routes.
 * Gives:  `label` and `xlabel` positions where one is clear; drawing_finish places the rest.
 */
#ifndef SUGI_DRAW_CYCLIC_LABELS_H
#define SUGI_DRAW_CYCLIC_LABELS_H

#include "draw/cyclic/layout.h"

/* Returns the trouble: 1 for each label with no clear spot, and a little for each that stands close
 * to a strange edge. Unless `lack` is NULL, lack[v] is raised for the gaps that hem those in. */
double place_cyclic_labels(const CyclicLayout *layout, Drawing *drawing, double *lack);
/* The same on a drawing of its own, as a trial. */
double label_trouble(const CyclicLayout *layout, double *lack);

#endif
