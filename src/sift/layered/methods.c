#include "sift/layered/methods.h"

#include "base/numbers.h"
#include "sift/layered/barycenter.h"
#include "sift/layered/first_order.h"
#include "sift/layered/step.h"

#include <math.h>

enum { PAPER_SWEEPS = 10, PAPER_ROUNDS = 5, GLOBAL_ROUNDS = 30, GLOBAL_ATTEMPTS = 32 };

/* The budget at the default effort. A round is quadratic, so that a linear budget would leave a
 * part of some thousand edges without one; such a part gets WANTED_ROUNDS, within MOST_EXTRA_WORK. */
enum {
  WORK_PER_ITEM = 5000, /* for each node, edge, or VIAS_PER_ITEM vias */
  VIAS_PER_ITEM = 8,
  WANTED_ROUNDS = 16,
  FEWEST_ROUNDS = 4, /* with fewer, narrow windows do better */
  MOST_EXTRA_WORK = 500000000,
  RUGGED_FACTOR = 4,        /* clusters and invisible edges leave more and deeper local optima */
  MOST_ROUNDS_PER_EDGE = 3, /* a small part has long settled by then */
  SWEEP_WORK = 300,         /* for each segment */
};

enum { MOST_EDGES_OF_A_START = 300, WORK_FOR_A_START = 100000, ROUNDS_FOR_A_START = 5 };

enum {
  ROUNDS_THAT_FORGET = 20, /* after this many noisy rounds it does not matter how they started */
  MILD_BONUS = 3,
};

static int within(double value, int low, int high) { return (int)clamp(value, low, high); }

static bool needs_blocks(const LevelGraph *graph) {
  for (int e = 0; e < graph->edge_count; e++)
    if (via_count(graph, e) > 1) return true;
  return has_clusters(&graph->clusters);
}

/* The outline of a good order forms at a temperature that grows with the graph, and the details
 * settle below the cost of the cheapest crossing. */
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
  schedule->first_temperature = 0.3 * most * sqrt(graph->edge_count + 1);
  schedule->last_temperature = 0.5 * min_int(least, most);
}

/* For the reader, refining remakes the order of a small plain part, and ends as well from a rough one. */
static bool is_only_a_start(const Part *part, const SiftOptions *options) {
  return options->aim == AIM_READER && options->method == SIFT_AUTO && !part->rules.home &&
         !part->visible && part->graph.edge_count <= MOST_EDGES_OF_A_START;
}

/* Chooses the kind of round, and returns how many of them the budget buys. */
static double choose_rounds(const Part *part, const SiftOptions *options, Plan *plan) {
  plan->over_levels = needs_blocks(&part->graph);
  double work = plan->over_levels ? work_over_levels(&part->graph) : work_by_rows(part, 0);
  int factor = part->rules.home || part->visible ? RUGGED_FACTOR : 1;
  int rounds = is_only_a_start(part, options) ? ROUNDS_FOR_A_START : WANTED_ROUNDS;
  double wanted = fmax(at_effort(&options->search, rounds * work), plan->budget);
  double most = at_effort(&options->search, MOST_EXTRA_WORK);
  if (FEWEST_ROUNDS * work <= fmax(plan->budget, most)) {
    plan->budget = fmax(plan->budget, fmin(factor * wanted, most));
  } else {
    plan->budget = fmax(plan->budget, most);
    plan->over_levels = false;
    plan->schedule.window = NARROW_WINDOW;
    work = work_by_rows(part, NARROW_WINDOW);
  }
  return fmin(
      plan->budget / fmax(work, 1),
      at_effort(&options->search, factor * MOST_ROUNDS_PER_EDGE * (part->graph.edge_count + 10.0)));
}

/* More rounds go into more attempts and longer ones alike. An even number suits two threads. */
static void plan_auto(const Part *part, const SiftOptions *options, Plan *plan) {
  double rounds = choose_rounds(part, options, plan);
  plan->attempts = 2 * within(sqrt(rounds / 30), 1, 32);
  rounds /= plan->attempts;
  plan->schedule.greedy_rounds = within(rounds / 8, 1, 8);
  plan->schedule.noisy_rounds = options->rounds ? options->rounds : within(rounds - 1, 0, 1 << 20);
  plan->sweeps = within(plan->budget / (16 * SWEEP_WORK * (part->graph.segment_count + 1.0)), 1, 4);
  set_temperatures(part, &plan->schedule);
}

static void plan_global(const Part *part, const SiftOptions *options, Plan *plan) {
  plan->over_levels = true;
  plan->schedule.greedy_rounds = options->rounds ? options->rounds : GLOBAL_ROUNDS;
  plan->sweeps = 2;
  double work = 8 * work_over_levels(&part->graph) + 4.0 * SWEEP_WORK * part->graph.segment_count;
  plan->attempts =
      within(plan->budget / work, 1, (int)at_effort(&options->search, GLOBAL_ATTEMPTS));
}

Plan plan_part(const Part *part, const SiftOptions *options) {
  const LevelGraph *graph = &part->graph;
  if (graph->vertex_count == graph->level_count) return (Plan){0};
  double items = (double)graph->node_count + graph->edge_count +
                 (double)(graph->vertex_count - graph->node_count) / VIAS_PER_ITEM;
  Plan plan = {at_effort(&options->search, WORK_PER_ITEM * items), .attempts = 1,
               .sweeps = PAPER_SWEEPS};
  /* For the reader, refining follows, and gains more from the same work. */
  if (options->aim == AIM_READER && options->method == SIFT_AUTO) plan.budget /= 2;
  if (is_only_a_start(part, options))
    plan.budget = fmin(plan.budget, at_effort(&options->search, WORK_FOR_A_START));
  if (options->method == SIFT_AUTO) plan_auto(part, options, &plan);
  if (options->method == SIFT_GLOBAL) plan_global(part, options, &plan);
  if (options->sweeps) plan.sweeps = options->sweeps;
  return plan;
}

static void sift(Attempt *attempt, bool over_levels, const Schedule *schedule) {
  Arrangement arrangement = over_levels ? arrangement_over_levels(&attempt->part, NULL)
                                        : arrangement_by_rows(&attempt->part);
  sift_on_schedule(attempt, &arrangement, schedule);
  arrangement_free(&arrangement);
}

static void run_global(Attempt *attempt, const Plan *plan) {
  sweep_by_centres(attempt, BY_BARYCENTER, plan->sweeps);
  attempt->least_cost = INT64_MAX; /* only an upright order will do */
  sift(attempt, true, &plan->schedule);
}

/* Under the full bonus the visible edges settle before the invisible ones have any say, so every
 * other attempt anneals under a mild one. */
static Schedule schedule_for(const Attempt *attempt, const Plan *plan) {
  Schedule schedule = plan->schedule;
  if (!attempt->part.visible) return schedule;
  schedule.noisy_bonus = attempt->number % 2 ? VISIBLE_BONUS : MILD_BONUS;
  schedule.first_temperature *= schedule.noisy_bonus + 1;
  if (attempt->number % 2) schedule.last_temperature *= VISIBLE_BONUS;
  return schedule;
}

static void run_auto(Attempt *attempt, const Plan *plan) {
  Schedule schedule = schedule_for(attempt, plan);
  if (attempt->number == 0 || schedule.noisy_rounds < ROUNDS_THAT_FORGET)
    sweep_by_centres(attempt, BY_BARYCENTER, plan->sweeps);
  if (attempt_is_over(attempt)) return;
  sift(attempt, plan->over_levels, &schedule);
  /* No order of blocks has a ring, but single vias can work their way into one. */
  if (attempt->part.graph.style == STYLE_CYCLIC && plan->over_levels && attempt->number % 2) {
    schedule.first_temperature = 4 * schedule.last_temperature;
    sift(attempt, false, &schedule);
  }
}

/* Sifting against one level comes to rest after a few sweeps, near where it began. The paper leaves
 * the start open, and suggests this one. A complete order of the user's is kept as the start. */
static void run_extended(Attempt *attempt, const Plan *plan, int rounds) {
  bool complete = true;
  for (int v = 0; v < attempt->part.graph.vertex_count; v++) complete &= attempt->part.placed[v];
  if (!complete) sweep_by_centres(attempt, BY_BARYCENTER, plan->sweeps);
  sweep_by_sifting(attempt, plan->sweeps, rounds);
}

void run_attempt(Attempt *attempt, const Plan *plan, const SiftOptions *options) {
  SiftMethod method = options->method;
  if (attempt->number > 0) set_random_order(&attempt->part, &attempt->random);
  attempt_offer(attempt, part_cost(&attempt->part));
  if (method == SIFT_AUTO)
    run_auto(attempt, plan);
  else if (method == SIFT_GLOBAL)
    run_global(attempt, plan);
  else if (method == SIFT_EXTENDED)
    run_extended(attempt, plan, options->rounds ? options->rounds : PAPER_ROUNDS);
  else
    sweep_by_centres(attempt, method == SIFT_MEDIAN ? BY_MEDIAN : BY_BARYCENTER, plan->sweeps);
}
