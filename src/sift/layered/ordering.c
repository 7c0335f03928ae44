#include "sift/layered/ordering.h"

#include "base/parallel.h"
#include "sift/layered/finishing.h"
#include "sift/layered/first_order.h"
#include "sift/layered/linear_order.h"
#include "sift/layered/methods.h"

#include <pthread.h>

enum { WORK_WORTH_A_THREAD = 2000000, SIZE_WORTH_THREADS_THROUGHOUT = 2000 };

/* The attempts at one part. */
typedef struct {
  Plan plan;
  atomic_int first_flawless;
  int first_task;
  Attempt winner; /* its best_place is NULL until an attempt has ended */
} Contest;

typedef struct {
  const SiftOptions *options;
  Part *parts;
  Contest *contests;
  IntList part_of_task;
  pthread_mutex_t lock; /* on the winners */
} Job;

static void prepare(void *context, int p, int worker) {
  (void)worker;
  Job *job = context;
  set_first_order(&job->parts[p]);
  job->contests[p].plan = plan_part(&job->parts[p], job->options);
  atomic_init(&job->contests[p].first_flawless, INT32_MAX);
}

/* On a tie the lower number wins, whichever ended first. Leaves the loser in `attempt`. */
static void judge_attempt(Contest *contest, Attempt *attempt) {
  Attempt winner = contest->winner;
  if (winner.best_place &&
      (attempt->least_cost != winner.least_cost ? attempt->least_cost > winner.least_cost
                                                : attempt->number > winner.number))
    return;
  if (attempt->least_cost == 0) atomic_store(&contest->first_flawless, attempt->number);
  contest->winner = *attempt;
  *attempt = winner;
}

static void compete(void *context, int task, int worker) {
  (void)worker;
  Job *job = context;
  const Part *part = &job->parts[job->part_of_task.items[task]];
  Contest *contest = &job->contests[job->part_of_task.items[task]];
  int number = task - contest->first_task;
  Attempt attempt = {.search = &job->options->search,
                     .random = random_seeded(job->options->search.seed, (uint64_t)number),
                     .number = number,
                     .first_flawless = &contest->first_flawless,
                     .progress_from = (double)task / job->part_of_task.count,
                     .progress_share = 1.0 / job->part_of_task.count,
                     .least_cost = INT64_MAX};
  if (number > 0 && attempt_is_over(&attempt)) return;
  attempt.part = part_fork(part);
  attempt.best_place = NEW(int, part->graph.vertex_count);
  run_attempt(&attempt, &contest->plan, job->options);
  part_free_fork(&attempt.part);
  pthread_mutex_lock(&job->lock);
  judge_attempt(contest, &attempt);
  pthread_mutex_unlock(&job->lock);
  free(attempt.best_place);
  free(attempt.best_order);
}

static void finish(void *context, int p, int worker) {
  (void)worker;
  Job *job = context;
  Attempt *winner = &job->contests[p].winner;
  if (!winner->best_place) return;
  level_graph_set_places(&job->parts[p].graph, winner->best_place);
  const Plan *plan = &job->contests[p].plan;
  tidy_part(&job->parts[p], winner->best_order, plan->budget, job->options);
  if (job->options->method == SIFT_AUTO && plan->over_levels)
    polish_part(&job->parts[p], plan->budget, &job->options->search);
  free(winner->best_place);
  free(winner->best_order);
}

static void order_parts(LevelGraph *graph, const Rules *rules, const SiftOptions *options,
                        const bool *invisible) {
  int count, size = graph->node_count + graph->segment_count + graph->arc_count;
  Job job = {options, .parts = parts_new(graph, rules, options, invisible, &count),
             .lock = PTHREAD_MUTEX_INITIALIZER};
  job.contests = NEW(Contest, count);
  int threads = options->search.threads;
  int side_threads = size < SIZE_WORTH_THREADS_THROUGHOUT ? 1 : threads;
  parallel_for(count, side_threads, prepare, &job);
  double work = 0;
  for (int p = 0; p < count; p++) {
    work += job.contests[p].plan.budget;
    job.contests[p].first_task = job.part_of_task.count;
    for (int i = 0; i < job.contests[p].plan.attempts; i++) int_list_push(&job.part_of_task, p);
  }
  parallel_for(job.part_of_task.count, work < WORK_WORTH_A_THREAD && !options->rounds ? 1 : threads,
               compete, &job);
  parallel_for(count, side_threads, finish, &job);
  parts_join(job.parts, count, graph);
  free(job.part_of_task.items);
  free(job.contests);
}

static bool input_may_stay(const LevelGraph *graph, const Rules *rules,
                           const SiftOptions *options) {
  for (int v = 0; v < graph->vertex_count; v++)
    if (!options->placed[v]) return false;
  if (options->method == SIFT_GLOBAL && graph->style == STYLE_CYCLIC && !is_upright(graph))
    return false;
  return rules_hold(rules, graph);
}

/* Better for the eye, and no worse by the plain count. A tie is enough where `tie_wins`. */
static bool improves_on(const LevelGraph *graph, const LevelGraph *input, CrossingWeights weights,
                        const bool *invisible, bool tie_wins) {
  int64_t gain =
      cost_with_bonus(input, NULL, weights, 0) - cost_with_bonus(graph, NULL, weights, 0);
  LevelGraph *view = visible_view_new(graph, invisible);
  if (view && gain >= 0)
    gain = cost_with_bonus(input, view, weights, VISIBLE_BONUS) -
           cost_with_bonus(graph, view, weights, VISIBLE_BONUS);
  visible_view_free(view);
  return gain > 0 || (gain == 0 && tie_wins);
}

Concessions sift_levels(LevelGraph *graph, const SiftOptions *options, const EdgeWishes *edges) {
  Concessions conceded;
  Rules rules = rules_new(graph, options, edges, &conceded);
  bool may_stay = input_may_stay(graph, &rules, options);
  Part input = part_fork(&(Part){.graph = *graph});
  order_parts(graph, &rules, options, edges->invisible);
  if (may_stay && !improves_on(graph, &input.graph, options->weights, edges->invisible,
                               options->method == SIFT_GLOBAL && !is_upright(&input.graph)))
    level_graph_set_places(graph, input.graph.place);
  part_free_fork(&input);
  rules_free(&rules);
  return conceded;
}

/* Its `fixed` holds both arrays, and is to be freed. */
static SiftOptions options_for_ordered(const LevelGraph *graph, const Search *search) {
  bool *fixed = NEW(bool, graph->level_count + graph->vertex_count),
       *placed = fixed + graph->level_count;
  for (int v = 0; v < graph->vertex_count; v++) placed[v] = true;
  return (SiftOptions){
      .weights = EQUAL_WEIGHTS, .fixed = fixed, .placed = placed, .search = *search};
}

void sift_from_order(LevelGraph *graph, const Search *search, const EdgeWishes *edges) {
  const SiftOptions options = options_for_ordered(graph, search);
  sift_levels(graph, &options, edges);
  free((bool *)options.fixed);
}

void tidy_levels(LevelGraph *graph, Aim aim, const Search *search, const EdgeWishes *edges) {
  SiftOptions options = options_for_ordered(graph, search);
  options.aim = aim;
  Rules rules = rules_new(graph, &options, edges, &(Concessions){0});
  if (rules_hold(&rules, graph)) {
    int count;
    Part *parts = parts_new(graph, &rules, &options, edges->invisible, &count);
    for (Part *part = parts; part < parts + count; part++) {
      if (part->graph.vertex_count == part->graph.level_count) continue;
      note_order_as_written(part);
      tidy_part(part, NULL, plan_part(part, &options).budget, &options);
    }
    parts_join(parts, count, graph);
  }
  rules_free(&rules);
  free((bool *)options.fixed);
}
