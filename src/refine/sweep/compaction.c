#include "refine/sweep/compaction.h"

#include "base/cooling.h"
#include "refine/sweep/level_sweep.h"
#include "refine/sweep/star.h"

enum {
  REACH = 6,            /* the most levels that a node moves at once */
  LAYERING_WORK = 1000, /* for each node and crossing */
  PLACE_WORK = 10       /* for each level that an edge passes */
};
static const double FIRST_HEAT = 0.7, COLD_FROM = 0.8;

typedef struct {
  const WeightedDag *dag;
  MoveSchedule schedule;
  int level_limit; /* 0, or it anneals and starts each round with empty levels up to this number */
  Random random;
  Star star;
  Sweep sweep; /* with levels */
  int level_count, *level, *nodes;
  IntList middles; /* the times of the levels that the moving node may take */
} Compactor;

/* The levels that a node's edges leave it, and which way they pull it. */
typedef struct {
  int lowest, highest;
  int64_t pull; /* the cost of each level higher */
} FeasibleLevels;

static FeasibleLevels range_of(const Compactor *compactor, int node) {
  const WeightedDag *dag = compactor->dag;
  const Digraph *graph = dag->graph;
  const int *level = compactor->level;
  FeasibleLevels range = {max_int(level[node] - REACH, 0),
                          min_int(level[node] + REACH, compactor->level_count - 1), 0};
  for (int i = graph->in.start[node]; i < graph->in.start[node + 1]; i++) {
    int edge = graph->in.items[i];
    range.lowest = max_int(range.lowest, level[graph->tail[edge]] + dag->min_length[edge]);
    range.pull += dag->weight[edge];
  }
  for (int i = graph->out.start[node]; i < graph->out.start[node + 1]; i++) {
    int edge = graph->out.items[i];
    range.highest = min_int(range.highest, level[graph->head[edge]] - dag->min_length[edge]);
    range.pull -= dag->weight[edge];
  }
  return range;
}

static void narrow_times(Compactor *compactor, FeasibleLevels range) {
  Star *star = &compactor->star;
  IntList *middles = &compactor->middles;
  middles->count = 0;
  for (int time = 0, level = 0; level <= range.highest; time++)
    if (star->rest.events[time].node == LEVEL_MIDDLE && level++ >= range.lowest)
      int_list_push(middles, time);
  star->earliest = middles->items[0];
  star->latest = middles->items[middles->count - 1];
}

/* Returns the place, and its level as an index into the middles. */
static Place choose_place(Compactor *compactor, int64_t pull, int *chosen_level) {
  const Star *star = &compactor->star;
  Place chosen = star->places[0];
  double least = 0;
  for (int first = 0, end = 0, level = 0; first < star->place_count; first = end) {
    while (compactor->middles.items[level] < star->places[first].time) level++;
    while (end < star->place_count && star->places[end].time == star->places[first].time) end++;
    double cost = (double)pull * level + random_unit(&compactor->random);
    if (first > 0 && cost >= least) continue;
    least = cost;
    chosen = star->places[first + random_below(&compactor->random, end - first)];
    *chosen_level = level;
  }
  return chosen;
}

static void move_node(Compactor *compactor, int node) {
  Star *star = &compactor->star;
  FeasibleLevels range = range_of(compactor, node);
  star_take_out(star, &compactor->sweep, node);
  narrow_times(compactor, range);
  if (!star_measure(star)) return;
  double heat =
      compactor->level_limit ? cool_linearly(FIRST_HEAT, compactor->schedule.done / COLD_FROM) : 0;
  star_find_places(star, heat, &compactor->random);
  int level = 0;
  Place place = choose_place(compactor, range.pull, &level);
  compactor->level[node] = range.lowest + level;
  star_put_back(star, place, random_below(&compactor->random, 2), &compactor->sweep);
}

static void start_round(Compactor *compactor, const Layering *layering) {
  int count = layering->level_count, *spread = NEW(int, count + 1);
  compactor->level_count = max_int(count, compactor->level_limit);
  for (int i = count; i < compactor->level_count; i++)
    spread[random_below(&compactor->random, count + 1)]++;
  for (int level = 1; level < count; level++) spread[level] += spread[level - 1] + 1;
  level_sweep_build(&compactor->sweep, layering, spread, compactor->level_count);
  for (int v = 0; v < compactor->sweep.node_count; v++)
    compactor->level[v] = spread[layering->level[v]];
  random_shuffle(&compactor->random, compactor->nodes, compactor->sweep.node_count);
  compactor->star.work += (int64_t)LAYERING_WORK * layering->plan.node_count;
  free(spread);
}

static bool goes_on(Compactor *compactor) {
  return schedule_goes_on(&compactor->schedule, compactor->dag->graph->node_count,
                          compactor->star.work);
}

static bool is_no_worse(const Layering *a, const Layering *b) {
  if (a->plan.node_count != b->plan.node_count) return a->plan.node_count < b->plan.node_count;
  return a->cost <= b->cost;
}

static void make_rounds(Compactor *compactor, Sweep *plain, Layering *best) {
  Layering trial = {0};
  for (const Layering *latest = best; goes_on(compactor);) {
    start_round(compactor, latest);
    for (int i = 0; i < plain->node_count && goes_on(compactor); i++) {
      move_node(compactor, compactor->nodes[i]);
      schedule_count_move(&compactor->schedule);
    }
    level_sweep_flatten(&compactor->sweep, compactor->dag->graph, plain);
    layering_compute(&trial, compactor->dag, plain, &compactor->random);
    latest = is_no_worse(&trial, best) ? best : &trial;
    if (latest == &trial) continue;
    Layering former = *best;
    *best = trial;
    trial = former;
  }
  layering_free(&trial);
}

/* How many levels the edges are longer than they must be; *span gets how long they are. */
static int64_t excess_length(const WeightedDag *dag, const int *level, int64_t *span) {
  int64_t least = *span = 0;
  for (int e = 0; e < dag->graph->edge_count; e++) {
    *span += level[dag->graph->head[e]] - level[dag->graph->tail[e]];
    least += dag->min_length[e];
  }
  return *span - least;
}

bool anneal_on_levels(const WeightedDag *dag, Sweep *sweep, MoveSchedule schedule, int level_limit,
                      Layering *best) {
  int count = dag->graph->node_count;
  Compactor compactor = {.dag = dag,
                         .schedule = schedule,
                         .level_limit = level_limit,
                         .random = random_seeded(schedule.search->seed, 0),
                         .star.has_levels = true};
  layering_compute(best, dag, sweep, &compactor.random);
  int64_t span;
  if (excess_length(dag, best->level, &span) == 0 && sweep_crossings(sweep) == 0) return true;
  if (PLACE_WORK * span + (int64_t)count * sweep->count > schedule.work) return false;
  compactor.level = NEW(int, count);
  compactor.nodes = ints_counting(count);
  make_rounds(&compactor, sweep, best);
  star_free(&compactor.star);
  sweep_free(&compactor.sweep);
  free(compactor.level);
  free(compactor.nodes);
  free(compactor.middles.items);
  return schedule_has_settled(&compactor.schedule, count);
}
