#include "graph/long_cycles.h"

#include "base/numbers.h"
#include "base/random.h"
#include "graph/components.h"

#include <math.h>

enum {
  SHORTEST_CYCLE = 3,
  FEWEST_SEARCHES = 2,
  MOST_SEARCHES = 200,
  EDGES_IN_ALL_SEARCHES = 400000,
  SUCCESSORS_COMPARED = 8,
  NOISE_LEVELS = 4,
  UNSEEN = -1,
  FINISHED = -2,
};

typedef struct {
  const Digraph *graph;
  const int *span;
  int most_span;
  int *component;
  IntList *best;        /* by component */
  int *out, *next;      /* each node's edges, and the first of them that is still untried */
  int *depth, *ways_in; /* by node: its place on the path; its edges from nodes not yet seen */
  int *path;            /* edges */
  int64_t *spanned;     /* by depth */
  Random random;
  double noise;
} CycleSearch;

static int span_of(const CycleSearch *search, int edge) {
  const Digraph *graph = search->graph;
  if (search->component[graph->tail[edge]] != search->component[graph->head[edge]]) return 0;
  return search->span ? search->span[edge] : 1;
}

static void enter(CycleSearch *search, int node, int depth) {
  const Digraph *graph = search->graph;
  search->depth[node] = depth;
  for (int k = graph->out.start[node]; k < graph->out.start[node + 1]; k++)
    search->ways_in[graph->head[search->out[k]]]--;
}

static int take_edge(CycleSearch *search, int node) {
  const Digraph *graph = search->graph;
  int first = search->next[node]++, chosen = first;
  int end = min_int(graph->out.start[node + 1], first + SUCCESSORS_COMPARED);
  double least = INFINITY;
  for (int k = first; k < end; k++) {
    double key =
        search->ways_in[graph->head[search->out[k]]] + search->noise * random_unit(&search->random);
    if (key >= least) continue;
    least = key;
    chosen = k;
  }
  int edge = search->out[chosen];
  search->out[chosen] = search->out[first];
  return search->out[first] = edge;
}

/* The path's edges from `first` to `last` form a cycle. Only one much longer replaces a long one,
 * which keeps the copying linear. */
static void offer(CycleSearch *search, int first, int last) {
  enum { GAIN_ASKED = 256 };
  IntList *best = &search->best[search->component[search->graph->tail[search->path[first]]]];
  int length = last - first + 1;
  if (length < SHORTEST_CYCLE || length <= best->count + best->count / GAIN_ASKED ||
      search->spanned[last + 1] - search->spanned[first] > search->most_span)
    return;
  int lowest = first;
  for (int i = first; i <= last; i++)
    if (search->graph->tail[search->path[i]] < search->graph->tail[search->path[lowest]])
      lowest = i;
  best->count = 0;
  for (int i = 0; i < length; i++)
    int_list_push(best, search->path[first + (lowest - first + i) % length]);
}

static void search_from(CycleSearch *search, int node) {
  const Digraph *graph = search->graph;
  enter(search, node, 0);
  for (int depth = 0; depth >= 0;) {
    if (search->next[node] == graph->out.start[node + 1]) {
      search->depth[node] = FINISHED;
      if (--depth >= 0) node = graph->tail[search->path[depth]];
      continue;
    }
    int edge = search->path[depth] = take_edge(search, node), head = graph->head[edge];
    if (span_of(search, edge) <= 0) continue;
    search->spanned[depth + 1] = search->spanned[depth] + span_of(search, edge);
    if (search->depth[head] >= 0) offer(search, search->depth[head], depth);
    if (search->depth[head] == UNSEEN) enter(search, node = head, ++depth);
  }
}

static void search_all(CycleSearch *search, const int *roots) {
  const Digraph *graph = search->graph;
  for (int v = 0; v < graph->node_count; v++) {
    search->next[v] = graph->out.start[v];
    search->depth[v] = UNSEEN;
    search->ways_in[v] = group_size(&graph->in, v);
  }
  for (int i = 0; i < graph->node_count; i++)
    if (search->depth[roots[i]] == UNSEEN) search_from(search, roots[i]);
}

static Cycles longest_first(const IntList *best, int count) {
  int *order = ints_counting(count);
  double *key = NEW(double, count);
  for (int c = 0; c < count; c++) key[c] = -best[c].count;
  sort_by_key(order, count, key);
  Cycles cycles = {0, NEW(IntList, count)};
  for (; cycles.count < count && best[order[cycles.count]].count > 0; cycles.count++)
    cycles.edges[cycles.count] = best[order[cycles.count]];
  free(order);
  free(key);
  return cycles;
}

Cycles long_cycles(const Digraph *graph, const int *span, int most_span) {
  int n = graph->node_count;
  Arena arena = {0};
  CycleSearch search = {graph,
                        span,
                        most_span,
                        .component = ARENA_NEW(&arena, int, n),
                        .out = COPY(int, graph->out.items, graph->edge_count),
                        .next = ARENA_NEW(&arena, int, n),
                        .depth = ARENA_NEW(&arena, int, n),
                        .ways_in = ARENA_NEW(&arena, int, n),
                        .path = ARENA_NEW(&arena, int, n),
                        .spanned = ARENA_NEW(&arena, int64_t, n + 1),
                        .random = random_seeded(1, 0)};
  int components = strong_components(graph, search.component), *roots = ints_counting(n);
  search.best = ARENA_NEW(&arena, IntList, components);
  int searches = (int)clamp(EDGES_IN_ALL_SEARCHES / (1.0 + n + graph->edge_count), FEWEST_SEARCHES,
                            MOST_SEARCHES);
  for (int i = 0; i < searches && components < n; i++) {
    search.noise = i % NOISE_LEVELS;
    search_all(&search, roots);
    random_shuffle(&search.random, roots, n);
  }
  Cycles cycles = longest_first(search.best, components);
  free(roots);
  free(search.out);
  arena_free(&arena);
  return cycles;
}

void cycles_free(Cycles *cycles) {
  for (int c = 0; c < cycles->count; c++) free(cycles->edges[c].items);
  free(cycles->edges);
}
