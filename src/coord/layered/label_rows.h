/* Rows for edge labels.
 *
 * Needs:  an ordered layered graph.
 * Gives:  the same order with a row of vias in each marked gap. They stand in the order of their
 *         segments' midpoints, so two segments still cross once or not at all.
 * Costs:  O(m log m).
 */
#ifndef SUGI_COORD_LAYERED_LABEL_ROWS_H
#define SUGI_COORD_LAYERED_LABEL_ROWS_H

#include "graph/row_graph.h"

/* Takes the graph over and leaves it empty. `labelled` is by the level before the gap. */
RowGraph rows_with_labels(LevelGraph *graph, const bool *labelled);

#endif
