#include "refine/levels/level_cost.h"

#include "base/numbers.h"
#include "refine/levels/prices.h"

#include <math.h>

/* The levels of a cluster's placed nodes. Those in use carry the drawing's latest mark. */
typedef struct {
  int first, last, in_use;
} ClusterLevels;

static ClusterLevels levels_of_cluster(LevelDrawing *drawing, int cluster) {
  const Groups *nodes = &drawing->problem->nodes_by_cluster;
  int end = nodes->start[drawing->problem->clusters.end[cluster]];
  ClusterLevels levels = {drawing->level_count, NONE, 0};
  drawing->mark++;
  for (int i = nodes->start[cluster]; i < end; i++) {
    int level = drawing->level[nodes->items[i]];
    if (level == NONE || drawing->rows[level].mark == drawing->mark) continue;
    drawing->rows[level].mark = drawing->mark;
    levels = (ClusterLevels){min_int(levels.first, level), max_int(levels.last, level),
                             levels.in_use + 1};
  }
  drawing->work += 2 * (end - nodes->start[cluster]);
  return levels;
}

/* A wide box wastes more with each level. On a level with none of its nodes nothing holds edges out. */
static Cost cost_of_cluster(const RefineProblem *problem, int cluster, ClusterLevels levels) {
  if (levels.in_use == 0) return 0;
  const int *start = problem->nodes_by_cluster.start;
  int size = start[problem->clusters.end[cluster]] - start[cluster],
      height = levels.last - levels.first;
  return (Cost)((double)problem->prices.cluster_level * sqrt(size)) * height +
         (Cost)PRICE_OF_HOLE * (height + 1 - levels.in_use);
}

/* Each two alike nodes on different levels share the price of one that stands alone. */
static Cost price_of_parting(const RefineProblem *problem, int node) {
  return problem->prices.split /
         max_int(group_size(&problem->alike_nodes, problem->alike[node]) - 1, 1);
}

static void add_split_costs(LevelDrawing *drawing, int node, int first, int last, Cost *costs) {
  const RefineProblem *problem = drawing->problem;
  const Groups *alike = &problem->alike_nodes;
  Cost price = price_of_parting(problem, node), all = 0;
  for (int class = problem->alike[node], i = alike->start[class]; i < alike->start[class + 1];
       i++) {
    int level = drawing->level[alike->items[i]];
    if (level == NONE) continue;
    all += price;
    if (first <= level && level <= last) costs[level - first] -= price;
  }
  for (int level = first; level <= last; level++) costs[level - first] += all;
  drawing->work += group_size(alike, problem->alike[node]);
}

void add_level_costs(LevelDrawing *drawing, int node, int first, int last, Cost *costs) {
  const RefineProblem *problem = drawing->problem;
  Cost slope = PRICE_OF_DEPTH, length = 0; /* on level 0 */
  for (Travel heading = DOWNWARD; heading <= UPWARD; heading++) {
    const Groups *edges = edges_leaving(problem, heading);
    for (int i = edges->start[node]; i < edges->start[node + 1]; i++) {
      int e = edges->items[i], other = edge_origin(problem, e, opposite(heading));
      if (!is_placed(drawing, other)) continue;
      slope -= level_step(heading) * price_of_length(problem, e);
      length += level_step(heading) * price_of_length(problem, e) * drawing->level[other];
      int tight = drawing->level[other] - level_step(heading) * problem->edges[e].min_length;
      length += problem->prices.slack;
      if (first <= tight && tight <= last) costs[tight - first] -= problem->prices.slack;
    }
  }
  for (int level = first; level <= last; level++)
    costs[level - first] +=
        length + slope * level + (drawing->rows[level].node_count ? 0 : problem->prices.level);
  if (serves_reader(problem)) add_split_costs(drawing, node, first, last, costs);
  for (int c = problem->clusters.of_node[node]; c > 0; c = problem->clusters.parent[c]) {
    ClusterLevels levels = levels_of_cluster(drawing, c);
    Cost without = cost_of_cluster(problem, c, levels);
    for (int level = first; level <= last; level++) {
      if (drawing->rows[level].mark == drawing->mark) continue;
      ClusterLevels with = {min_int(levels.first, level), max_int(levels.last, level),
                            levels.in_use + 1};
      costs[level - first] += cost_of_cluster(problem, c, with) - without;
    }
  }
}

Cost cost_of_levels(LevelDrawing *drawing) {
  const RefineProblem *problem = drawing->problem;
  Cost cost = 0;
  for (int level = 0; level < drawing->level_count; level++)
    if (drawing->rows[level].node_count)
      cost +=
          problem->prices.level + (Cost)PRICE_OF_DEPTH * level * drawing->rows[level].node_count;
  for (int e = 0; e < problem->graph.edge_count; e++) {
    int length = drawing->level[problem->graph.head[e]] - drawing->level[problem->graph.tail[e]];
    cost += price_of_length(problem, e) * length +
            (length > problem->edges[e].min_length ? problem->prices.slack : 0);
  }
  for (int c = 1; c < problem->clusters.count; c++)
    cost += cost_of_cluster(problem, c, levels_of_cluster(drawing, c));
  return cost;
}
