/* The fans are sorted by barycenter and split into parts whose edges need not meet. A part is
 * ordered by its matrix of penalties; one too large for that, in overlapping windows. */
#include "sift/one_sided/order.h"

#include "base/memory.h"
#include "base/message.h"
#include "base/numbers.h"
#include "graph/crossings.h"
#include "sift/one_sided/fans.h"
#include "sift/one_sided/matrix.h"

#include <string.h>

enum { LEAST_WINDOW = 64, MAX_WINDOW = 2048, STRIDE_RATIO = 4 };
/* At the default effort. */
enum { MATRIX_WORK = 40000000, SEARCH_WORK = 300000000, WORK_PER_FAN = 30000 };
enum { TIE_WORK = 10000000 };

typedef struct {
  Fans fans;
  const Search *search;
  int *order; /* of the fans */
  int window;
  int64_t work_per_fan;
} Solver;

static int *barycenter_order(const Fans *fans) {
  int *order = ints_counting(fans->count);
  double *key = NEW(double, fans->count);
  for (int u = 0; u < fans->count; u++) {
    for (int k = 0; k < fan_degree(fans, u); k++) key[u] += fan_ends(fans, u)[k];
    key[u] /= fan_degree(fans, u);
  }
  sort_by_key(order, fans->count, key);
  free(key);
  return order;
}

/* Reorders every `stride`-th of the fans among their own places. */
static void order_window(const Solver *solver, int *order, int count, int stride, int64_t work) {
  count = (count + stride - 1) / stride;
  if (count < 2 || search_expired(solver->search)) return;
  int *fans = NEW(int, count), *sorted = NEW(int, count);
  for (int i = 0; i < count; i++) fans[i] = order[i * stride];
  Penalties penalties = {count, penalty_matrix(&solver->fans, fans, count)};
  order_by_penalties(&penalties, work, solver->search, sorted);
  for (int i = 0; i < count; i++) order[i * stride] = fans[sorted[i]];
  free(penalties.entries);
  free(fans);
  free(sorted);
  progress("ordering", (double)(order - solver->order) / solver->fans.count);
}

/* Windows overlap by half. Those with a stride are samples, in which a fan can go far. */
static void slide_windows(const Solver *solver, int *order, int count, int stride, int64_t work) {
  for (int begin = 0, span = solver->window * stride;; begin += span / 2) {
    for (int first = begin; first < begin + stride; first++)
      order_window(solver, order + first, min_int(begin + span, count) - first, stride, work);
    if (begin + span >= count) return;
  }
}

static void order_part(const Solver *solver, int *order, int count) {
  int widest = (count + solver->window - 1) / solver->window;
  for (int stride = widest; stride > 1; stride /= STRIDE_RATIO)
    slide_windows(solver, order, count, stride, 0);
  slide_windows(solver, order, count, 1, solver->work_per_fan / (widest > 1 ? 2 : 1));
}

/* A part ends where no later fan has an end to the left of an end before. */
static void order_parts(const Solver *solver) {
  const Fans *fans = &solver->fans;
  int *order = solver->order, *leftmost = ints_filled(fans->count + 1, INT32_MAX);
  for (int i = fans->count - 1; i >= 0; i--)
    leftmost[i] = min_int(leftmost[i + 1], fan_ends(fans, order[i])[0]);
  for (int begin = 0, i = 0, rightmost = 0; i < fans->count; i++) {
    rightmost = max_int(rightmost, fan_ends(fans, order[i])[fan_degree(fans, order[i]) - 1]);
    if (rightmost > leftmost[i + 1]) continue;
    order_part(solver, order + begin, i + 1 - begin);
    begin = i + 1;
  }
  free(leftmost);
}

/* The old places of the nodes with edges, in their new order. A node goes before a neighbour that
 * it was before, if that costs nothing. */
static int *nodes_in_order(const Solver *solver) {
  const Fans *fans = &solver->fans;
  int total = fans->twins.start[fans->count], *nodes = NEW(int, total), *fan = NEW(int, total);
  int64_t work_left = TIE_WORK + (int64_t)LEAST_WINDOW * total;
  for (int i = 0, count = 0; i < fans->count; i++)
    for (int u = solver->order[i], k = fans->twins.start[u]; k < fans->twins.start[u + 1]; k++) {
      int node = fans->twins.items[k], at = count++;
      for (; at > 0 && nodes[at - 1] > node && work_left > 0; at--) {
        if (fan_penalty(fans, fan[at - 1], u) < 0) break;
        work_left -= min_int(fan_degree(fans, fan[at - 1]), fan_degree(fans, u));
        nodes[at] = nodes[at - 1];
        fan[at] = fan[at - 1];
      }
      nodes[at] = node;
      fan[at] = u;
    }
  free(fan);
  return nodes;
}

static Solver solver_new(const LevelGraph *graph, int free_level, const Search *search) {
  Solver solver = {fans_new(graph, free_level), .search = search};
  solver.order = barycenter_order(&solver.fans);
  int64_t matrix_work = (int64_t)at_effort(search, MATRIX_WORK);
  int64_t window = matrix_work / solver.fans.ends.start[solver.fans.count];
  solver.window = (int)clamp((double)window, LEAST_WINDOW, MAX_WINDOW);
  int64_t usual = min_int(WORK_PER_FAN, SEARCH_WORK / solver.fans.count);
  solver.work_per_fan = (int64_t)at_effort(search, (double)usual);
  return solver;
}

void order_free_level(LevelGraph *graph, int free_level, const Search *search) {
  int64_t before = count_gap_crossings(graph, 0);
  if (before == 0) return;
  Solver solver = solver_new(graph, free_level, search);
  order_parts(&solver);

  int width = level_width(graph, free_level), *row = level_row(graph, free_level);
  int *old_row = COPY(int, row, width), *nodes = nodes_in_order(&solver);
  const Groups *edges = free_level ? &graph->up : &graph->down;
  for (int at = 0, i = 0; at < width; at++)
    if (group_size(edges, old_row[at]) > 0) row[at] = old_row[nodes[i++]];
  level_graph_update_places(graph);
  if (count_gap_crossings(graph, 0) >= before) {
    memcpy(row, old_row, (size_t)width * sizeof *row);
    level_graph_update_places(graph);
  }
  fans_free(&solver.fans);
  free(solver.order);
  free(old_row);
  free(nodes);
}
