/* Pressing a layout into a width.
 *
 * Needs:  x coordinates that keep the spacing, with the `upright` segments upright.
 * Gives:  the shortest edges within spacing->most_width, or within the least width that the rows
 *         allow. Long edges bend only if they cannot stay upright there.
 * Costs:  linear time, and one tightening.
 */
#ifndef SUGI_COORD_LAYERED_SQUEEZE_H
#define SUGI_COORD_LAYERED_SQUEEZE_H

#include "graph/row_graph.h"

void squeeze(const RowGraph *rows, const Spacing *spacing, const bool *upright, double *x);

#endif
