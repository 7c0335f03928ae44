#include "sift/circular/search.h"

#include "base/cooling.h"
#include "base/memory.h"
#include "base/message.h"
#include "base/numbers.h"
#include "base/parallel.h"
#include "sift/circular/coarsening.h"
#include "sift/circular/outerplanar.h"
#include "sift/circular/run_search.h"
#include "sift/circular/sifting.h"
#include "sift/circular/starts.h"

#include <math.h>
#include <stdatomic.h>

/* At the default effort: steps of work for a whole graph, and rounds for each node of a block. */
#define GRAPH_WORK 3e8
#define ROUNDS_PER_NODE 3.0
#define THREADED_WORK 3e5
#define COARSE_SHARE 0.6     /* of a graph's budget, which the next coarser one gets on top */
#define LEAST_SHRINKING 0.85 /* that makes a coarser graph worth sifting */
#define HEAT 4.0             /* the first slack, in square roots of the crossings per edge */

enum {
  DEFAULT_SWEEPS = 30,
  COARSEST = 32,
  SMALL_GRAPH =
      100,         /* up to here the reach is full, and only one run starts from a coarser graph */
  COLD_ROUNDS = 4, /* end each run, whatever the budget */
  WANTED_ROUNDS = 8, /* the reach shrinks until the budget pays for these */
  IDLE_ROUNDS = 2,   /* without a gain end a descent; each still moves nodes between equal places */
  CLOCK_PERIOD = 256, /* nodes sifted between looks at the clock */
};

/* Independent runs, each from its own start. */
typedef struct {
  const ChordGraph *graph;
  const SiftOptions *options;
  const int *start;                         /* NULL lets each run find its own */
  int first_free, reach, run_count, rounds; /* of each run */
  double share;
  bool anneals;
  CircularOrder *results;
  atomic_long rounds_done;
} BlockSearch;

/* One round; false once time is up. `heat` is the mean slack. */
static bool sift_round(BlockSearch *plan, CircularSifter *sifter, CircularOrder *order,
                       double heat) {
  for (int v = plan->first_free; v < plan->graph->node_count; v++) {
    if ((v - plan->first_free) % CLOCK_PERIOD == 0 && search_expired(&plan->options->search))
      return false;
    circular_sift_node(sifter, order, v, random_slack(&sifter->random, heat));
  }
  long done = atomic_fetch_add(&plan->rounds_done, 1);
  if (plan->graph->node_count >= CLOCK_PERIOD)
    progress("sifting", (double)done / ((double)plan->run_count * plan->rounds));
  return true;
}

static void descend(BlockSearch *plan, CircularSifter *sifter, CircularOrder *order, int rounds) {
  for (int round = 0, idle = 0; round < rounds && idle < IDLE_ROUNDS; round++) {
    int64_t before = order->crossings;
    if (!sift_round(plan, sifter, order, 0)) return;
    idle = order->crossings < before ? 0 : idle + 1;
  }
}

/* Sifting that takes worse places too, less and less often. */
static void anneal(BlockSearch *plan, CircularSifter *sifter, CircularOrder *best, int rounds) {
  const ChordGraph *graph = plan->graph;
  CircularOrder order = circular_order_copy(graph, best);
  double heat = HEAT * sqrt((double)best->crossings / graph->edge_count);
  for (int round = 0; round < rounds && best->crossings > 1; round++) {
    if (!sift_round(plan, sifter, &order, cool_linearly(heat, (double)round / rounds))) break;
    if (order.crossings < best->crossings)
      circular_order_keep_better(best, circular_order_copy(graph, &order));
  }
  circular_order_free(&order);
}

static CircularOrder given_order(const ChordGraph *graph) {
  return circular_order_new(graph, ints_counting(graph->node_count));
}

static int sweep_count(const SiftOptions *options) {
  return options->sweeps ? options->sweeps : DEFAULT_SWEEPS;
}

static int *sift(const ChordGraph *graph, const SiftOptions *options, int first_free,
                 const int *start, double share);

/* Offers the order that comes of sifting a coarser graph. The graphs shrink by a constant factor,
 * so this recurs only a few dozen times. */
static void start_from_coarser(const BlockSearch *plan, Random *random, CircularOrder *start) {
  Coarsening coarse = coarsening_new(plan->graph, random);
  if (coarse.graph.node_count <= LEAST_SHRINKING * plan->graph->node_count) {
    SiftOptions options = *plan->options;
    options.search.seed = random_next(random);
    options.search.threads = plan->run_count == 1 ? options.search.threads : 1;
    int *order =
        sift(&coarse.graph, &options, 0, NULL, COARSE_SHARE * plan->share / plan->run_count);
    circular_order_keep_better(start,
                               circular_order_new(plan->graph, coarsening_expand(&coarse, order)));
    free(order);
  }
  coarsening_free(&coarse);
}

/* The first run may start from the order that came in. */
static CircularOrder start_of_run(const BlockSearch *plan, int run, Random *random) {
  const ChordGraph *graph = plan->graph;
  if (plan->start) return circular_order_new(graph, COPY(int, plan->start, graph->node_count));
  CircularOrder start = circular_greedy_start(graph, random);
  if (plan->anneals && graph->node_count > (run == 0 ? COARSEST : SMALL_GRAPH))
    start_from_coarser(plan, random, &start);
  if (run > 0) return start;
  CircularOrder best = given_order(graph);
  circular_order_keep_better(&best, start);
  return best;
}

static void run_search(void *context, int run, int worker) {
  (void)worker;
  BlockSearch *plan = context;
  const SiftOptions *options = plan->options;
  CircularOrder *order = &plan->results[run];
  if (run > 0 && search_expired(&options->search)) {
    order->crossings = INT64_MAX;
    return;
  }
  CircularSifter sifter = circular_sifter_new(plan->graph, plan->reach,
                                              random_seeded(options->search.seed, (uint64_t)run));
  *order = start_of_run(plan, run, &sifter.random);
  int cold_rounds = plan->rounds;
  if (plan->anneals) {
    cold_rounds = min_int(plan->rounds, COLD_ROUNDS);
    anneal(plan, &sifter, order, plan->rounds - cold_rounds);
  }
  descend(plan, &sifter, order, cold_rounds);
  circular_sifter_free(&sifter);
}

/* A small graph gets many short runs, and a large one a single run of a few rounds. */
static void spend_budget(BlockSearch *plan, double share) {
  const SiftOptions *options = plan->options;
  int n = plan->graph->node_count;
  double scale = at_effort(&options->search, 1);
  /* A round that skips the kept nodes is so much cheaper. */
  double work = scale * share * GRAPH_WORK * n / (n - plan->first_free);
  plan->reach = n <= SMALL_GRAPH ? n : circular_reach_for(plan->graph, work / WANTED_ROUNDS);
  double rounds = work / circular_round_work(plan->graph, plan->reach);
  rounds = max_double(min_double(rounds, scale * ROUNDS_PER_NODE * n), COLD_ROUNDS);
  plan->anneals = options->method == SIFT_AUTO;
  plan->run_count = plan->anneals ? (int)max_double(1, rounds / (WANTED_ROUNDS + n / 2.0)) : 1;
  plan->rounds = options->rounds ? options->rounds : (int)(rounds / plan->run_count);
}

static int *nodes_of(CircularOrder order) {
  free(order.place);
  return order.node;
}

static int *sift(const ChordGraph *graph, const SiftOptions *options, int first_free,
                 const int *start, double share) {
  BlockSearch plan = {
      .graph = graph, .options = options, .start = start, .first_free = first_free, .share = share};
  spend_budget(&plan, share);
  plan.results = NEW(CircularOrder, plan.run_count);
  double work = circular_round_work(graph, plan.reach) * plan.rounds * plan.run_count;
  parallel_for(plan.run_count, work > THREADED_WORK ? options->search.threads : 1, run_search,
               &plan);
  CircularOrder best = plan.results[0];
  for (int run = 1; run < plan.run_count; run++)
    circular_order_keep_better(&best, plan.results[run]);
  free(plan.results);
  return nodes_of(best);
}

static int *average(const ChordGraph *graph, const SiftOptions *options) {
  Random random = random_seeded(options->search.seed, 0);
  CircularOrder orders[] = {given_order(graph), circular_greedy_start(graph, &random)};
  for (int i = 0; i < COUNT_OF(orders); i++)
    circular_average(graph, &orders[i], options->method == SIFT_MEDIAN, sweep_count(options),
                     &options->search);
  circular_order_keep_better(&orders[0], orders[1]);
  return nodes_of(orders[0]);
}

static bool takes_averages(const SiftOptions *options) {
  return options->method == SIFT_BARYCENTER || options->method == SIFT_MEDIAN;
}

static int *sift_nodes_and_runs(const ChordGraph *graph, const SiftOptions *options, int first_free,
                                const int *start, double share) {
  int *node = !options->two_sided ? sift(graph, options, first_free, start, share)
              : start             ? COPY(int, start, graph->node_count)
                                  : ints_counting(graph->node_count);
  if (options->two_sided || graph->arcs) improve_by_runs(graph, options, first_free, share, node);
  return node;
}

int *circular_search_block(const ChordGraph *graph, const SiftOptions *options, double share) {
  int *rim = outerplanar_rim(graph);
  if (rim) return rim;
  return takes_averages(options) ? average(graph, options)
                                 : sift_nodes_and_runs(graph, options, 0, NULL, share);
}

int *circular_search_free_nodes(const ChordGraph *graph, const SiftOptions *options, int first_free,
                                const int *start) {
  if (first_free == 0 && takes_averages(options)) return COPY(int, start, graph->node_count);
  return sift_nodes_and_runs(graph, options, first_free, start, 1);
}
