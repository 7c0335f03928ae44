#include "sift/layered/feasible_range.h"

#include "base/numbers.h"

static void keep_pairs(const Arrangement *arrangement, int block, RankRange *range) {
  const Digraph *before = &arrangement->part->rules.before;
  if (!before->edge_count) return;
  int first = block_first_vertex(arrangement, block),
      end = first + block_length(arrangement, block);
  for (int k = before->in.start[first]; k < before->in.start[end]; k++) {
    int left = arrangement->block_of[before->tail[before->in.items[k]]];
    if (!arrangement->moving[left])
      range->first = max_int(range->first, arrangement->rank[left] + 1);
  }
  for (int k = before->out.start[first]; k < before->out.start[end]; k++) {
    int right = arrangement->block_of[before->head[before->out.items[k]]];
    if (!arrangement->moving[right]) range->end = min_int(range->end, arrangement->rank[right]);
  }
}

/* A walk away from a node or cluster that moves, over the nodes that stay. */
typedef struct {
  Arrangement *arrangement;
  int from, step, stop; /* ranks */
} RankWalk;

/* The rank of the next node after `rank`, or `stop`. */
static int next_node(const RankWalk *walk, int rank) {
  const Arrangement *arrangement = walk->arrangement;
  for (rank += walk->step; rank != walk->stop; rank += walk->step) {
    int block = arrangement->order[rank];
    if (!is_via(&arrangement->part->graph, block) && !arrangement->moving[block]) break;
  }
  return rank;
}

static int cluster_at(const RankWalk *walk, int rank) {
  return walk->arrangement->part->graph.clusters.of_node[walk->arrangement->order[rank]];
}

static int cluster_shared_with_next(const RankWalk *walk, int cluster) {
  int rank = next_node(walk, walk->from);
  if (rank == walk->stop) return 0;
  return common_cluster(&walk->arrangement->part->graph.clusters, cluster, cluster_at(walk, rank));
}

/* Returns the rank of the first node that may not be passed, or else any at or beyond `limit`. */
static int walk_within(const RankWalk *walk, int home, bool passes_clusters, int limit) {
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
static void keep_clusters(Arrangement *arrangement, int cluster, int rank, RankRange among,
                          RankRange *range) {
  RankWalk left = {arrangement, rank, -1, among.first - 1},
           right = {arrangement, rank, 1, among.end};
  int home =
      max_int(cluster_shared_with_next(&left, cluster), cluster_shared_with_next(&right, cluster));
  bool passes = !arrangement->by_rows || home == cluster;
  range->first = max_int(range->first, walk_within(&left, home, passes, range->first - 1) + 1);
  range->end = min_int(range->end, walk_within(&right, home, passes, range->end));
}

RankRange feasible_for_block(Arrangement *arrangement, const Scope *scope, int block) {
  const LevelGraph *graph = &arrangement->part->graph;
  RankRange range = {scope->first, scope->end};
  keep_pairs(arrangement, block, &range);
  if (!has_clusters(&graph->clusters) || is_via(graph, block)) return range;
  const int *row = &graph->rows.start[graph->level[block]];
  RankRange among =
      arrangement->by_rows ? (RankRange){row[0], row[1]} : (RankRange){0, arrangement->count};
  keep_clusters(arrangement, graph->clusters.of_node[block], arrangement->rank[block], among,
                &range);
  return range;
}

RankRange feasible_for_cluster(Arrangement *arrangement, int cluster, const int *blocks,
                               int count) {
  RankRange all = {0, arrangement->count}, range = all;
  for (int i = 0; i < count; i++) keep_pairs(arrangement, blocks[i], &range);
  keep_clusters(arrangement, arrangement->part->graph.clusters.parent[cluster],
                arrangement->rank[blocks[0]], all, &range);
  return range;
}
