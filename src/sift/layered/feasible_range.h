/* Where the rules let a block or a cluster go.
 *
 * Needs:  an arrangement that obeys the rules, with the swap costs of the move in `change`.
 * Gives:  the ranks that may be passed. Stopping inside a foreign cluster is made prohibitive in
 *         `change`. By rows no cluster passes another, since they may meet on other levels too.
 * Costs:  linear in the scope, times the depth of the clusters.
 */
#ifndef SUGI_SIFT_LAYERED_FEASIBLE_RANGE_H
#define SUGI_SIFT_LAYERED_FEASIBLE_RANGE_H

#include "sift/layered/arrangement.h"

#define PROHIBITIVE (INT64_C(1) << 60)

typedef struct {
  int first, end;
} RankRange;

RankRange feasible_for_block(Arrangement *arrangement, const Scope *scope, int block);

/* For the `moving` blocks, which are the cluster's nodes and some vias, to stand side by side. */
RankRange feasible_for_cluster(Arrangement *arrangement, int cluster, const int *blocks, int count);

#endif
