/* The main line of a flowchart: a chain of steps, each of which has at most a leaf or two beside it.
 *
 * Needs:  rows, and their spacing.
 * Gives:  more weight on the line's segments, so that it is one straight column and no staircase.
 * Costs:  linear time.
 */
#ifndef SUGI_COORD_LAYERED_MAIN_LINE_H
#define SUGI_COORD_LAYERED_MAIN_LINE_H

#include "graph/row_graph.h"

void favour_main_lines(const RowGraph *rows, Spacing *spacing);

#endif
