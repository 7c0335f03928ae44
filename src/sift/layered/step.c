#include "sift/layered/step.h"

#include "base/numbers.h"
#include "sift/layered/feasible_range.h"
#include "sift/layered/prefix_minimum.h"
#include "sift/layered/swap_costs.h"

#include <math.h>
#include <string.h>

enum {
  NOISE_OFFSETS = 128,
  PUSH_ACROSS = 7,      /* the reward for passing all ranks, in temperatures */
  STEP_WORK = 60,       /* what a step costs before it has looked at anything */
  STEPS_PER_CLOCK = 64, /* between looks at the deadline */
};

static int widest_scope(const Arrangement *arrangement, int window) {
  if (!arrangement->by_rows) return arrangement->count;
  int widest = 0;
  for (int level = 0; level < arrangement->part->graph.level_count; level++)
    widest = max_int(widest, level_width(&arrangement->part->graph, level));
  return window ? min_int(widest, window) : widest;
}

Noise noise_new(const Arrangement *arrangement, int window, Random *random) {
  Noise noise = {.random = random, .span = widest_scope(arrangement, window)};
  noise.values = NEW(int64_t, noise.span + NOISE_OFFSETS);
  noise.slope = NEW(int64_t, 2 * (int64_t)noise.span);
  for (int i = 0; i < NOISE_QUANTILES; i++) /* rounded, since libraries differ in the last bit */
    noise.quantiles[i] = round(1024 * log(-log((i + 0.5) / NOISE_QUANTILES))) / 1024;
  return noise;
}

void noise_set_temperature(Noise *noise, double temperature) {
  double scale = temperature * CROSSING_UNIT;
  uint64_t bits = 0;
  for (int i = 0; i < noise->span + NOISE_OFFSETS; i++, bits /= NOISE_QUANTILES) {
    if (i % 8 == 0) bits = random_next(noise->random);
    noise->values[i] = (int64_t)(noise->quantiles[bits % NOISE_QUANTILES] * scale);
  }
  noise->push = (int64_t)(PUSH_ACROSS * scale / (noise->span + PUSH_ACROSS));
  for (int i = 0; i < noise->span; i++) {
    noise->slope[i] = noise->push;
    noise->slope[noise->span + i] = -noise->push;
  }
}

void noise_free(Noise *noise) {
  free(noise->values);
  free(noise->slope);
}

/* The rank before which the mover is to stand. Turns `change` into running sums. */
static int draw_rank(int64_t *change, RankRange range, const Noise *noise) {
  return range.first + least_prefix(change + range.first,
                                    noise->values + random_below(noise->random, NOISE_OFFSETS),
                                    range.end - range.first);
}

typedef struct {
  int rank;
  int64_t cost;
} Move;

static RankRange feasible_range(Arrangement *arrangement, const Scope *scope, int block) {
  return has_rules(&arrangement->part->rules) ? feasible_for_block(arrangement, scope, block)
                                              : (RankRange){scope->first, scope->end};
}

static Move noisy_move(Arrangement *arrangement, const Scope *scope, int block,
                       const Noise *noise) {
  int64_t *change = arrangement->change;
  int own = arrangement->rank[block];
  memcpy(change + scope->first, noise->slope + noise->span - (own - scope->first),
         (size_t)(scope->end - scope->first) * sizeof *change);
  add_swap_costs(arrangement, scope, block);
  RankRange range = feasible_range(arrangement, scope, block);
  int before = draw_rank(change, range, noise), rank = before - (before > own);
  int64_t pushed = (before > range.first ? change[before - 1] : 0) - change[own];
  return (Move){rank, pushed + noise->push * abs(rank - own)};
}

static Move best_move(Arrangement *arrangement, const Scope *scope, int block) {
  find_swap_costs(arrangement, scope, block);
  RankRange range = feasible_range(arrangement, scope, block);
  int own = arrangement->rank[block];
  Move best = {own, 0};
  int64_t sum = 0;
  for (int rank = own - 1; rank >= range.first; rank--)
    if ((sum -= arrangement->change[rank]) < best.cost) best = (Move){rank, sum};
  sum = 0;
  for (int rank = own + 1; rank < range.end; rank++)
    if ((sum += arrangement->change[rank]) < best.cost) best = (Move){rank, sum};
  return best;
}

int64_t sift_step(Arrangement *arrangement, const Scope *scope, int block, void *noise) {
  Move move =
      noise ? noisy_move(arrangement, scope, block, noise) : best_move(arrangement, scope, block);
  arrangement_move(arrangement, block, move.rank);
  return move.cost / CROSSING_UNIT;
}

/* Puts the moving blocks, in their order, where the block of this rank was. */
static void gather(Arrangement *arrangement, int rank) {
  int *order = NEW(int, arrangement->count), count = 0;
  for (int pass = 0; pass < 3; pass++)
    for (int at = 0; at < arrangement->count; at++) {
      int block = arrangement->order[at];
      if ((arrangement->moving[block] ? 1 : at < rank ? 0 : 2) == pass) order[count++] = block;
    }
  arrangement_set_order(arrangement, order);
  free(order);
}

void sift_cluster(Arrangement *arrangement, int cluster, Noise *noise) {
  const Part *part = arrangement->part;
  IntList blocks = {0};
  int leftmost = INT32_MAX, rightmost = 0;
  for (int block = 0; block < arrangement->count; block++) {
    if (!cluster_holds(&part->graph.clusters, cluster, part->rules.home[arrangement->top[block]]))
      continue;
    arrangement->moving[block] = true;
    int_list_push(&blocks, block);
    if (is_via(&part->graph, block)) continue;
    leftmost = min_int(leftmost, arrangement->rank[block]);
    rightmost = max_int(rightmost, arrangement->rank[block]);
  }
  find_group_swap_costs(arrangement, blocks.items, blocks.count);
  RankRange range = feasible_for_cluster(arrangement, cluster, blocks.items, blocks.count);
  if (range.first <= leftmost && rightmost < range.end) {
    int rank = draw_rank(arrangement->change, range, noise);
    if (rank < leftmost || rank > rightmost + 1) gather(arrangement, rank);
  }
  for (int i = 0; i < blocks.count; i++) arrangement->moving[blocks.items[i]] = false;
  free(blocks.items);
}

static bool is_late(const Round *round, int steps) {
  return steps % STEPS_PER_CLOCK == 0 && search_expired(round->search);
}

static int64_t round_on_window(Arrangement *arrangement, const Round *round, int first, int end) {
  Scope scope = scope_of_window(arrangement, first, end);
  scope.weighs_up = round->sides != FROM_BELOW;
  scope.weighs_down = round->sides != FROM_ABOVE;
  int *vertices = COPY(int, arrangement->order + first, end - first);
  int64_t sum = 0;
  for (int i = 0; i < end - first && !is_late(round, i); i++)
    sum += round->step(arrangement, &scope, vertices[i], round->context);
  free(vertices);
  scope_free_window(&scope);
  return sum;
}

int64_t round_on_level(Arrangement *arrangement, const Round *round, int level) {
  if (arrangement->part->frozen[level]) return 0;
  const int *row = &arrangement->part->graph.rows.start[level];
  if (!round->window || row[1] - row[0] <= round->window)
    return round_on_window(arrangement, round, row[0], row[1]);
  int64_t sum = 0;
  for (int at = row[0] - round->number % 2 * round->window / 2; at < row[1]; at += round->window)
    sum += round_on_window(arrangement, round, max_int(at, row[0]),
                           min_int(at + round->window, row[1]));
  return sum;
}

int64_t round_on_all(Arrangement *arrangement, const Round *round) {
  int64_t sum = 0;
  if (arrangement->by_rows) {
    for (int level = 0; level < arrangement->part->graph.level_count; level++)
      sum += round_on_level(arrangement, round, level);
    return sum;
  }
  for (int block = 0; block < arrangement->count && !is_late(round, block); block++) {
    Scope scope = scope_of_block(arrangement, block);
    sum += round->step(arrangement, &scope, block, round->context);
  }
  return sum;
}

double work_over_levels(const LevelGraph *graph) {
  int levels = graph->level_count;
  double *ending = NEW(double, levels), *all = NEW(double, levels), *slanted = NEW(double, levels);
  double blocks = graph->node_count, work = 0;
  for (int e = 0; e < graph->edge_count; e++) blocks += via_count(graph, e) > 0;
  for (const Segment *s = graph->segments; s < graph->segments + graph->segment_count; s++) {
    int gap = graph->level[s->upper];
    all[gap]++;
    slanted[gap] += !is_via(graph, s->upper) || !is_via(graph, s->lower);
  }
  for (const Arc *arc = graph->arcs; arc < graph->arcs + graph->arc_count; arc++)
    ending[graph->level[arc->tail]]++;
  for (int l = 0; l < levels; l++)
    work += 2 * slanted[l] * all[l] + 3 * ending[l] * level_width(graph, l);
  free(ending);
  free(all);
  free(slanted);
  return work + blocks * (blocks + STEP_WORK);
}

double work_by_rows(const Part *part, int window) {
  const LevelGraph *graph = &part->graph;
  double work = 0;
  for (int v = 0; v < graph->vertex_count; v++) {
    int width = level_width(graph, graph->level[v]);
    if (part->frozen[graph->level[v]]) continue;
    work += STEP_WORK + (double)(window ? min_int(window, width) : width) *
                            (1 + group_size(&graph->up, v) + group_size(&graph->down, v));
  }
  for (const Arc *arc = graph->arcs; arc < graph->arcs + graph->arc_count; arc++) {
    int width = level_width(graph, graph->level[arc->tail]);
    work += 3.0 * (window ? min_int(window, width) : width);
  }
  return work;
}
