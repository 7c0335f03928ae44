#include "sift/layered/leeway.h"

#include "base/numbers.h"

static void keep_pairs(const Arrangement *arrangement, int block, Leeway *leeway) {
  const Digraph *before = &arrangement->part->rules.before;
  if (!before->edge_count) return;
  int first = block_first_vertex(arrangement, block),
      end = first + block_length(arrangement, block);
  for (int k = before->in.start[first]; k < before->in.start[end]; k++) {
    int left = arrangement->block_of[before->tail[before->in.items[k]]];
    if (!arrangement->moving[left])
      leeway->first = max_int(leeway->first, arrangement->rank[left] + 1);
  }
  for (int k = before->out.start[first]; k < before->out.start[end]; k++) {
    int right = arrangement->block_of[before->head[before->out.items[k]]];
    if (!arrangement->moving[right]) leeway->end = min_int(leeway->end, arrangement->rank[right]);
  }
}

/* A walk away from a node or cluster that moves, over the nodes that stay. */
typedef struct {
  Arrangement *arrangement;
  int from, step, stop; /* ranks */
} Walk;

/* The rank of the next node after `rank`, or `stop`. */
static int next_node(const Walk *walk, int rank) {
  const Arrangement *arrangement = walk->arrangement;
  for (rank += walk->step; rank != walk->stop; rank += walk->step) {
    int block = arrangement->order[rank];
    if (!is_via(&arrangement->part->graph, block) && !arrangement->moving[block]) break;
  }
  return rank;
}

static int cluster_at(const Walk *walk, int rank) {
  return walk->arrangement->part->graph.clusters.of_node[walk->arrangement->order[rank]];
}

static int cluster_shared_with_next(const Walk *walk, int cluster) {
  int rank = next_node(walk, walk->from);
  if (rank == walk->stop) return 0;
  return common_cluster(&walk->arrangement->part->graph.clusters, cluster, cluster_at(walk, rank));
}

/* Returns the rank of the first node that may not be passed, or else any at or beyond `limit`. */
static int walk_within(const Walk *walk, int home, bool passes_clusters, int limit) {
  const Clusters *clusters = &walk->arrangement->part->graph.clusters;
  int rank = next_node(walk, walk->from);
  for (int last = -1; rank != walk->stop; last = rank, rank = next_node(walk, rank)) {
    int cluster = cluster_at(walk, rank);
    if (passes_clusters ? !cluster_holds(clusters, home, cluster) : cluster != home) break;
    if (last >= 0 && common_cluster(clusters, cluster_at(walk, last), cluster) != home) {
      walk->arrangement->change[last] += walk->step * PROHIBITIVE;
      if ((limit - rank) * walk->step > 0)
        walk->arrangement->change[rank] -= walk->step * PROHIBITIVE;
    }
    if ((limit - rank) * walk->step <= 0) break;
  }
  return rank;
}

/* What moves lies directly in `cluster`, and has rank `rank` among those from `first` to `end`. */
static void keep_clusters(Arrangement *arrangement, int cluster, int rank, Leeway among,
                          Leeway *leeway) {
  Walk left = {arrangement, rank, -1, among.first - 1}, right = {arrangement, rank, 1, among.end};
  int home =
      max_int(cluster_shared_with_next(&left, cluster), cluster_shared_with_next(&right, cluster));
  bool passes = !arrangement->by_rows || home == cluster;
  leeway->first = max_int(leeway->first, walk_within(&left, home, passes, leeway->first - 1) + 1);
  leeway->end = min_int(leeway->end, walk_within(&right, home, passes, leeway->end));
}

Leeway leeway_of_block(Arrangement *arrangement, const Scope *scope, int block) {
  const LevelGraph *graph = &arrangement->part->graph;
  Leeway leeway = {scope->first, scope->end};
  keep_pairs(arrangement, block, &leeway);
  if (!has_clusters(&graph->clusters) || is_via(graph, block)) return leeway;
  const int *row = &graph->rows.start[graph->level[block]];
  Leeway among = arrangement->by_rows ? (Leeway){row[0], row[1]} : (Leeway){0, arrangement->count};
  keep_clusters(arrangement, graph->clusters.of_node[block], arrangement->rank[block], among,
                &leeway);
  return leeway;
}

Leeway leeway_of_cluster(Arrangement *arrangement, int cluster, const int *blocks, int count) {
  Leeway all = {0, arrangement->count}, leeway = all;
  for (int i = 0; i < count; i++) keep_pairs(arrangement, blocks[i], &leeway);
  keep_clusters(arrangement, arrangement->part->graph.clusters.parent[cluster],
                arrangement->rank[blocks[0]], all, &leeway);
  return leeway;
}
