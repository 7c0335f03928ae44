#include "level/layered/pinned_levels.h"

#include "base/limits.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "graph/digraph.h"

#define HEAVIEST_FOR_CYCLES (INT64_C(1) << 32)

int *pins_of_classes(const int *pinned, const int *class_of, int node_count, int class_count) {
  int *class = NEW(int, node_count), *median = ints_filled(class_count, -1);
  double *key = NEW(double, node_count);
  for (int v = 0; v < node_count; v++) {
    class[v] = pinned[v] < 0 ? -1 : class_of[v];
    key[v] = pinned[v];
  }
  Groups members = groups_by_key(node_count, class, class_count);
  for (int c = 0; c < class_count; c++) {
    int *nodes = members.items + members.start[c], count = group_size(&members, c);
    sort_by_key(nodes, count, key);
    if (count) median[c] = pinned[nodes[(count - 1) / 2]];
  }
  groups_free(&members);
  free(class);
  free(key);
  return median;
}

void turn_towards_pins(Constraints *arcs, const int *pinned, int class_count, int64_t *weight) {
  int *component = constraints_strong_components(arcs, class_count);
  for (int a = 0; a < arcs->count; a++) {
    int tail = arcs->tail[a], head = arcs->head[a];
    if (pinned[tail] < 0 || pinned[head] < 0 || pinned[tail] == pinned[head]) continue;
    weight[a] = HEAVIEST_FOR_CYCLES;
    if (pinned[tail] < pinned[head] || component[tail] != component[head]) continue;
    arcs->tail[a] = head;
    arcs->head[a] = tail;
  }
  free(component);
}

/* A feasible start, which is the best one if no pin has to give way. */
static void push_down_from_pins(const RankProblem *problem, const int *pinned, int class_count,
                                int *rank) {
  Digraph graph =
      digraph_new(problem->node_count, problem->edge_count, problem->tail, problem->head);
  int *order = digraph_sorted(&graph);
  for (int i = 0; i < graph.node_count; i++) {
    int v = order[i];
    rank[v] = v < class_count && pinned[v] >= 0 ? pinned[v] : -MAX_LEVELS;
    for (int k = graph.in.start[v]; k < graph.in.start[v + 1]; k++) {
      int a = graph.in.items[k];
      rank[v] = max_int(rank[v], rank[graph.tail[a]] + problem->min_length[a]);
    }
  }
  free(order);
  digraph_free(&graph);
}

static Constraints arcs_of(const RankProblem *problem, bool weighed) {
  Constraints arcs = {0};
  for (int a = 0; a < problem->edge_count; a++)
    constraints_add(&arcs, problem->tail[a], problem->head[a], problem->min_length[a],
                    weighed ? problem->weight[a] : 0);
  return arcs;
}

static void solve_and_free(const RankProblem *like, Constraints *arcs, int node_count, int *rank) {
  network_simplex(&(RankProblem){node_count, arcs->count, arcs->tail, arcs->head, arcs->min_length,
                                 arcs->weight, .has_start = true, .work_limit = like->work_limit,
                                 .deadline = like->deadline},
                  rank);
  constraints_free(arcs);
}

/* The origin is level 0 of the pins. A node above both a class and its pin pays for their distance.
 * Moving up costs a little more than moving down, since the eye follows the flow. */
static void approach_pins(const RankProblem *problem, const int *pinned, int class_count,
                          int *rank) {
  enum { DOWN = 3, UP = 4 };
  Constraints arcs = arcs_of(problem, false);
  int origin = problem->node_count, count = origin + 1;
  for (int c = 0; c < class_count; c++) {
    if (pinned[c] < 0) continue;
    constraints_add(&arcs, count, c, 0, DOWN);
    constraints_add(&arcs, count, origin, -pinned[c], UP);
    rank[count++] = pinned[c];
  }
  solve_and_free(problem, &arcs, count, rank);
}

static void shorten_free_arcs(const RankProblem *problem, const int *pinned, int class_count,
                              int *rank) {
  Constraints arcs = arcs_of(problem, true);
  int origin = problem->node_count;
  for (int c = 0; c < class_count; c++) {
    if (pinned[c] < 0) continue;
    constraints_add(&arcs, origin, c, rank[c] - rank[origin], 0);
    constraints_add(&arcs, c, origin, rank[origin] - rank[c], 0);
  }
  solve_and_free(problem, &arcs, origin + 1, rank);
}

void keep_pinned_levels(const RankProblem *problem, const int *component, const int *pinned,
                        int class_count, int *level) {
  int origin = problem->node_count, *rank = NEW(int, origin + 1 + class_count);
  push_down_from_pins(problem, pinned, class_count, rank);
  approach_pins(problem, pinned, class_count, rank);
  shorten_free_arcs(problem, pinned, class_count, rank);
  bool *has_pin = NEW(bool, origin);
  for (int c = 0; c < class_count; c++) has_pin[component[c]] |= pinned[c] >= 0;
  int top = rank[origin];
  for (int c = 0; c < class_count; c++)
    if (has_pin[component[c]]) top = min_int(top, rank[c]);
  for (int c = 0; c < class_count; c++)
    if (has_pin[component[c]]) level[c] = rank[c] - top;
  free(has_pin);
  free(rank);
}
