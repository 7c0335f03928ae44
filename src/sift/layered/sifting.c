#include "sift/layered/sifting.h"

#include "base/cooling.h"
#include "sift/layered/step.h"

#include <string.h>

/* Returns whether anything moved. */
static bool sifting_pass(Attempt *attempt, Arrangement *arrangement, bool downward, int rounds) {
  const LevelGraph *graph = &attempt->part.graph;
  int levels = graph->level_count;
  Round round = {sift_step, NULL, attempt->search, .sides = downward ? FROM_ABOVE : FROM_BELOW};
  if (levels == 1) round.sides = BOTH_SIDES;
  bool moved = false;
  for (int i = !downward && graph->style != STYLE_CYCLIC; i < levels; i++)
    for (int r = 0; r < rounds; r++) {
      if (round_on_level(arrangement, &round, downward ? i : levels - 1 - i) == 0) break;
      moved = true;
    }
  return moved;
}

void sweep_by_sifting(Attempt *attempt, int sweeps, int rounds) {
  Arrangement arrangement = arrangement_by_rows(&attempt->part);
  for (int i = 0, idle = 0; i < 2 * sweeps && idle < 2 && !attempt_is_over(attempt); i++) {
    idle = sifting_pass(attempt, &arrangement, i % 2 == 0, rounds) ? 0 : idle + 1;
    arrangement_write_rows(&arrangement);
    if (!idle) attempt_offer(attempt, part_cost(&attempt->part));
    attempt_show_progress(attempt, i + 1, 2 * sweeps);
  }
  arrangement_free(&arrangement);
}

static int64_t recount(const Arrangement *arrangement) {
  arrangement_write_rows(arrangement);
  const Part *part = arrangement->part;
  return cost_with_bonus(&part->graph, part->visible, part->weights, arrangement->bonus);
}

/* The last few rounds are so cold that they only wander among ties. */
static double temperature_at(const Schedule *schedule, int round) {
  int warm_rounds = schedule->noisy_rounds - schedule->noisy_rounds / 7;
  if (round >= warm_rounds) return schedule->last_temperature / 5;
  return cool_geometrically(schedule->first_temperature, schedule->last_temperature,
                            (round + 0.5) / warm_rounds);
}

/* Leaves the arrangement at the best order seen. */
static void anneal(Attempt *attempt, Arrangement *arrangement, const Schedule *schedule) {
  int clusters = arrangement->by_rows ? 0 : attempt->part.graph.clusters.count;
  arrangement->bonus = schedule->noisy_bonus;
  int64_t cost = recount(arrangement), least = cost;
  int *best = COPY(int, arrangement->order, arrangement->count);
  Noise noise = noise_new(arrangement, schedule->window, &attempt->random);
  Round round = {sift_step, &noise, attempt->search, .window = schedule->window};
  for (; round.number < schedule->noisy_rounds && least > 0 && !attempt_is_over(attempt);
       round.number++) {
    noise_set_temperature(&noise, temperature_at(schedule, round.number));
    for (int c = 1; c < clusters && !search_expired(attempt->search); c++)
      sift_cluster(arrangement, c, &noise);
    if (clusters > 1) cost = recount(arrangement);
    cost += round_on_all(arrangement, &round);
    if (cost < least) {
      least = cost;
      memcpy(best, arrangement->order, (size_t)arrangement->count * sizeof *best);
    }
    attempt_show_progress(attempt, round.number, schedule->noisy_rounds);
  }
  arrangement_set_order(arrangement, best);
  noise_free(&noise);
  free(best);
  arrangement->bonus = VISIBLE_BONUS;
}

void sift_on_schedule(Attempt *attempt, Arrangement *arrangement, const Schedule *schedule) {
  if (schedule->noisy_rounds) anneal(attempt, arrangement, schedule);
  int64_t cost = recount(arrangement);
  Round round = {sift_step, NULL, attempt->search, .window = schedule->window};
  for (; round.number < schedule->greedy_rounds && cost > 0 && !attempt_is_over(attempt);
       round.number++) {
    int64_t change = round_on_all(arrangement, &round);
    if (change == 0) break;
    cost += change;
    if (!schedule->noisy_rounds)
      attempt_show_progress(attempt, round.number, schedule->greedy_rounds);
  }
  arrangement_write_rows(arrangement);
  if (attempt_offer(attempt, cost) && !arrangement->by_rows)
    attempt->best_order = COPY(int, arrangement->order, arrangement->count);
}
