/* x coordinates after Brandes and Köpf (2001), with true widths.
 *
 * Needs:  an aligner of a layered graph.
 * Gives:  the average median of four runs, which keeps every distance and leaves the aligner's kept
 *         segments upright. Longest paths do the compaction, so there are no classes to shift.
 * Costs:  linear time.
 */
#ifndef SUGI_COORD_LAYERED_BRANDES_KOEPF_H
#define SUGI_COORD_LAYERED_BRANDES_KOEPF_H

#include "coord/alignment.h"
#include "graph/row_graph.h"

/* By vertex, to be freed. */
double *brandes_koepf(const Aligner *aligner, const Spacing *spacing);

#endif
