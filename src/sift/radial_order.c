#include "sift/radial_order.h"

#include "base/memory.h"
#include "base/message.h"
#include "base/numbers.h"
#include "base/parallel.h"
#include "sift/radial_means.h"
#include "sift/radial_step.h"

#include <math.h>
#include <string.h>

enum {
  DEFAULT_SWEEPS = 10,
  MEANS_PATIENCE = 3, /* sweeps without a gain */
  MOST_DESCENT_ROUNDS = 50,
  TIDYING_ROUNDS = 3,
  FEWEST_ANNEALING_ROUNDS = 8,
};

/* At the default effort; each step of effort doubles them. */
#define WORK 4e8
#define ANNEALING_ROUNDS 100

/* An order that can be changed apart from the graph that it was copied from. */
typedef struct {
  LevelGraph graph;
  int64_t cost;
} Candidate;

typedef struct {
  const SiftOptions *options;
  bool *pinned;
  double budget, round_work;
  Candidate best;
} Problem;

static Candidate candidate_from(const LevelGraph *graph) {
  Candidate copy = {*graph, INT64_MAX};
  copy.graph.rows.items = COPY(int, graph->rows.items, graph->vertex_count);
  copy.graph.place = COPY(int, graph->place, graph->vertex_count);
  copy.graph.segments = COPY(Segment, graph->segments, graph->segment_count);
  copy.graph.arcs = COPY(Arc, graph->arcs, graph->arc_count);
  return copy;
}

static void candidate_free(Candidate *candidate) {
  free(candidate->graph.rows.items);
  free(candidate->graph.place);
  free(candidate->graph.segments);
  free(candidate->graph.arcs);
}

static void copy_order(LevelGraph *to, const LevelGraph *from) {
  level_graph_set_places(to, from->place);
  memcpy(to->segments, from->segments, (size_t)from->segment_count * sizeof(Segment));
  memcpy(to->arcs, from->arcs, (size_t)from->arc_count * sizeof(Arc));
}

static int64_t cost_of(const Problem *problem, LevelGraph *graph) {
  shorten_arcs(graph);
  return weighted_crossings(count_crossings(graph), problem->options->weights);
}

static bool keep_if_better(Candidate *best, const LevelGraph *graph, int64_t cost) {
  if (cost >= best->cost) return false;
  copy_order(&best->graph, graph);
  best->cost = cost;
  return true;
}

static bool offer(Problem *problem, LevelGraph *graph) {
  return keep_if_better(&problem->best, graph, cost_of(problem, graph));
}

static bool *pinned_vertices(const LevelGraph *graph, const SiftOptions *options) {
  bool *pinned = NEW(bool, graph->vertex_count);
  for (int v = 0; v < graph->vertex_count; v++) {
    int level = graph->level[v];
    bool any_placed = options->placed[level_row(graph, level)[0]];
    pinned[v] = options->fixed[level] && (any_placed ? options->placed[v] : !is_via(graph, v));
  }
  return pinned;
}

/* `sweeps` of 0 ends them once they gain no more. */
static void order_by_means(Problem *problem, LevelGraph *graph, bool median, int sweeps) {
  order_depth_first(graph, problem->pinned);
  sweep_means_outward(graph, problem->pinned, median);
  offer(problem, graph);
  for (int done = 0, idle = 0;
       sweeps ? done < sweeps : done < DEFAULT_SWEEPS && idle < MEANS_PATIENCE; done++) {
    if (problem->best.cost == 0 || search_expired(&problem->options->search)) break;
    sweep_means_inward(graph, problem->pinned, median);
    sweep_means_outward(graph, problem->pinned, median);
    idle = offer(problem, graph) ? 0 : idle + 1;
  }
}

/* A sifting round on one level. Returns false when the work or the time is used up. */
static bool sift_level(const Problem *problem, RadialSifter *sifter, int level, Facing facing) {
  enum { STEPS_BETWEEN_CLOCKS = 32 };
  int width = level_width(sifter->graph, level), done = 0;
  int *vertices = COPY(int, level_row(sifter->graph, level), width);
  for (; done < width && (double)sifter->work < problem->budget; done++) {
    if (done % STEPS_BETWEEN_CLOCKS == 0 && search_expired(&problem->options->search)) break;
    if (problem->pinned[vertices[done]])
      radial_wind_vertex(sifter, vertices[done]);
    else
      radial_sift_vertex(sifter, vertices[done], facing);
  }
  free(vertices);
  return done == width;
}

static bool sift_all_levels(const Problem *problem, RadialSifter *sifter, bool outward) {
  int count = sifter->graph->level_count;
  for (int i = 0; i < count; i++)
    if (!sift_level(problem, sifter, outward ? i : count - 1 - i, FACING_BOTH)) return false;
  return true;
}

/* The level that a sweep starts from has only its arcs to go by, so it looks ahead instead. */
static bool sift_one_sided(const Problem *problem, RadialSifter *sifter, bool outward) {
  int count = sifter->graph->level_count, rounds = max_int(problem->options->rounds, 1);
  for (int i = count > 1; i < count; i++)
    for (int round = 0; round < rounds; round++)
      if (!sift_level(problem, sifter, outward ? i : count - 1 - i,
                      outward ? FACING_IN : FACING_OUT))
        return false;
  return true;
}

static void order_by_sweeps(Problem *problem, LevelGraph *graph) {
  RadialSifter sifter = radial_sifter_new(graph, problem->options->weights);
  int halves = 2 * (problem->options->sweeps ? problem->options->sweeps : DEFAULT_SWEEPS);
  for (int half = 0; half < halves && problem->best.cost > 0; half++) {
    bool whole = sift_one_sided(problem, &sifter, half % 2 == 0);
    offer(problem, graph);
    progress("sifting", max_double((half + 1.0) / halves, (double)sifter.work / problem->budget));
    if (!whole) break;
  }
  radial_sifter_free(&sifter);
}

/* Rounds of sifting, until one gains nothing. */
static void descend(const Problem *problem, RadialSifter *sifter, int rounds, Candidate *best) {
  int64_t before = INT64_MAX;
  for (int round = 0; round < rounds && best->cost > 0; round++) {
    bool whole = sift_all_levels(problem, sifter, round % 2 == 0);
    int64_t cost = cost_of(problem, sifter->graph);
    keep_if_better(best, sifter->graph, cost);
    progress("sifting", (double)sifter->work / problem->budget);
    if (!whole || cost >= before) break;
    before = cost;
  }
}

static void order_globally(Problem *problem, LevelGraph *graph, int rounds) {
  RadialSifter sifter = radial_sifter_new(graph, problem->options->weights);
  descend(problem, &sifter, rounds ? rounds : MOST_DESCENT_ROUNDS, &problem->best);
  radial_sifter_free(&sifter);
}

typedef struct {
  const Problem *problem;
  int rounds, run_count;
  Candidate *results;
} Annealing;

static void anneal(void *context, int run, int worker) {
  const Annealing *annealing = context;
  const Problem *problem = annealing->problem;
  CrossingWeights weights = problem->options->weights;
  Candidate now = candidate_from(&problem->best.graph);
  RadialSifter sifter = radial_sifter_new(&now.graph, weights);
  sifter.random = random_seeded(problem->options->search.seed, (uint64_t)run);
  double unit = max_int(weights.inter, max_int(weights.intra, weights.mixed));
  double hot = 3, cold = 0.3;
  for (int round = 0; round < annealing->rounds; round++) {
    double done = (double)round / annealing->rounds;
    sifter.temperature = unit * hot * pow(cold / hot, done);
    if (!sift_all_levels(problem, &sifter, round % 2 == 0)) break;
    if (worker == 0) progress("annealing", (run + done) / annealing->run_count);
  }
  sifter.temperature = 0;
  annealing->results[run] = candidate_from(&now.graph);
  descend(problem, &sifter, MOST_DESCENT_ROUNDS, &annealing->results[run]);
  radial_sifter_free(&sifter);
  candidate_free(&now);
}

static void order_by_annealing(Problem *problem, LevelGraph *graph) {
  const SiftOptions *options = problem->options;
  double wanted = ldexp(ANNEALING_ROUNDS, options->search.effort - DEFAULT_EFFORT);
  double affordable = min_double(wanted, problem->budget / problem->round_work / 2);
  order_globally(problem, graph, 0);
  if (problem->best.cost == 0 || (!options->rounds && affordable < FEWEST_ANNEALING_ROUNDS)) return;
  Annealing annealing = {problem, 0, 2, NULL};
  annealing.rounds = options->rounds ? options->rounds : (int)affordable / annealing.run_count;
  annealing.results = NEW(Candidate, annealing.run_count);
  parallel_for(annealing.run_count, options->search.threads, anneal, &annealing);
  for (int run = 0; run < annealing.run_count; run++) {
    keep_if_better(&problem->best, &annealing.results[run].graph, annealing.results[run].cost);
    candidate_free(&annealing.results[run]);
  }
  free(annealing.results);
}

/* More rounds, for their choice of short edges among equal places. */
static void tidy(Problem *problem, LevelGraph *graph) {
  if (TIDYING_ROUNDS * problem->round_work > problem->budget / 4) return;
  RadialSifter sifter = radial_sifter_new(graph, problem->options->weights);
  for (int round = 0; round < TIDYING_ROUNDS; round++)
    sift_all_levels(problem, &sifter, round % 2 == 0);
  radial_sifter_free(&sifter);
  problem->best.cost++;
  offer(problem, graph);
}

static void search(Problem *problem, LevelGraph *graph) {
  const SiftOptions *options = problem->options;
  SiftMethod method = options->method;
  bool by_means = method == SIFT_BARYCENTER || method == SIFT_MEDIAN;
  order_by_means(problem, graph, method == SIFT_MEDIAN, by_means ? options->sweeps : 0);
  if (by_means || problem->best.cost == 0) return;
  copy_order(graph, &problem->best.graph);
  if (method == SIFT_EXTENDED) order_by_sweeps(problem, graph);
  if (method == SIFT_GLOBAL) order_globally(problem, graph, options->rounds);
  if (method != SIFT_AUTO) return;
  order_by_annealing(problem, graph);
  copy_order(graph, &problem->best.graph);
  tidy(problem, graph);
}

static bool all_placed(const LevelGraph *graph, const bool *placed) {
  for (int v = 0; v < graph->vertex_count; v++)
    if (!placed[v]) return false;
  return true;
}

void radial_order(LevelGraph *graph, const SiftOptions *options) {
  Problem problem = {.options = options,
                     .pinned = pinned_vertices(graph, options),
                     .budget = options->rounds || options->sweeps
                                   ? INFINITY
                                   : ldexp(WORK, options->search.effort - DEFAULT_EFFORT),
                     .round_work = radial_round_work(graph),
                     .best = candidate_from(graph)};
  Candidate now = candidate_from(graph);
  int64_t given = INT64_MAX;
  if (all_placed(graph, options->placed)) {
    given = weighted_crossings(count_crossings(graph), options->weights);
    offer(&problem, &now.graph);
  }
  search(&problem, &now.graph);
  progress_end();
  /* The given order may owe its lead to an arc that goes the longer way. */
  if (problem.best.cost <= given) {
    copy_order(graph, &problem.best.graph);
    untwist_levels(graph, problem.pinned);
    shorten_arcs(graph);
  }
  candidate_free(&now);
  candidate_free(&problem.best);
  free(problem.pinned);
}
