#include "sift/radial/step.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "sift/radial/sectors.h"

#include <math.h>
#include <string.h>

enum {
  REMEMBERED = 7,
  STEP_OVERHEAD = 30,
  PARTS = 32 /* of a crossing, in which costs are counted */
};
#define CLOSED (INT64_MAX / 2)
#define SHORTER 1e-9   /* what a length must gain to count as less */
#define NO_CHANCE 12.0 /* temperatures above the least cost */

RadialSifter radial_sifter_new(LevelGraph *graph, CrossingWeights weights) {
  int slots = 1;
  for (int level = 0; level < graph->level_count; level++)
    slots = max_int(slots, level_width(graph, level) + 1);
  RadialSifter sifter = {
      .graph = graph,
      .weights = weights,
      .arcs = arc_sifter_new(graph, slots),
      .cost = NEW(int64_t, slots),
      .open = NEW(bool, slots),
      .tiebreak = NEW(double, slots),
  };
  for (int side = 0; side < 2; side++)
    sifter.gaps[side] =
        (RadialGap){.inward = side == 0,
                    .far_end = NEW(int, graph->segment_count),
                    .sums = NEW(TurnSums, graph->segment_count + 1),
                    .start = NEW(int, slots),
                    .crossings = NEW(int, (REMEMBERED + 1) * TURNS * (int64_t)slots)};
  for (int grade = 0; grade < ODDS_GRADES - 1; grade++)
    sifter.odds[grade] = exp(-NO_CHANCE * grade / ODDS_GRADES);
  return sifter;
}

void radial_sifter_free(RadialSifter *sifter) {
  for (int side = 0; side < 2; side++) {
    free(sifter->gaps[side].far_end);
    free(sifter->gaps[side].start);
    free(sifter->gaps[side].sums);
    free(sifter->gaps[side].crossings);
  }
  arc_sifter_free(&sifter->arcs);
  free(sifter->cost);
  free(sifter->open);
  free(sifter->sector_rank);
  free(sifter->tiebreak);
}

static const Groups *segments_of(const LevelGraph *graph, const RadialGap *gap) {
  return gap->inward ? &graph->up : &graph->down;
}

static int far_place(const LevelGraph *graph, const RadialGap *gap, const Segment *segment) {
  return graph->place[gap->inward ? segment->upper : segment->lower];
}

static void read_gap(const LevelGraph *graph, int vertex, RadialGap *gap) {
  int level = graph->level[vertex], width = level_width(graph, level), count = 0, slot = 0;
  const Groups *segments = segments_of(graph, gap);
  const int *row = level_row(graph, level);
  gap->far_width = level_width(graph, gap->inward ? level - 1 : level + 1);
  int per_turn = gap->inward ? -gap->far_width : gap->far_width;
  int64_t far_sum = 0, near_sum = 0;
  for (int i = 0; i < width; i++) {
    if (row[i] == vertex) continue;
    for (int k = segments->start[row[i]]; k < segments->start[row[i] + 1]; k++) {
      const Segment *segment = &graph->segments[segments->items[k]];
      far_sum += gap->far_end[count++] =
          far_place(graph, gap, segment) + segment->offset * per_turn;
      near_sum += slot;
    }
    gap->start[++slot] = count;
  }
  gap->followed = false;
  gap->ideal_step = (double)gap->far_width / max_int(slot, 1);
  gap->ideal = count
                   ? ((double)far_sum - ((double)near_sum + count / 2.0) * gap->ideal_step) / count
                   : (gap->far_width - 1 - slot * gap->ideal_step) / 2;
}

/* The highest of the TURNS unrolled places that are tried for a segment's far end. */
static int first_far_end(const RadialGap *gap, int place, int slots) {
  double middle = gap->ideal + gap->ideal_step * slots / 2;
  return place + ((int)floor((middle - place) / gap->far_width + 0.5) + 1) * gap->far_width;
}

/* A segment's crossings, up to a constant, as its near end goes round the level TURNS times.
 * Going round once is the same as moving the far end back by a turn. */
static void follow_segment(const RadialSifter *sifter, const RadialGap *gap, int far_end, int slots,
                           int *crossings) {
  int first = 0, second = 0, third = 0, count = gap->start[slots];
  int next_end = far_end - gap->far_width, last_end = next_end - gap->far_width;
  for (int k = 0; k < count; k++) {
    int other = gap->far_end[k];
    gap->sums[k] = (TurnSums){{first, second, third}};
    first += (other > far_end) - (other < far_end);
    second += (other > next_end) - (other < next_end);
    third += (other > last_end) - (other < last_end);
  }
  gap->sums[count] = (TurnSums){{first, second, third}};
  for (int slot = 0; slot < slots; slot++) {
    const int *sums = gap->sums[gap->start[slot]].by_turn;
    crossings[slot] = PARTS * sums[0];
    crossings[slots + slot] = PARTS * (first + sums[1]);
    crossings[2 * slots + slot] = PARTS * (first + second + sums[2]);
  }
  crossings[TURNS * slots] = PARTS * (first + second + third);
  if (sifter->winding_price == 0 || gap->far_width == 1 || slots == 0) return;
  double turns = (far_end - gap->ideal) / gap->far_width, step = 1.0 / slots;
  for (int at = 0; at <= TURNS * slots; at++, turns -= step)
    crossings[at] += (int)(PARTS * sifter->winding_price * turns * turns);
}

/* The first few segments keep their counts, for the choice of their offsets. */
static int *room_to_follow(const RadialGap *gap, int segment, int slots) {
  return gap->crossings + min_int(segment, REMEMBERED) * (TURNS * slots + 1);
}

/* In turns, from where the segments around would have it. */
static double slant(const RadialGap *gap, int far_end, int slot) {
  return fabs(far_end - gap->ideal - slot * gap->ideal_step) / gap->far_width;
}

static int best_turn(const RadialGap *gap, const int *crossings, int first, int slots, int slot) {
  int best = 0;
  for (int turn = 1; turn < TURNS; turn++) {
    int gain = crossings[best * slots + slot] - crossings[turn * slots + slot];
    if (gain > 0 || (gain == 0 && slant(gap, first - turn * gap->far_width, slot) <
                                      slant(gap, first - best * gap->far_width, slot)))
      best = turn;
  }
  return best;
}

static void add_segment_costs(RadialSifter *sifter, RadialGap *gap, int vertex, int slots,
                              int64_t weight) {
  const LevelGraph *graph = sifter->graph;
  const Groups *segments = segments_of(graph, gap);
  gap->followed = true;
  for (int k = segments->start[vertex]; k < segments->start[vertex + 1]; k++) {
    int place = far_place(graph, gap, &graph->segments[segments->items[k]]);
    int first = first_far_end(gap, place, slots);
    int *crossings = room_to_follow(gap, k - segments->start[vertex], slots);
    follow_segment(sifter, gap, first, slots, crossings);
    for (int slot = 0; slot < slots; slot++)
      sifter->cost[slot] += weight * min_int(crossings[slot], min_int(crossings[slots + slot],
                                                                      crossings[2 * slots + slot]));
    for (int slot = 0; slot < slots && sifter->temperature == 0; slot++) {
      int turn = best_turn(gap, crossings, first, slots, slot);
      double length = slant(gap, first - turn * gap->far_width, slot);
      sifter->tiebreak[slot] += gap->far_width > 1 ? length * length : 0;
    }
  }
}

static void set_offsets(RadialSifter *sifter, const RadialGap *gap, int vertex, int slots) {
  LevelGraph *graph = sifter->graph;
  const Groups *segments = segments_of(graph, gap);
  for (int k = segments->start[vertex]; k < segments->start[vertex + 1]; k++) {
    Segment *segment = &graph->segments[segments->items[k]];
    int place = far_place(graph, gap, segment), first = first_far_end(gap, place, slots);
    int i = k - segments->start[vertex], *crossings = room_to_follow(gap, i, slots);
    if (!gap->followed || i >= REMEMBERED) follow_segment(sifter, gap, first, slots, crossings);
    int turns = (first - place) / gap->far_width -
                best_turn(gap, crossings, first, slots, graph->place[vertex]);
    segment->offset = gap->inward ? -turns : turns;
    sifter->work += slots + gap->start[slots] + STEP_OVERHEAD;
  }
}

static int cheapest_slot(const RadialSifter *sifter, int slots, int present) {
  int best = present;
  for (int slot = 0; slot < slots; slot++)
    if (sifter->cost[slot] < sifter->cost[best] ||
        (sifter->cost[slot] == sifter->cost[best] &&
         sifter->tiebreak[slot] < sifter->tiebreak[best] - SHORTER))
      best = slot;
  return best;
}

static int drawn_slot(RadialSifter *sifter, int slots) {
  int64_t least = sifter->cost[0];
  for (int slot = 1; slot < slots; slot++)
    if (sifter->cost[slot] < least) least = sifter->cost[slot];
  double *odds_up_to = sifter->tiebreak, total = 0;
  double grades_per_cost = ODDS_GRADES / (NO_CHANCE * FULL_TILT * PARTS * sifter->temperature);
  for (int slot = 0; slot < slots; slot++) {
    double grade = (double)(sifter->cost[slot] - least) * grades_per_cost;
    odds_up_to[slot] = total += sifter->odds[(int)min_double(grade, ODDS_GRADES - 1)];
  }
  double lot = random_unit(&sifter->random) * total;
  int slot = 0;
  while (slot < slots - 1 && odds_up_to[slot] <= lot) slot++;
  return slot;
}

static void move_to(LevelGraph *graph, int vertex, int to) {
  int *row = level_row(graph, graph->level[vertex]), at = graph->place[vertex];
  for (int step = to > at ? 1 : -1; at != to; at += step)
    graph->place[row[at] = row[at + step]] = at;
  graph->place[row[to] = vertex] = to;
}

static void close_foreign_slots(RadialSifter *sifter, int vertex, int slots) {
  mark_open_slots(sifter->graph, sifter->sector_rank, vertex, sifter->open);
  for (int slot = 0; slot < slots; slot++)
    if (!sifter->open[slot] && !(slot == 0 && sifter->open[slots])) sifter->cost[slot] = CLOSED;
}

static void choose_place(RadialSifter *sifter, int vertex, int tilt, int slots) {
  LevelGraph *graph = sifter->graph;
  memset(sifter->cost, 0, (size_t)slots * sizeof *sifter->cost);
  memset(sifter->tiebreak, 0, (size_t)slots * sizeof *sifter->tiebreak);
  CrossingWeights weights = sifter->weights;
  for (RadialGap *gap = sifter->gaps; gap < sifter->gaps + 2; gap++) {
    int share = FULL_TILT + min_int(gap->inward ? tilt : -tilt, 0);
    if (share) add_segment_costs(sifter, gap, vertex, slots, (int64_t)share * weights.inter);
  }
  weights.intra *= FULL_TILT * PARTS;
  weights.mixed *= FULL_TILT * PARTS;
  sifter->work += add_arc_costs(&sifter->arcs, vertex, weights, sifter->cost,
                                sifter->temperature == 0 ? sifter->tiebreak : NULL);
  /* The row's end and its start are one slot. */
  int present = graph->place[vertex] % slots;
  if (sifter->sector_rank && !is_via(graph, vertex)) close_foreign_slots(sifter, vertex, slots);
  int slot =
      sifter->temperature > 0 ? drawn_slot(sifter, slots) : cheapest_slot(sifter, slots, present);
  if (slot == present) return;
  bool only_last = slot == 0 && sifter->sector_rank && !is_via(graph, vertex) && !sifter->open[0];
  move_to(graph, vertex, only_last ? slots : slot);
}

static void step(RadialSifter *sifter, int vertex, bool moves, int tilt) {
  const LevelGraph *graph = sifter->graph;
  int slots = level_width(graph, graph->level[vertex]) - 1;
  for (RadialGap *gap = sifter->gaps; gap < sifter->gaps + 2; gap++)
    if (group_size(segments_of(graph, gap), vertex)) read_gap(graph, vertex, gap);
  if (moves && slots > 1) choose_place(sifter, vertex, tilt, slots);
  for (RadialGap *gap = sifter->gaps; gap < sifter->gaps + 2; gap++)
    set_offsets(sifter, gap, vertex, slots);
  sifter->work += slots + STEP_OVERHEAD;
}

void radial_sift_vertex(RadialSifter *sifter, int vertex, int tilt) {
  step(sifter, vertex, true, tilt);
}

void radial_wind_vertex(RadialSifter *sifter, int vertex) { step(sifter, vertex, false, 0); }

double radial_round_work(const LevelGraph *graph) {
  double work = 0, *arcs = NEW(double, graph->level_count);
  for (int a = 0; a < graph->arc_count; a++) arcs[graph->level[graph->arcs[a].tail]]++;
  for (int level = 0; level < graph->level_count; level++) {
    double width = level_width(graph, level), in = 0, out = 0;
    for (int i = 0; i < width; i++) {
      in += group_size(&graph->up, level_row(graph, level)[i]);
      out += group_size(&graph->down, level_row(graph, level)[i]);
    }
    work += (width + in + out) * (width + STEP_OVERHEAD) + in * in + out * out;
    if (arcs[level] > 0) work += (width + 2 * arcs[level]) * (width + arcs[level]);
  }
  free(arcs);
  return work;
}
