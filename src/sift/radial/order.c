#include "sift/radial/order.h"

#include "base/cooling.h"
#include "base/memory.h"
#include "base/message.h"
#include "base/numbers.h"
#include "base/parallel.h"
#include "sift/radial/means.h"
#include "sift/radial/sectors.h"
#include "sift/radial/step.h"
#include <stdlib.h>

#include <math.h>
#include <string.h>

enum {
  DEFAULT_SWEEPS = 10,
  MEANS_PATIENCE = 2, /* sweeps without a gain */
  DESCENT_PATIENCE = 2,
  MOST_DESCENT_ROUNDS = 50,
  TIDYING_ROUNDS = 2,
  FEWEST_ROUNDS_IN_RUN = 6,
  MOVES_PER_SECTOR = 8,
  ROUNDS_PER_SECTOR_MOVE = 6,
};

/* At the default effort; each step of effort doubles them. */
#define WORK 4e8
#define ANNEALING_ROUNDS_PER_VERTEX 1.5
#define MOST_ANNEALING_ROUNDS 700
/* Twice the rounds save a twentieth of the crossings. A graph with fewer vertices and edges than
 * this has few to save, and gets its rounds in proportion. */
#define SIZE_FOR_ALL_ROUNDS 1000.0
#define THREADED_WORK 2e6 /* less is done before a thread has paid for its start */

#define NO_GAIN 1e-9

/* In crossings. */
#define WINDING_PRICE 8.0 /* of an edge that goes half way round */
#define FIRST_TEMPERATURE 1.1
#define LAST_TEMPERATURE 0.3
/* A sweep that minds the level behind it more than the one ahead drives the crossings of long edges
 * before it, to the edges' ends where they can come undone. */
#define FIRST_TILT (0.9 * FULL_TILT)
#define LAST_TILT (0.2 * FULL_TILT)

/* An order that can be changed apart from the graph that it was copied from. */
typedef struct {
  LevelGraph graph;
  int64_t cost;
  double winding;
} Candidate;

typedef struct {
  const SiftOptions *options;
  bool *pinned;
  double budget, round_work;
  double
      winding_price; /* as the sifter has it; at 0 the winding only decides between equal costs */
  bool in_sectors;
  bool reports; /* its progress, as the share of the budget used */
  Candidate best;
} Problem;

static Candidate candidate_from(const LevelGraph *graph) {
  Candidate copy = {*graph, INT64_MAX, 0};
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

static bool uses_forecast(const Problem *problem) {
  return problem->in_sectors || problem->winding_price > 0;
}

/* Returns whether it costs less. */
static bool keep_if_better(const Problem *problem, Candidate *best, const LevelGraph *graph,
                           int64_t cost) {
  double price = problem->winding_price * problem->options->weights.inter;
  if ((double)cost > (double)best->cost + price * best->winding) return false;
  double winding = uses_forecast(problem) ? forecast_winding(graph, problem->in_sectors,
                                                             arcs_count(problem->options->weights))
                                          : total_winding(graph);
  double gain = (double)(best->cost - cost) + price * (best->winding - winding);
  if (gain < 0 || (gain < NO_GAIN && winding >= best->winding * (1 - NO_GAIN))) return false;
  bool cheaper = cost < best->cost;
  copy_order(&best->graph, graph);
  best->cost = cost;
  best->winding = winding;
  return cheaper;
}

static RadialSifter sifter_for(const Problem *problem, LevelGraph *graph) {
  RadialSifter sifter = radial_sifter_new(graph, problem->options->weights);
  sifter.winding_price = problem->winding_price;
  if (uses_forecast(problem)) sifter.forecast = forecast_new(graph, problem->in_sectors);
  return sifter;
}

static bool offer(Problem *problem, LevelGraph *graph) {
  return keep_if_better(problem, &problem->best, graph, cost_of(problem, graph));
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

/* On a level of one vertex there is no order to keep. */
static bool keeps_any_order(const LevelGraph *graph, const bool *pinned) {
  for (int v = 0; v < graph->vertex_count; v++)
    if (pinned[v] && level_width(graph, graph->level[v]) > 1) return true;
  return false;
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
static bool sift_level(const Problem *problem, RadialSifter *sifter, int level, int tilt) {
  enum { STEPS_BETWEEN_CLOCKS = 32 };
  int width = level_width(sifter->graph, level), done = 0;
  int *vertices = COPY(int, level_row(sifter->graph, level), width);
  radial_open_level(sifter, level);
  for (; done < width && (double)sifter->work < problem->budget; done++) {
    if (done % STEPS_BETWEEN_CLOCKS == 0 && search_expired(&problem->options->search)) break;
    if (done % STEPS_BETWEEN_CLOCKS == STEPS_BETWEEN_CLOCKS - 1 && problem->reports)
      progress("sifting", (double)sifter->work / problem->budget);
    /* A sweep inwards brings no news for a vertex at which it would end. */
    if (sifter->temperature > 0 && tilt < 0 && !group_size(&sifter->graph->down, vertices[done]))
      continue;
    if (problem->pinned[vertices[done]])
      radial_wind_vertex(sifter, vertices[done]);
    else
      radial_sift_vertex(sifter, vertices[done], tilt);
  }
  free(vertices);
  return done == width;
}

static bool sift_all_levels(const Problem *problem, RadialSifter *sifter, bool outward, int tilt) {
  int count = sifter->graph->level_count;
  if (uses_forecast(problem)) {
    shorten_arcs(sifter->graph);
    forecast_update(&sifter->forecast, sifter->graph);
  }
  for (int i = 0; i < count; i++)
    if (!sift_level(problem, sifter, outward ? i : count - 1 - i, outward ? tilt : -tilt))
      return false;
  return true;
}

/* The level that a sweep starts from stays, unless it is the only one. */
static bool sift_one_sided(const Problem *problem, RadialSifter *sifter, bool outward) {
  int count = sifter->graph->level_count, rounds = max_int(problem->options->rounds, 1);
  for (int i = count > 1; i < count; i++)
    for (int round = 0; round < rounds; round++)
      if (!sift_level(problem, sifter, outward ? i : count - 1 - i,
                      outward ? FULL_TILT : -FULL_TILT))
        return false;
  return true;
}

static void order_by_sweeps(Problem *problem, LevelGraph *graph) {
  RadialSifter sifter = sifter_for(problem, graph);
  int halves = 2 * (problem->options->sweeps ? problem->options->sweeps : DEFAULT_SWEEPS);
  for (int half = 0; half < halves && problem->best.cost > 0; half++) {
    bool whole = sift_one_sided(problem, &sifter, half % 2 == 0);
    offer(problem, graph);
    if (!whole) break;
  }
  radial_sifter_free(&sifter);
}

/* Rounds of sifting against both sides, until they gain no more. */
static void descend(const Problem *problem, RadialSifter *sifter, int rounds, Candidate *best) {
  int64_t least = INT64_MAX;
  for (int round = 0, idle = 0; round < rounds && idle < DESCENT_PATIENCE && least > 0; round++) {
    bool whole = sift_all_levels(problem, sifter, round % 2 == 0, 1);
    int64_t cost = cost_of(problem, sifter->graph);
    keep_if_better(problem, best, sifter->graph, cost);
    if (!whole) break;
    idle = cost < least ? 0 : idle + 1;
    if (cost < least) least = cost;
  }
}

static void order_globally(Problem *problem, LevelGraph *graph, int rounds) {
  RadialSifter sifter = sifter_for(problem, graph);
  descend(problem, &sifter, rounds ? rounds : MOST_DESCENT_ROUNDS, &problem->best);
  radial_sifter_free(&sifter);
}

typedef struct {
  const Problem *problem;
  int run_count, rounds; /* of each run */
  Candidate *results;
} AnnealingRuns;

static void anneal(void *context, int run, int worker) {
  const AnnealingRuns *annealing = context;
  Problem share = *annealing->problem;
  share.budget /= annealing->run_count;
  share.reports = false;
  CrossingWeights weights = share.options->weights;
  Candidate now = candidate_from(&share.best.graph);
  RadialSifter sifter = sifter_for(&share, &now.graph);
  sifter.random = random_seeded(share.options->search.seed, (uint64_t)run);
  double unit = max_int(weights.inter, max_int(weights.intra, weights.mixed));
  for (int round = 0; round < annealing->rounds; round++) {
    double done = (double)round / annealing->rounds;
    sifter.temperature = unit * cool_geometrically(FIRST_TEMPERATURE, LAST_TEMPERATURE, done);
    int tilt = (int)(FIRST_TILT + done * (LAST_TILT - FIRST_TILT));
    if (!sift_all_levels(&share, &sifter, round % 2 == 0, tilt)) break;
    if (worker == 0) progress("annealing", (run + done) / annealing->run_count);
  }
  sifter.temperature = 0;
  annealing->results[run] = candidate_from(&now.graph);
  descend(&share, &sifter, 1, &annealing->results[run]);
  radial_sifter_free(&sifter);
  candidate_free(&now);
}

/* Effort buys more runs and longer ones in equal parts. A third of the work is left to descend
 * from the best. */
static AnnealingRuns plan_annealing(const Problem *problem) {
  const SiftOptions *options = problem->options;
  int run_count = 1 << options->search.effort / 2;
  if (options->rounds) return (AnnealingRuns){problem, run_count, options->rounds, NULL};
  const LevelGraph *graph = &problem->best.graph;
  double share = min_double((graph->vertex_count + graph->edge_count) / SIZE_FOR_ALL_ROUNDS, 1);
  double wanted =
      min_double(share * ANNEALING_ROUNDS_PER_VERTEX * graph->vertex_count, MOST_ANNEALING_ROUNDS);
  double affordable = problem->budget / problem->round_work * 2 / 3;
  wanted = max_double(at_effort(&options->search, max_double(wanted, 2 * FEWEST_ROUNDS_IN_RUN)),
                      FEWEST_ROUNDS_IN_RUN);
  while (run_count > 1 && min_double(2 * wanted, affordable) < 4 * run_count * FEWEST_ROUNDS_IN_RUN)
    run_count /= 2;
  return (AnnealingRuns){problem, run_count, (int)(min_double(wanted, affordable) / run_count),
                         NULL};
}

static void order_by_annealing(Problem *problem, LevelGraph *graph) {
  const SiftOptions *options = problem->options;
  AnnealingRuns annealing = plan_annealing(problem);
  if (options->search.effort == 0 ||
      (!options->rounds && annealing.rounds < FEWEST_ROUNDS_IN_RUN)) {
    order_globally(problem, graph, 0);
    return;
  }
  annealing.results = NEW(Candidate, annealing.run_count);
  bool is_long = annealing.rounds * problem->round_work > THREADED_WORK;
  parallel_for(annealing.run_count, is_long ? options->search.threads : 1, anneal, &annealing);
  for (int run = 0; run < annealing.run_count; run++) {
    keep_if_better(problem, &problem->best, &annealing.results[run].graph,
                   annealing.results[run].cost);
    candidate_free(&annealing.results[run]);
  }
  free(annealing.results);
  copy_order(graph, &problem->best.graph);
  order_globally(problem, graph, 0);
}

/* Rounds with no tilt, for their choice of short edges among equal places. */
static void tidy(Problem *problem, LevelGraph *graph) {
  if (TIDYING_ROUNDS * problem->round_work > min_double(problem->budget, WORK) / 8) return;
  copy_order(graph, &problem->best.graph);
  RadialSifter sifter = sifter_for(problem, graph);
  for (int round = 0; round < TIDYING_ROUNDS; round++) {
    sift_all_levels(problem, &sifter, round % 2 == 0, 0);
    offer(problem, graph);
  }
  radial_sifter_free(&sifter);
}

/* Sifting cannot change the order of the sectors, so each in turn is tried elsewhere. */
static void move_sectors(Problem *problem, LevelGraph *graph) {
  const Search *search = &problem->options->search;
  Random random = random_seeded(search->seed, UINT64_MAX);
  double affordable = min_double(problem->budget, at_effort(search, WORK)) / 2 /
                      (ROUNDS_PER_SECTOR_MOVE * problem->round_work);
  double moves =
      min_double(at_effort(search, MOVES_PER_SECTOR * graph->clusters.count), affordable);
  for (int move = 0; move + 1 <= moves && !search_expired(search); move++) {
    copy_order(graph, &problem->best.graph);
    if (move > 0) gather_sectors(graph, &random);
    order_globally(problem, graph, ROUNDS_PER_SECTOR_MOVE);
  }
}

static void sift_from_best(Problem *problem, LevelGraph *graph) {
  const SiftOptions *options = problem->options;
  SiftMethod method = options->method;
  if (method == SIFT_BARYCENTER || method == SIFT_MEDIAN) return;
  if (method == SIFT_AUTO && problem->in_sectors && !keeps_any_order(graph, problem->pinned))
    move_sectors(problem, graph);
  copy_order(graph, &problem->best.graph);
  if (method == SIFT_EXTENDED) {
    order_by_sweeps(problem, graph);
    return;
  }
  if (problem->best.cost > 0 && method == SIFT_GLOBAL)
    order_globally(problem, graph, options->rounds);
  if ((problem->best.cost > 0 || problem->in_sectors) && method == SIFT_AUTO)
    order_by_annealing(problem, graph);
  tidy(problem, graph);
}

static void search(Problem *problem, LevelGraph *graph) {
  const SiftOptions *options = problem->options;
  order_by_means(problem, graph, options->method == SIFT_MEDIAN,
                 options->method == SIFT_EXTENDED ? 0 : options->sweeps);
  sift_from_best(problem, graph);
}

/* An order without regard to the clusters shows which belong side by side. */
static void search_in_sectors(Problem *problem, LevelGraph *graph) {
  Problem loose = *problem;
  loose.in_sectors = false;
  loose.budget /= 2;
  loose.best = candidate_from(graph);
  search(&loose, graph);
  copy_order(graph, &loose.best.graph);
  candidate_free(&loose.best);
  untwist_levels(graph, problem->pinned);
  gather_sectors(graph, NULL);
  offer(problem, graph);
  sift_from_best(problem, graph);
}

/* The rounds or sweeps that the user asks for replace the budget, where the method counts in them. */
static double work_budget(const SiftOptions *options) {
  if (options->rounds || (options->sweeps && options->method == SIFT_EXTENDED)) return INFINITY;
  return at_effort(&options->search, WORK);
}

static bool all_placed(const LevelGraph *graph, const bool *placed) {
  for (int v = 0; v < graph->vertex_count; v++)
    if (!placed[v]) return false;
  return true;
}

/* On a sparse level, the way past fewer vertices may be far the longer on the page.
 * The result must not cost more than `most`. */
static void choose_ways_round(const Problem *problem, LevelGraph *graph, int64_t most) {
  CrossingWeights weights = problem->options->weights;
  shorten_arcs(graph);
  if (problem->winding_price == 0 || !arcs_count(weights) || graph->arc_count == 0) return;
  /* An arc that goes the wrong way would pull its ends apart until that way seemed right. */
  LevelGraph without_arcs = *graph;
  without_arcs.arc_count = 0;
  Forecast forecast = forecast_new(&without_arcs, problem->in_sectors);
  unwind_arcs(graph, forecast.direction, problem->winding_price * weights.inter, weights.mixed);
  forecast_free(&forecast);
  if (weighted_crossings(count_crossings(graph), weights) > most) shorten_arcs(graph);
}

void radial_order(LevelGraph *graph, const SiftOptions *options) {
  if (graph->vertex_count == 0) return;
  Problem problem = {.options = options,
                     .pinned = pinned_vertices(graph, options),
                     .budget = work_budget(options),
                     .reports = true,
                     .round_work = radial_round_work(graph),
                     .best = candidate_from(graph)};
  problem.winding_price = options->method == SIFT_AUTO ? WINDING_PRICE : 0;
  problem.in_sectors = has_clusters(&graph->clusters) &&
                       (!keeps_any_order(graph, problem.pinned) || has_sectors(graph));
  Candidate now = candidate_from(graph);
  int64_t given = INT64_MAX;
  if (all_placed(graph, options->placed) && (!problem.in_sectors || has_sectors(graph))) {
    given = weighted_crossings(count_crossings(graph), options->weights);
    offer(&problem, &now.graph);
  }
  if (!problem.in_sectors) {
    search(&problem, &now.graph);
  } else if (!keeps_any_order(graph, problem.pinned)) {
    search_in_sectors(&problem, &now.graph);
  } else {
    offer(&problem, &now.graph);
    sift_from_best(&problem, &now.graph);
  }
  progress_end();
  /* The given order may owe its lead to an arc that goes the longer way. */
  if (problem.best.cost <= given) {
    copy_order(graph, &problem.best.graph);
    /* A row that was turned would carry its clusters over the ray. */
    if (!problem.in_sectors) untwist_levels(graph, problem.pinned);
    choose_ways_round(&problem, graph, given);
  }
  candidate_free(&now);
  candidate_free(&problem.best);
  free(problem.pinned);
}
