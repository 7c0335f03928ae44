#include "draw/orthogonal/slack.h"

#include "base/numbers.h"
#include "draw/orthogonal/wire.h"

#include <math.h>

#define NEGLIGIBLE 1e-7
#define KEYS_PER_POINT 1024.0
#define FINE_FOR_SHORT_JOG 12.0
enum { MOST_VISITS_A_PUSH = 1500 };

int slack_add_item(SlackSystem *system, double x, double inertia) {
  RESERVE(SlackItem, system->items, system->item_capacity, system->item_count + 1);
  system->items[system->item_count] =
      (SlackItem){.x = x, .inertia = inertia, .first_limit = {-1, -1}, .first_pull = {-1, -1}};
  return system->item_count++;
}

static void add_limit(SlackSystem *system, int left, int right, double least, double fallback,
                      bool slides) {
  if (left == right) return;
  least = min_double(least, slack_distance(system, left, right));
  fallback = min_double(fallback, least);
  int *first[] = {&system->items[left].first_limit[0], &system->items[right].first_limit[1]};
  /* Two long edges side by side would otherwise repeat one limit on every row. */
  SlackLimit *last = *first[0] < 0 ? NULL : &system->limits[*first[0]];
  if (last && last->end[1] == right && last->slides == slides) {
    last->least = max_double(last->least, least);
    last->fallback = max_double(last->fallback, fallback);
    return;
  }
  RESERVE(SlackLimit, system->limits, system->limit_capacity, system->limit_count + 1);
  system->limits[system->limit_count] =
      (SlackLimit){{left, right}, {*first[0], *first[1]}, least, fallback, slides};
  *first[0] = *first[1] = system->limit_count++;
}

void slack_add_limit(SlackSystem *system, int left, int right, double least, bool slides) {
  add_limit(system, left, right, least, least, slides);
}

void slack_add_wish(SlackSystem *system, int left, int right, double least, double fallback) {
  add_limit(system, left, right, least, fallback, false);
}

void slack_relax(SlackSystem *system) {
  for (int l = 0; l < system->limit_count; l++)
    system->limits[l].least = system->limits[l].fallback;
}

void slack_add_pull(SlackSystem *system, int from, int to, double rest, double weight,
                    bool is_jog) {
  if (from == to) return;
  int *first[] = {&system->items[from].first_pull[0], &system->items[to].first_pull[1]};
  RESERVE(SlackPull, system->pulls, system->pull_capacity, system->pull_count + 1);
  system->pulls[system->pull_count] =
      (SlackPull){{from, to}, {*first[0], *first[1]}, rest, weight, is_jog};
  *first[0] = *first[1] = system->pull_count++;
}

void slack_lock(SlackSystem *system, int a, int b, bool for_good) {
  slack_add_wish(system, a, b, INFINITY, for_good ? INFINITY : -INFINITY);
  slack_add_wish(system, b, a, INFINITY, for_good ? INFINITY : -INFINITY);
}

void slack_free(SlackSystem *system) {
  free(system->items);
  free(system->limits);
  free(system->pulls);
  free(system->moved.items);
  free(system->reached.items);
  free(system->heap.entries);
}

static void reach(SlackSystem *system, int item, double distance) {
  SlackItem *own = &system->items[item];
  if (distance <= own->pending + NEGLIGIBLE) return;
  if (own->pending == 0) int_list_push(&system->reached, item);
  own->pending = distance;
  heap_push(&system->heap, -llround(distance * KEYS_PER_POINT), item);
}

/* Finds how far each item must go along. Fails if `held` must, or if there are too many. */
static bool spread_push(SlackSystem *system, int leftward, int held, bool rigid) {
  int64_t stop = system->budget - MOST_VISITS_A_PUSH;
  while (system->heap.count) {
    const SlackItem *item = &system->items[heap_pop(&system->heap).item];
    for (int l = item->first_limit[leftward]; l >= 0; l = system->limits[l].next[leftward]) {
      const SlackLimit *limit = &system->limits[l];
      double slack = slack_distance(system, limit->end[0], limit->end[1]) - limit->least;
      reach(system, limit->end[!leftward],
            item->pending - (rigid && limit->slides ? 0 : max_double(slack, 0)));
      if (--system->budget < stop || system->items[held].pending > 0) return false;
    }
  }
  return true;
}

static bool push(SlackSystem *system, int item, double by, int held, bool rigid) {
  system->heap.count = system->reached.count = 0;
  reach(system, item, fabs(by));
  bool possible = spread_push(system, by < 0, held, rigid);
  for (int i = 0; i < system->reached.count; i++) {
    SlackItem *own = &system->items[system->reached.items[i]];
    if (possible && !own->moved) {
      int_list_push(&system->moved, system->reached.items[i]);
      own->moved = true;
      own->before = own->x;
    }
    if (possible) own->x += copysign(own->pending, by);
    own->pending = 0;
  }
  return possible;
}

static double pull_cost(const SlackPull *pull, double from, double to) {
  double stretch = fabs(to - from - pull->rest);
  bool too_short = pull->is_jog && stretch >= SAME_X && stretch < SHORTEST_JOG - SAME_X;
  return pull->weight * stretch + (too_short ? FINE_FOR_SHORT_JOG : 0);
}

static double former_x(const SlackItem *item) { return item->moved ? item->before : item->x; }

static double cost_of_trial(SlackSystem *system) {
  double cost = 0;
  for (int i = 0; i < system->moved.count; i++) {
    const SlackItem *item = &system->items[system->moved.items[i]];
    cost += item->inertia * fabs(item->x - item->before);
    for (int end = 0; end <= 1; end++)
      for (int p = item->first_pull[end]; p >= 0; p = system->pulls[p].next[end]) {
        const SlackPull *pull = &system->pulls[p];
        const SlackItem *from = &system->items[pull->end[0]], *to = &system->items[pull->end[1]];
        system->budget--;
        if (end == 0 || !from->moved)
          cost += pull_cost(pull, from->x, to->x) - pull_cost(pull, former_x(from), former_x(to));
      }
  }
  return cost;
}

static void end_trial(SlackSystem *system, bool keep) {
  for (int i = 0; i < system->moved.count; i++) {
    SlackItem *item = &system->items[system->moved.items[i]];
    if (!keep) item->x = item->before;
    item->moved = false;
  }
  system->moved.count = 0;
}

typedef struct {
  double share; /* of the way, that `from` goes */
  bool rigid;
} SlackTrial;

static bool try_move(SlackSystem *system, int from, int to, double distance, SlackTrial trial) {
  double excess = slack_distance(system, from, to) - distance;
  return push(system, from, trial.share * excess, to, trial.rigid) &&
         push(system, to, (trial.share - 1) * excess, from, trial.rigid);
}

double slack_move(SlackSystem *system, int from, int to, double distance, double worth) {
  static const SlackTrial trials[] = {{0, true},  {1, true},  {0.5, true},
                                      {0, false}, {1, false}, {0.5, false}};
  double least = INFINITY;
  int best = -1;
  for (int t = 0; t < COUNT_OF(trials) && system->budget > 0; t++) {
    double cost =
        try_move(system, from, to, distance, trials[t]) ? cost_of_trial(system) : INFINITY;
    end_trial(system, false);
    if (cost >= least - NEGLIGIBLE) continue;
    least = cost;
    best = t;
  }
  if (least < worth) end_trial(system, try_move(system, from, to, distance, trials[best]));
  return least;
}
