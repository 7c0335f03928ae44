/* Edge labels in a cyclic drawing: beside the middle of the edge, outside the ring by choice, and
 * as far from other edges as can be, so that it is plain whose they are. Positions are counted in
 * levels, so a symmetric graph gets symmetric labels.
 *
 * Needs:  a layout and its routes.
 * Gives:  `label` and `xlabel` positions where there is a clear one; drawing_finish places the
 * rest.
 */
#ifndef SUGI_DRAW_CYCLIC_LABELS_H
#define SUGI_DRAW_CYCLIC_LABELS_H

#include "draw/cyclic_layout.h"

/* Returns how many labels found no clear spot. Unless `lack` is NULL, lack[v] is raised for the
 * gaps after the vertices v that hem those in. */
int place_cyclic_labels(const CyclicLayout *layout, Drawing *drawing, double *lack);
/* The same on a drawing of its own, as a trial. */
int count_homeless_labels(const CyclicLayout *layout, double *lack);

#endif
