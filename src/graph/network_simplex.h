/* Ranks of least total weighted length (Gansner et al. 1993, section 2.3).
 *
 * Needs:  edges with weights of at least 0, whose sum fits 62 bits. Without a feasible start they
 *         must form no cycle; with one, cycles and negative lengths are fine. Self-loops are
 *         ignored.
 * Gives:  ranks with rank[head] - rank[tail] >= min_length on every edge, which minimize the sum of
 *         weight * (rank[head] - rank[tail]). Each component is spanned by edges of exactly their
 *         least length, and its lowest rank is 0. Fails if a rank does not fit an int.
 * Costs:  O(m log n) for a first tree; then each exchange costs the smaller side of its cut.
 */
#ifndef SUGI_GRAPH_NETWORK_SIMPLEX_H
#define SUGI_GRAPH_NETWORK_SIMPLEX_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
  int node_count, edge_count;
  const int *tail, *head;
  const int *min_length; /* NULL for all 1 */
  const int64_t *weight; /* NULL for all 1 */
  bool has_start;        /* `rank` comes in feasible, and the result costs no more than it */
  /* Visits of nodes and edges, 5 to 30 ns each, after which the best ranks so far are returned.
   * 0 gives a bound that only huge problems reach. */
  int64_t work_limit;
  double deadline; /* that of a Search; 0 for none */
  /* Unless it is NULL, gets for each node the first of its group. Groups can move against each other
   * at no cost, as far as the least lengths allow. */
  int *group;
} RankProblem;

/* Returns whether the ranks are proven optimal. They are feasible either way. */
bool network_simplex(const RankProblem *problem, int *rank);

#endif
