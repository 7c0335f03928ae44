#include "sift/circular/run_search.h"

#include "base/cooling.h"
#include "base/message.h"
#include "base/numbers.h"
#include "base/parallel.h"
#include "sift/circular/run_sifting.h"

#include <string.h>

/* At the default effort: steps of work for a whole graph, and rounds for each of its nodes. */
#define GRAPH_WORK 3e8
#define ROUNDS_PER_NODE 6.0
#define HEAT 2.5                /* the first slack, in crossings; more where edges have many */
#define ROUNDS_PER_ATTEMPT 15.0 /* times the number of attempts, so effort buys both alike */
#define THREADED_WORK 3e5

enum {
  FEWEST_ROUNDS = 2,
  LEAST_ROUNDS_WANTED = 40, /* however small the graph */
  PASSES_PER_EDGE = 3,      /* over all edges, for each end in a round */
};

typedef struct {
  int *node;
  int64_t crossings, lengths;
} SidedResult;

typedef struct {
  const ChordGraph *graph;
  const SiftOptions *options;
  CircularOrder start;
  int first_free, attempt_count, rounds; /* of each attempt */
  SidedResult *results;
} RunSearch;

static bool beats(SidedResult a, SidedResult b) {
  return a.crossings != b.crossings ? a.crossings < b.crossings : a.lengths < b.lengths;
}

static void keep_if_best(const RunSifter *sifter, SidedResult *best) {
  if (sifter->order.crossings > best->crossings) return;
  SidedResult now = {best->node, sifter->order.crossings, price_of_lengths(sifter)};
  if (!beats(now, *best)) return;
  memcpy(now.node, sifter->order.node, (size_t)sifter->graph->node_count * sizeof(int));
  *best = now;
}

static void sift_if_free(const RunSearch *search, RunSifter *sifter, int first, int length,
                         double heat) {
  for (int i = 0; i < length && search->first_free > 0; i++)
    if (sifter->order.node[(first + i) % search->graph->node_count] < search->first_free) return;
  sift_run(sifter, first, length, random_slack(&sifter->random, heat));
}

/* Each cluster whose arc begins with the node. */
static void sift_clusters_from(const RunSearch *search, RunSifter *sifter, int v, double heat) {
  const ClusterArcs *arcs = search->graph->arcs;
  const Clusters *clusters = &arcs->clusters;
  int n = search->graph->node_count;
  for (int c = clusters->of_node[v]; c > 0; c = clusters->parent[c]) {
    int first = sifter->order.place[v], before = sifter->order.node[(first + n - 1) % n];
    if (cluster_holds(clusters, c, clusters->of_node[before])) return;
    if (arcs->size[c] > 1) sift_if_free(search, sifter, first, arcs->size[c], heat);
  }
}

static void sift_runs_once(const RunSearch *search, RunSifter *sifter, double heat,
                           SidedResult *best) {
  int n = search->graph->node_count;
  for (int v = search->first_free; v < n; v++) {
    sift_if_free(search, sifter, sifter->order.place[v], 1, heat);
    if (search->graph->arcs) sift_clusters_from(search, sifter, v, heat);
    if (sifter->order.crossings < best->crossings) keep_if_best(sifter, best);
  }
  if (search->options->two_sided) exchange_sides(sifter, heat);
  keep_if_best(sifter, best);
}

static void attempt(void *context, int index, int worker) {
  const RunSearch *search = context;
  const SiftOptions *options = search->options;
  SidedResult *best = &search->results[index];
  *best = (SidedResult){NEW(int, search->graph->node_count), INT64_MAX, 0};
  if (index > 0 && search_expired(&options->search)) return;
  RunSifter sifter =
      run_sifter_new(search->graph, &search->start, options->two_sided ? options->k : ONE_SIDED,
                     random_seeded(options->search.seed, (uint64_t)index));
  keep_if_best(&sifter, best);
  double density =
      max_double(1, (double)search->start.crossings / max_int(search->graph->edge_count, 1));
  double heat =
      options->method == SIFT_AUTO ? HEAT * sqrt(density) * (double)sifter.crossing_price : 0;
  for (int round = 1; round <= search->rounds && !search_expired(&options->search); round++) {
    double done = (double)round / search->rounds;
    sift_runs_once(search, &sifter, cool_linearly(heat, done), best);
    if (worker == 0) progress("sifting runs", (index + done) / search->attempt_count);
  }
  run_sifter_free(&sifter);
}

void improve_by_runs(const ChordGraph *graph, const SiftOptions *options, int first_free,
                     double share, int *node) {
  double n = graph->node_count, m = graph->edge_count;
  double round_work = (2 * PASSES_PER_EDGE * m + n) * (n + m);
  double rounds =
      at_effort(&options->search, min_double(share * GRAPH_WORK / round_work,
                                             max_double(ROUNDS_PER_NODE * n, LEAST_ROUNDS_WANTED)));
  if (n <= 3 || max_double(n, m) > MOST_SIDED ||
      (rounds < FEWEST_ROUNDS && round_work > THREADED_WORK))
    return;
  RunSearch search = {.graph = graph,
                      .options = options,
                      .start = circular_order_new(graph, COPY(int, node, n)),
                      .first_free = first_free};
  search.attempt_count =
      options->method == SIFT_AUTO ? (int)max_double(1, sqrt(rounds / ROUNDS_PER_ATTEMPT)) : 1;
  search.rounds = options->rounds ? options->rounds : (int)ceil(rounds / search.attempt_count);
  search.results = NEW(SidedResult, search.attempt_count);
  parallel_for(search.attempt_count,
               rounds * round_work > THREADED_WORK ? options->search.threads : 1, attempt, &search);
  int best = 0;
  for (int i = 1; i < search.attempt_count; i++)
    if (beats(search.results[i], search.results[best])) best = i;
  memcpy(node, search.results[best].node, (size_t)n * sizeof *node);
  for (int i = 0; i < search.attempt_count; i++) free(search.results[i].node);
  free(search.results);
  circular_order_free(&search.start);
}
