/* The rim of an outerplanar block, by taking away nodes of degree two (Mitchell 1979).
 *
 * Needs:  a biconnected graph.
 * Gives:  its nodes in an order with no crossing, to be freed; NULL when it has none.
 * Costs:  expected linear time.
 */
#ifndef SUGI_SIFT_CIRCULAR_OUTERPLANAR_H
#define SUGI_SIFT_CIRCULAR_OUTERPLANAR_H

#include "sift/circular/chords.h"

int *outerplanar_rim(const ChordGraph *graph);

#endif
