/* Each trial copies the best order, heats it and lets it cool: items are sifted, each to a place
 * drawn from the cheap ones. Wherever the trial and the best order hold the same items in the same
 * stretch, the cheaper one is kept, so a trial that is worse as a whole still gives its gains. */
#include "sift/one_sided/annealing.h"

#include "base/cooling.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "base/parallel.h"
#include "base/random.h"

#include <string.h>

enum { TRIALS_AT_ONCE = 4, LEAST_FOR_THREADS = 100, STEP_WORK = 20 };
enum { COOLING_SWEEPS = 10, IDLE_SWEEPS = 3, HEAT_STEPS = 4, ITEMS_PER_IDLE_ROUND = 150 };

typedef struct {
  int *order, *place;
  /* By item, the penalties that it would shed by passing everything on that side. They bound how
   * far it is worth looking. */
  int64_t *regret_left, *regret_right;
  int64_t *cost; /* by place, for the item that moves */
  int *cheap;    /* the places that it may go to */
  int64_t work;
  Random random;
} Trial;

typedef struct {
  const Penalties *penalties;
  const Search *search;
  Trial best, trials[TRIALS_AT_ONCE];
  double typical_regret;
  int64_t work_per_trial;
} Annealing;

static int64_t positive_part(int64_t value) { return value > 0 ? value : 0; }

static void move_item(const Penalties *penalties, Trial *trial, int u, int to) {
  const int32_t *row = penalty_row(penalties, u);
  int at = trial->place[u], step = to > at ? 1 : -1;
  int64_t *ahead = to > at ? trial->regret_right : trial->regret_left;
  int64_t *behind = to > at ? trial->regret_left : trial->regret_right;
  int64_t all_shed = 0, all_taken = 0;
  trial->work += 2 * abs(to - at);
  for (; at != to; at += step) {
    int v = trial->order[at] = trial->order[at + step];
    int64_t shed = positive_part(step * row[v]), taken = positive_part(-step * row[v]);
    trial->place[v] = at;
    behind[v] -= shed;
    ahead[v] += taken;
    all_shed += shed;
    all_taken += taken;
  }
  ahead[u] -= all_shed;
  behind[u] += all_taken;
  trial->order[to] = u;
  trial->place[u] = to;
}

/* Fills in the costs of the places on one side of u, as far as they can come within `margin` of
 * *least, and returns the last of them. */
static inline int scan_side(const Penalties *penalties, Trial *trial, int u, int step,
                            int64_t margin, int64_t *least) {
  const int32_t *row = penalty_row(penalties, u);
  const int *order = trial->order;
  int64_t *costs = trial->cost, cost = 0, best = *least;
  int64_t bound = -(step > 0 ? trial->regret_right : trial->regret_left)[u] - margin;
  int at = trial->place[u], end = step > 0 ? penalties->count - 1 : 0;
  while (at != end) {
    int64_t change = -step * (int64_t)row[order[at + step]];
    if ((bound += positive_part(change)) > best) break;
    costs[at += step] = cost += change;
    best = cost < best ? cost : best;
  }
  *least = best;
  return at;
}

/* Moves u to a random place among those that cost at most `margin` more than the best, and
 * returns the change. */
static int64_t sift_item(const Penalties *penalties, Trial *trial, int u, int64_t margin) {
  int64_t least = trial->cost[trial->place[u]] = 0;
  int first = scan_side(penalties, trial, u, -1, margin, &least);
  int last = scan_side(penalties, trial, u, 1, margin, &least), choices = 0;
  trial->work += STEP_WORK + last - first;
  for (int at = first; at <= last; at++) {
    trial->cheap[choices] = at;
    choices += trial->cost[at] <= least + margin;
  }
  int to = trial->cheap[random_below(&trial->random, choices)];
  move_item(penalties, trial, u, to);
  return trial->cost[to];
}

/* Most margins are small, and a few reach `heat`. */
static int64_t sweep(const Penalties *penalties, Trial *trial, double heat) {
  int64_t change = 0;
  for (int u = 0; u < penalties->count; u++) {
    double share = random_unit(&trial->random);
    change += sift_item(penalties, trial, u, (int64_t)(heat * share * share * share));
  }
  return change;
}

static void settle(const Annealing *annealing, Trial *trial) {
  for (int idle = 0; idle < IDLE_SWEEPS && !search_expired(annealing->search);) {
    idle = sweep(annealing->penalties, trial, 0) < 0 ? 0 : idle + 1;
    if (trial->work > annealing->work_per_trial) return;
  }
}

static void copy_trial(Trial *to, const Trial *from, int count) {
  memcpy(to->order, from->order, (size_t)count * sizeof(int));
  memcpy(to->place, from->place, (size_t)count * sizeof(int));
  memcpy(to->regret_left, from->regret_left, (size_t)count * sizeof(int64_t));
  memcpy(to->regret_right, from->regret_right, (size_t)count * sizeof(int64_t));
}

static void run_trial(void *context, int task, int worker) {
  (void)worker;
  Annealing *annealing = context;
  const Penalties *penalties = annealing->penalties;
  Trial *trial = &annealing->trials[task];
  copy_trial(trial, &annealing->best, penalties->count);
  double heat = annealing->typical_regret * (8 << random_below(&trial->random, HEAT_STEPS));
  for (int done = 0; !search_expired(annealing->search); done++) {
    double spent = (double)trial->work / (double)annealing->work_per_trial;
    double cooled = max_double((double)done / COOLING_SWEEPS, 2 * spent);
    if (cooled >= 1) break;
    sweep(penalties, trial, cool_linearly(heat, cooled));
  }
  settle(annealing, trial);
}

/* The regrets between items of different stretches are the same in both orders, so the sum of the
 * regrets in a stretch compares them. Returns the gain. */
static int64_t take_better_stretches(Trial *best, const Trial *trial, int count) {
  int64_t gain = 0, change = 0;
  for (int begin = 0, at = 0, reach = 0; at < count; at++) {
    int u = trial->order[at];
    reach = max_int(reach, best->place[u]);
    change += trial->regret_right[u] - best->regret_right[u];
    if (reach > at) continue;
    for (int i = begin; i <= at && change <= 0; i++) {
      int v = best->order[i] = trial->order[i];
      best->place[v] = i;
      best->regret_left[v] = trial->regret_left[v];
      best->regret_right[v] = trial->regret_right[v];
    }
    gain += positive_part(-change);
    begin = at + 1;
    change = 0;
  }
  return gain;
}

static Trial trial_new(Arena *arena, int count, Random random) {
  return (Trial){.order = ARENA_NEW(arena, int, count),
                 .place = ARENA_NEW(arena, int, count),
                 .cheap = ARENA_NEW(arena, int, count),
                 .regret_left = ARENA_NEW(arena, int64_t, count),
                 .regret_right = ARENA_NEW(arena, int64_t, count),
                 .cost = ARENA_NEW(arena, int64_t, count),
                 .random = random};
}

static void start_from(const Penalties *penalties, Trial *trial, const int *order) {
  for (int i = 0; i < penalties->count; i++) {
    int u = trial->order[i] = order[i];
    const int32_t *row = penalty_row(penalties, u);
    trial->place[u] = i;
    for (int j = 0; j < i; j++) trial->regret_left[u] += positive_part(-row[order[j]]);
    for (int j = i + 1; j < penalties->count; j++)
      trial->regret_right[u] += positive_part(row[order[j]]);
  }
}

/* The mean of the penalties that an order pays. */
static double typical_regret(const Penalties *penalties, const int *order) {
  int64_t sum = 0, count = 0;
  for (int i = 0; i < penalties->count; i++) {
    const int32_t *row = penalty_row(penalties, order[i]);
    for (int j = i + 1; j < penalties->count; j++) {
      sum += positive_part(row[order[j]]);
      count += row[order[j]] > 0;
    }
  }
  return count ? (double)sum / (double)count : 0;
}

/* Returns whether the best order gained. Its work counts that of the trials. */
static bool run_trials(Annealing *annealing) {
  int count = annealing->penalties->count;
  int threads = count >= LEAST_FOR_THREADS ? annealing->search->threads : 1;
  parallel_for(TRIALS_AT_ONCE, threads, run_trial, annealing);
  int64_t gain = 0;
  for (Trial *trial = annealing->trials; trial < annealing->trials + TRIALS_AT_ONCE; trial++) {
    gain += take_better_stretches(&annealing->best, trial, count);
    annealing->best.work += trial->work;
    trial->work = 0;
  }
  return gain > 0;
}

void order_by_annealing(const Penalties *penalties, int64_t work, const Search *search,
                        int *order) {
  int count = penalties->count;
  Arena arena = {0};
  Annealing annealing = {penalties, search,
                         trial_new(&arena, count, random_seeded(search->seed, 0)),
                         .work_per_trial = work};
  for (int t = 0; t < TRIALS_AT_ONCE; t++)
    annealing.trials[t] = trial_new(&arena, count, random_seeded(search->seed, (uint64_t)t + 1));
  start_from(penalties, &annealing.best, order);
  settle(&annealing, &annealing.best);
  annealing.typical_regret = typical_regret(penalties, annealing.best.order);
  annealing.work_per_trial = work / TRIALS_AT_ONCE + 1;
  int usual = 2 + count / ITEMS_PER_IDLE_ROUND, patience = (int)at_effort(search, usual);
  for (int idle = 0; idle < patience && annealing.best.work < work && !search_expired(search);)
    idle = run_trials(&annealing) ? 0 : idle + 1;
  memcpy(order, annealing.best.order, (size_t)count * sizeof *order);
  arena_free(&arena);
}
