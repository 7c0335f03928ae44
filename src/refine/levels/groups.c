#include "refine/levels/groups.h"

enum {
  MOST_DEGREE = 5,      /* of a neighbour that joins; a busier one would take most of the work */
  MOST_WITH_LEAVES = 9, /* members, after which no more leaves join */
};
static const double CHANCE_TO_GROW = 0.65;
static const double CHANCE_TO_WAIT = 0.8;
static const double CHANCE_OF_CLUSTER = 0.3; /* in a round */

static bool is_member(const MovingGroup *group, int node) {
  for (int i = 0; i < group->count; i++)
    if (group->node[i] == node) return true;
  return false;
}

static void add_member(const RefineProblem *problem, MovingGroup *group, int node, int parent,
                       int edge) {
  if (group->count == MOST_MEMBERS || is_member(group, node) || is_pinned(problem, node)) return;
  group->node[group->count] = node;
  group->parent[group->count] = parent;
  group->edge[group->count++] = edge;
}

static int nth_edge(const Digraph *graph, int node, int index) {
  int outgoing = group_size(&graph->out, node);
  return index < outgoing ? graph->out.items[graph->out.start[node] + index]
                          : graph->in.items[graph->in.start[node] + index - outgoing];
}

static void add_neighbour(const RefineProblem *problem, MovingGroup *group, int member, int edge) {
  if (problem->edges[edge].min_length > 1) return;
  add_member(problem, group, digraph_other_end(&problem->graph, edge, group->node[member]), member,
             is_flat(problem, edge) ? NONE : edge);
}

/* Unless all of a class move, none can leave its level. */
static void add_classmates(const RefineProblem *problem, MovingGroup *group, int member,
                           const Groups *classes, const int *class_of) {
  int class = class_of[group->node[member]];
  if (group->count + group_size(classes, class) > MOST_MEMBERS / 2) return;
  for (int i = classes->start[class]; i < classes->start[class + 1]; i++)
    add_member(problem, group, classes->items[i], member, NONE);
}

static void add_leaves(const RefineProblem *problem, MovingGroup *group, int member) {
  int node = group->node[member], degree = node_degree(problem, node);
  for (int i = 0; i < degree && group->count < MOST_WITH_LEAVES; i++) {
    int edge = nth_edge(&problem->graph, node, i);
    if (node_degree(problem, digraph_other_end(&problem->graph, edge, node)) == 1)
      add_neighbour(problem, group, member, edge);
  }
}

static void add_cluster(const RefineProblem *problem, MovingGroup *group, int cluster) {
  const Clusters *clusters = &problem->clusters;
  const Groups *nodes = &problem->nodes_by_cluster;
  int next = nodes->start[cluster], end = nodes->start[clusters->end[cluster]];
  for (int member = 0; member < group->count; member++) {
    for (int i = 0; i < node_degree(problem, group->node[member]); i++) {
      int edge = nth_edge(&problem->graph, group->node[member], i);
      int other = digraph_other_end(&problem->graph, edge, group->node[member]);
      if (cluster_holds(clusters, cluster, clusters->of_node[other]))
        add_neighbour(problem, group, member, edge);
    }
    while (member + 1 == group->count && next < end)
      add_member(problem, group, nodes->items[next++], NONE, NONE);
  }
}

bool waits_for_neighbour(const RefineProblem *problem, int node, Random *random) {
  return node_degree(problem, node) == 1 && random_unit(random) < CHANCE_TO_WAIT;
}

MovingGroup group_around(const RefineProblem *problem, int node, Random *random) {
  MovingGroup group = group_of_one(node);
  int cluster = problem->clusters.of_node[node];
  const int *start = problem->nodes_by_cluster.start;
  int size = start[problem->clusters.end[cluster]] - start[cluster];
  if (cluster > 0 && size <= MOST_MEMBERS && random_unit(random) * size < CHANCE_OF_CLUSTER) {
    add_cluster(problem, &group, cluster);
    return group;
  }
  if (random_below(random, 2))
    add_classmates(problem, &group, 0, &problem->classes, problem->class_of);
  if (serves_reader(problem) && random_below(random, 2))
    add_classmates(problem, &group, 0, &problem->alike_nodes, problem->alike);
  while (random_unit(random) < CHANCE_TO_GROW) {
    int member = random_below(random, group.count), from = group.node[member];
    if (node_degree(problem, from) == 0) continue;
    int edge = nth_edge(&problem->graph, from, random_below(random, node_degree(problem, from)));
    if (node_degree(problem, digraph_other_end(&problem->graph, edge, from)) <= MOST_DEGREE)
      add_neighbour(problem, &group, member, edge);
  }
  for (int member = 0; member < group.count; member++) add_leaves(problem, &group, member);
  return group;
}
