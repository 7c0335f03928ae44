/* Level sweeps by barycenter (Sugiyama et al. 1981) or median (Eades and Wormald 1994).
 *
 * Needs:  an attempt whose order obeys the rules.
 * Gives:  the order after each pass down or up, offered to the attempt, which ends at its best.
 *         Vertices with equal keys keep their order; those with no neighbour keep their places.
 * Costs:  O(m log m) a sweep.
 */
#ifndef SUGI_SIFT_LAYERED_BARYCENTER_H
#define SUGI_SIFT_LAYERED_BARYCENTER_H

#include "sift/layered/attempt.h"

typedef enum { BY_BARYCENTER, BY_MEDIAN } Centre;

void sweep_by_centres(Attempt *attempt, Centre centre, int sweeps);

#endif
