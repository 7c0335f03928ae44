#include "sift/methods.h"

#include "base/numbers.h"
#include "sift/barycenter.h"
#include "sift/branches.h"
#include "sift/first_order.h"
#include "sift/linear_order.h"
#include "sift/step.h"
#include "sift/taste.h"

#include <math.h>

enum {
  PAPER_SWEEPS = 10,
  PAPER_ROUNDS = 5,
  GLOBAL_ROUNDS = 30,
  TIDY_ROUNDS = 4,
  SWEEP_WORK = 300, /* for each segment */
  TRIAL_WORK = 40,  /* for each segment and vertex */
  NARROW_WINDOW = 32,
};

static int within(double value, int low, int high) { return (int)clamp(value, low, high); }

static double budget_of(const Part *part, int effort) {
  const LevelGraph *graph = &part->graph;
  double size =
      graph->node_count + graph->edge_count + (graph->vertex_count - graph->node_count) / 8;
  return ldexp(15000 * size, effort - DEFAULT_EFFORT);
}

static bool has_long_blocks(const LevelGraph *graph) {
  for (int e = 0; e < graph->edge_count; e++)
    if (via_count(graph, e) > 1) return true;
  return false;
}

static void set_temperatures(const Part *part, Schedule *schedule) {
  const LevelGraph *graph = &part->graph;
  int weights[] = {graph->segment_count ? part->weights.inter : 0,
                   graph->arc_count ? part->weights.intra : 0,
                   graph->arc_count && graph->segment_count ? part->weights.mixed : 0};
  int least = MAX_CROSSING_WEIGHT, most = 1;
  for (int i = 0; i < COUNT_OF(weights); i++) {
    if (weights[i]) least = min_int(least, weights[i]);
    most = max_int(most, weights[i]);
  }
  schedule->first_temperature = most * 0.5 * pow(graph->edge_count, .5);
  schedule->last_temperature = min_int(least, most) * 0.4;
}

static void plan_auto(const Part *part, const SiftOptions *options, Plan *plan) {
  const LevelGraph *graph = &part->graph;
  double round_work = work_over_levels(graph);
  plan->over_levels =
      (has_long_blocks(graph) || has_clusters(&graph->clusters)) && plan->budget >= 8 * round_work;
  if (!plan->over_levels) round_work = work_by_rows(part, 0);
  if (plan->budget < 8 * round_work) {
    plan->schedule.window = NARROW_WINDOW;
    round_work = work_by_rows(part, NARROW_WINDOW);
  }
  double rounds = plan->budget / round_work;
  rounds = fmin(rounds, ldexp(6 * graph->edge_count, options->search.effort - DEFAULT_EFFORT));
  plan->attempts = 2 * within(sqrt(rounds / 40), 1, 32);
  plan->schedule.noisy_rounds =
      options->rounds ? options->rounds : within(rounds / plan->attempts - 2, 0, 1 << 20);
  plan->schedule.greedy_rounds = within(rounds / plan->attempts / 8, 1, 8);
  plan->sweeps = within(plan->budget / (16 * SWEEP_WORK * (graph->segment_count + 1.0)), 1, 4);
  set_temperatures(part, &plan->schedule);
}

static void plan_global(const Part *part, const SiftOptions *options, Plan *plan) {
  plan->over_levels = true;
  plan->schedule.greedy_rounds = options->rounds ? options->rounds : GLOBAL_ROUNDS;
  plan->sweeps = 2;
  double work = 8 * work_over_levels(&part->graph) + 4.0 * SWEEP_WORK * part->graph.segment_count;
  plan->attempts = within(plan->budget / work, 1, 1 << options->search.effort);
}

Plan plan_part(const Part *part, const SiftOptions *options) {
  Plan plan = {budget_of(part, options->search.effort), .attempts = 1, .sweeps = PAPER_SWEEPS};
  if (part->graph.vertex_count == part->graph.level_count) return (Plan){0};
  if (options->method == SIFT_AUTO) plan_auto(part, options, &plan);
  if (options->method == SIFT_GLOBAL) plan_global(part, options, &plan);
  if (options->sweeps) plan.sweeps = options->sweeps;
  return plan;
}

static void sift_by_plan(Attempt *attempt, bool over_levels, const Schedule *schedule) {
  Arrangement arrangement = over_levels ? arrangement_over_levels(&attempt->part, NULL)
                                        : arrangement_by_rows(&attempt->part);
  sift_on_schedule(attempt, &arrangement, schedule);
  arrangement_free(&arrangement);
}

static void run_global(Attempt *attempt, const Plan *plan) {
  sweep_by_centres(attempt, BY_BARYCENTER, plan->sweeps);
  attempt->least_cost = INT64_MAX; /* only an upright order will do */
  sift_by_plan(attempt, true, &plan->schedule);
}

static void run_auto(Attempt *attempt, const Plan *plan) {
  if (attempt->number == 0 || plan->schedule.noisy_rounds < 20)
    sweep_by_centres(attempt, BY_BARYCENTER, plan->sweeps);
  if (attempt_is_over(attempt)) return;
  sift_by_plan(attempt, plan->over_levels, &plan->schedule);
  if (attempt->part.graph.style == STYLE_CYCLIC && plan->over_levels && attempt->number % 2) {
    Schedule rings = plan->schedule;
    rings.first_temperature = 4 * rings.last_temperature;
    sift_by_plan(attempt, false, &rings);
  }
}

void run_attempt(Attempt *attempt, const Plan *plan, const SiftOptions *options) {
  if (attempt->number > 0) set_random_order(&attempt->part, &attempt->random);
  attempt_offer(attempt, part_cost(&attempt->part));
  switch (options->method) {
  case SIFT_AUTO:
    run_auto(attempt, plan);
    break;
  case SIFT_GLOBAL:
    run_global(attempt, plan);
    break;
  case SIFT_EXTENDED:
    sweep_by_sifting(attempt, plan->sweeps, options->rounds ? options->rounds : PAPER_ROUNDS);
    break;
  case SIFT_BARYCENTER:
    sweep_by_centres(attempt, BY_BARYCENTER, plan->sweeps);
    break;
  case SIFT_MEDIAN:
    sweep_by_centres(attempt, BY_MEDIAN, plan->sweeps);
    break;
  }
}

/* Changes nothing, and returns false, if no order of the blocks with the same cost is at hand. */
static bool tidy_blocks(Part *part, const int *block_order, const Search *search) {
  Part fork = part_fork(part);
  Arrangement arrangement = arrangement_over_levels(&fork, block_order);
  arrangement_write_rows(&arrangement);
  bool possible = block_order || part_cost(&fork) == part_cost(part);
  if (possible) {
    sift_by_taste(&arrangement, search, TIDY_ROUNDS, 0);
    level_graph_set_places(&part->graph, fork.graph.place);
  }
  arrangement_free(&arrangement);
  part_free_fork(&fork);
  return possible;
}

static void tidy_rows(Part *part, const Plan *plan, const Search *search) {
  int window = 16 * work_by_rows(part, 0) > plan->budget ? NARROW_WINDOW : 0;
  int rounds = within(plan->budget / (16 * work_by_rows(part, window)), 1, TIDY_ROUNDS);
  Part fork = part_fork(part);
  Arrangement arrangement = arrangement_by_rows(&fork);
  sift_by_taste(&arrangement, search, rounds, window);
  if (part->graph.style != STYLE_CYCLIC || is_upright(&fork.graph) || !is_upright(&part->graph))
    level_graph_set_places(&part->graph, fork.graph.place);
  arrangement_free(&arrangement);
  part_free_fork(&fork);
}

/* Moving single vias out of their blocks may save a few more crossings. */
static void polish(Part *part, const Plan *plan, const Search *search) {
  if (8 * work_by_rows(part, 0) > plan->budget) return;
  Arrangement arrangement = arrangement_by_rows(part);
  Round round = {sift_step, NULL, .search = search};
  while (round.number++ < 2 && round_on_all(&arrangement, &round) < 0) continue;
  arrangement_write_rows(&arrangement);
  arrangement_free(&arrangement);
}

void finish_part(Part *part, int *block_order, const Plan *plan, const SiftOptions *options) {
  const LevelGraph *graph = &part->graph;
  const Search *search = &options->search;
  if (plan->attempts == 0) return;
  if (tidy_by_mirroring(part) && block_order) {
    int *block_of = NEW(int, graph->vertex_count), count = find_blocks(part, block_of);
    for (int i = 0, j = count - 1; i < j; i++, j--) {
      int t = block_order[i];
      block_order[i] = block_order[j];
      block_order[j] = t;
    }
    free(block_of);
  }
  if (block_order) tidy_blocks(part, block_order, search);
  double trial_work = TRIAL_WORK * ((double)graph->vertex_count + graph->segment_count);
  bool changed = tidy_branches(part, search, within(plan->budget / 8 / trial_work, 0, 1 << 16));
  if (changed || !block_order) {
    bool affordable = 16 * work_over_levels(graph) <= plan->budget;
    if (!affordable || !tidy_blocks(part, NULL, search)) tidy_rows(part, plan, search);
  }
  if (options->method == SIFT_AUTO && plan->over_levels) polish(part, plan, search);
}
