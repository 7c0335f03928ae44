#include "circ2/local_search.h"

#include "base/cooling.h"
#include "base/message.h"
#include "base/numbers.h"
#include "base/random.h"
#include "circ2/outside_index.h"

/* At the default effort: chords looked at for a whole graph, and for each of a small one's. */
#define GRAPH_WORK 4e7
#define WORK_PER_CHORD 2000.0
#define HEAT 0.6 /* the mean loss allowed at first, as a share of the mean weight */

enum {
  MOST_EVICTIONS = 4, /* beyond k: a chord with more crossers is not tried */
  QUERY_WORK = 4,
  CLOCK_PERIOD = 1024,
};

typedef struct {
  ChordSet *set;
  int k;
  Scale scale;
  OutsideIndex index;
  int *crossed; /* of an outside chord: how many outside edges cross each copy */
  int64_t weight, work;
  IntList crossers, others, evicted;
  Random random;
} State;

static bool find_crossers(State *state, int chord, int most, IntList *found) {
  bool complete = outside_index_crossers(&state->index, chord, most, found);
  state->work += QUERY_WORK + found->count;
  return complete;
}

/* Takes one copy outside, or with a `change` of -1 back inside. */
static void move_copy(State *state, int chord, int change) {
  Chord *chords = state->set->chords;
  find_crossers(state, chord, state->set->count, &state->others);
  int crossed = 0;
  for (int i = 0; i < state->others.count; i++) {
    crossed += chords[state->others.items[i]].outside;
    state->crossed[state->others.items[i]] += change;
  }
  state->crossed[chord] = crossed;
  state->weight +=
      change * (chord_weight(&chords[chord], state->scale) - crossed * state->scale.penalty);
  chords[chord].outside += change;
  outside_index_update(&state->index, chord);
}

/* What is lost when one copy of an outside chord goes back. */
static int64_t worth(const State *state, int chord) {
  return chord_weight(&state->set->chords[chord], state->scale) -
         state->crossed[chord] * state->scale.penalty;
}

/* Of `lightest`, which may be -1, and the outside chords in the list but for `spared`. */
static int lightest_of(const State *state, const IntList *list, int lightest, int spared) {
  for (int i = 0; i < list->count; i++) {
    int chord = list->items[i];
    if (chord == spared || state->set->chords[chord].outside == 0) continue;
    if (lightest < 0 || worth(state, chord) < worth(state, lightest)) lightest = chord;
  }
  return lightest;
}

/* An edge to send back because `added` has put some chord over the limit; -1 when all is well. */
static int next_to_evict(State *state, int added) {
  if (state->crossed[added] > state->k) return lightest_of(state, &state->crossers, -1, added);
  for (int i = 0; i < state->crossers.count; i++) {
    int chord = state->crossers.items[i];
    if (state->set->chords[chord].outside == 0 || state->crossed[chord] <= state->k) continue;
    find_crossers(state, chord, state->set->count, &state->others);
    return lightest_of(state, &state->others, chord, added);
  }
  return -1;
}

/* Makes the move unless it loses more than `slack`. */
static void try_adding(State *state, int chord, int64_t slack) {
  const Chord *added = &state->set->chords[chord];
  if (added->outside == added->copies) return;
  if (!find_crossers(state, chord, state->k + MOST_EVICTIONS, &state->crossers)) return;
  int64_t least = state->weight - slack;
  move_copy(state, chord, 1);
  state->evicted.count = 0;
  int victim = next_to_evict(state, chord);
  for (; victim >= 0 && state->weight - worth(state, victim) >= least;
       victim = next_to_evict(state, chord)) {
    move_copy(state, victim, -1);
    int_list_push(&state->evicted, victim);
  }
  if (victim < 0 && state->weight >= least) return;
  move_copy(state, chord, -1);
  for (int i = 0; i < state->evicted.count; i++) move_copy(state, state->evicted.items[i], 1);
}

/* Tries each chord on its other side; false once time is up. */
static bool sweep(State *state, const int *turn, double heat, const Search *search) {
  for (int i = 0; i < state->set->count; i++) {
    if (i % CLOCK_PERIOD == 0 && search_expired(search)) return false;
    int64_t slack = random_slack(&state->random, heat);
    state->work++;
    if (state->set->chords[turn[i]].outside > 0 && worth(state, turn[i]) < slack / 4)
      move_copy(state, turn[i], -1);
    else
      try_adding(state, turn[i], slack);
  }
  return true;
}

static void adopt(State *state, const int *outside) {
  for (int change = -1; change <= 1; change += 2)
    for (int c = 0; c < state->set->count; c++)
      while ((outside[c] - state->set->chords[c].outside) * change > 0) move_copy(state, c, change);
}

static void record(const ChordSet *set, int *outside) {
  for (int c = 0; c < set->count; c++) outside[c] = set->chords[c].outside;
}

static int *heaviest_first(const ChordSet *set) {
  int *turn = ints_counting(set->count);
  double *key = NEW(double, set->count);
  for (int c = 0; c < set->count; c++) key[c] = -set->chords[c].degree;
  sort_by_key(turn, set->count, key);
  free(key);
  return turn;
}

static void descend(State *state, const int *turn, double budget, const Search *search) {
  for (int64_t before = -1, start = state->work; state->weight > before;) {
    before = state->weight;
    if (!sweep(state, turn, 0, search) || (double)(state->work - start) > budget) return;
  }
}

/* Ends at the best choice that it has seen after a sweep. */
static void anneal(State *state, int *turn, double budget, const Search *search) {
  const ChordSet *set = state->set;
  int *best = NEW(int, set->count);
  record(set, best);
  int64_t best_weight = state->weight, outside = 1;
  for (int c = 0; c < set->count; c++) outside += best[c];
  double heat = HEAT * (double)best_weight / (double)outside;
  for (state->work = 0; (double)state->work < budget;) {
    double done = (double)state->work / budget;
    progress("choosing the outside edges", done);
    random_shuffle(&state->random, turn, set->count);
    if (!sweep(state, turn, cool_linearly(heat, done), search)) break;
    if (state->weight <= best_weight) continue;
    best_weight = state->weight;
    record(set, best);
  }
  adopt(state, best);
  free(best);
}

void improve_outside(ChordSet *set, Goal goal, const Search *search, double share) {
  int *start = NEW(int, set->count), *turn = heaviest_first(set);
  record(set, start);
  for (int c = 0; c < set->count; c++) set->chords[c].outside = 0;
  State state = {.set = set,
                 .k = goal.k,
                 .scale = scale_for(set, goal),
                 .index = outside_index_new(set),
                 .crossed = NEW(int, set->count),
                 .random = random_seeded(search->seed, 0)};
  double budget = at_effort(search, min_double(share * GRAPH_WORK, WORK_PER_CHORD * set->count));
  adopt(&state, start);
  descend(&state, turn, budget / 4, search);
  anneal(&state, turn, budget, search);
  descend(&state, turn, budget / 4, search);
  outside_index_free(&state.index);
  free(state.crossed);
  free(state.crossers.items);
  free(state.others.items);
  free(state.evicted.items);
  free(start);
  free(turn);
}
