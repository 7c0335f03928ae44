#include "refine/sweep/annealing.h"

#include "base/cooling.h"
#include "refine/sweep/star.h"

static const double FIRST_HEAT = 0.7;
enum { ROUND_WORK = 100 }; /* for each event */

typedef struct {
  Sweep current, *best;
  int best_height;
  Star star;
  Planarization plan;
  Random *random;
} Annealer;

static void move_node(Annealer *annealer, int node, double heat) {
  Star *star = &annealer->star;
  star_take_out(star, &annealer->current, node);
  if (!star_measure(star)) return;
  star_find_places(star, heat, annealer->random);
  Place place = star->places[random_below(annealer->random, star->place_count)];
  star_put_back(star, place, random_below(annealer->random, 2), &annealer->current);
}

/* The levels that the drawing needs at least. */
static int height_of(const Planarization *plan, const int *order) {
  int *level = NEW(int, plan->node_count);
  for (int i = 0; i < plan->node_count; i++)
    for (int link = plan->nodes[order[i]].outermost[TAIL][LEFT]; link != NONE;
         link = plan->links[link].beside[TAIL][RIGHT]) {
      int head = plan->links[link].node[HEAD];
      level[head] = max_int(level[head], level[order[i]] + !is_crossing(plan, head));
    }
  int height = level[super_sink(plan)];
  free(level);
  return height;
}

/* Puts the events that do not depend on each other in a new order, and keeps the best drawing. */
static void shuffle_and_judge(Annealer *annealer) {
  Sweep *sweep = &annealer->current, *best = annealer->best;
  Planarization *plan = &annealer->plan;
  sweep_to_planarization(sweep, annealer->random, plan);
  int *order = NEW(int, plan->node_count);
  planarization_random_order(plan, annealer->random, random_unit(annealer->random), order);
  sweep_from_planarization(sweep, plan, order);
  int height = height_of(plan, order);
  if (sweep->count < best->count ||
      (sweep->count == best->count && height < annealer->best_height)) {
    annealer->best_height = height;
    sweep_copy(best, sweep);
  }
  annealer->star.work += (int64_t)ROUND_WORK * sweep->count;
  free(order);
}

bool anneal(Sweep *sweep, MoveSchedule schedule, Random *random) {
  Annealer annealer = {.best = sweep, .best_height = INT32_MAX, .random = random};
  int count = sweep->node_count, *nodes = ints_counting(count);
  sweep_copy(&annealer.current, sweep);
  shuffle_and_judge(&annealer);
  while (schedule_goes_on(&schedule, count, annealer.star.work)) {
    random_shuffle(random, nodes, count);
    for (int i = 0; i < count && schedule_goes_on(&schedule, count, annealer.star.work); i++) {
      move_node(&annealer, nodes[i], cool_linearly(FIRST_HEAT, schedule.done));
      schedule_count_move(&schedule);
    }
    shuffle_and_judge(&annealer);
  }
  sweep_free(&annealer.current);
  star_free(&annealer.star);
  planarization_free(&annealer.plan);
  free(nodes);
  return schedule_has_settled(&schedule, count);
}
