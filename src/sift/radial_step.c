#include "sift/radial_step.h"

#include "base/memory.h"
#include "base/numbers.h"

#include <math.h>
#include <string.h>

enum { TURNS = 3, STEP_OVERHEAD = 30 };
#define SHORTER 1e-9   /* what a length must gain to count as less */
#define NO_CHANCE 12.0 /* temperatures above the least cost */

RadialSifter radial_sifter_new(LevelGraph *graph, CrossingWeights weights) {
  int slots = 1;
  for (int level = 0; level < graph->level_count; level++)
    slots = max_int(slots, level_width(graph, level) + 1);
  RadialSifter sifter = {.graph = graph,
                         .weights = weights,
                         .arcs = arc_sifter_new(graph, slots),
                         .cost = NEW(int64_t, slots),
                         .tiebreak = NEW(double, slots),
                         .unrolled = NEW(int, TURNS *slots)};
  for (int side = 0; side < 2; side++)
    sifter.gaps[side] = (RadialGap){
        .inward = side == 0, .far_end = NEW(int, graph->segment_count), .start = NEW(int, slots)};
  return sifter;
}

void radial_sifter_free(RadialSifter *sifter) {
  for (int side = 0; side < 2; side++) {
    free(sifter->gaps[side].far_end);
    free(sifter->gaps[side].start);
  }
  arc_sifter_free(&sifter->arcs);
  free(sifter->cost);
  free(sifter->tiebreak);
  free(sifter->unrolled);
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
static void follow_segment(const RadialGap *gap, int far_end, int slots, int *crossings) {
  int count = 0;
  for (int turn = 0; turn < TURNS; turn++, far_end -= gap->far_width)
    for (int slot = 0, k = 0; slot < slots; slot++) {
      *crossings++ = count;
      for (; k < gap->start[slot + 1]; k++)
        count += (gap->far_end[k] > far_end) - (gap->far_end[k] < far_end);
    }
  *crossings = count;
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

static void add_segment_costs(RadialSifter *sifter, const RadialGap *gap, int vertex, int slots) {
  const LevelGraph *graph = sifter->graph;
  const Groups *segments = segments_of(graph, gap);
  const int *crossings = sifter->unrolled;
  int64_t weight = sifter->weights.inter;
  for (int k = segments->start[vertex]; k < segments->start[vertex + 1]; k++) {
    int place = far_place(graph, gap, &graph->segments[segments->items[k]]);
    int first = first_far_end(gap, place, slots);
    follow_segment(gap, first, slots, sifter->unrolled);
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
    follow_segment(gap, first, slots, sifter->unrolled);
    int turns = (first - place) / gap->far_width -
                best_turn(gap, sifter->unrolled, first, slots, graph->place[vertex]);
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
  double *odds_up_to = sifter->tiebreak, total = 0, coldness = 1 / sifter->temperature;
  for (int slot = 0; slot < slots; slot++) {
    double excess = (double)(sifter->cost[slot] - least) * coldness;
    odds_up_to[slot] = total += excess == 0 ? 1 : excess < NO_CHANCE ? exp(-excess) : 0;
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

static void choose_place(RadialSifter *sifter, int vertex, Facing facing, int slots) {
  LevelGraph *graph = sifter->graph;
  memset(sifter->cost, 0, (size_t)slots * sizeof *sifter->cost);
  memset(sifter->tiebreak, 0, (size_t)slots * sizeof *sifter->tiebreak);
  if (facing & FACING_IN) add_segment_costs(sifter, &sifter->gaps[0], vertex, slots);
  if (facing & FACING_OUT) add_segment_costs(sifter, &sifter->gaps[1], vertex, slots);
  sifter->work += add_arc_costs(&sifter->arcs, vertex, sifter->weights, sifter->cost,
                                sifter->temperature == 0 ? sifter->tiebreak : NULL);
  /* The row's end and its start are one slot. */
  int present = graph->place[vertex] % slots;
  int slot =
      sifter->temperature > 0 ? drawn_slot(sifter, slots) : cheapest_slot(sifter, slots, present);
  if (slot != present) move_to(graph, vertex, slot);
}

/* With no facing, the vertex stays. */
static void step(RadialSifter *sifter, int vertex, Facing facing) {
  const LevelGraph *graph = sifter->graph;
  int slots = level_width(graph, graph->level[vertex]) - 1;
  for (RadialGap *gap = sifter->gaps; gap < sifter->gaps + 2; gap++)
    if (group_size(segments_of(graph, gap), vertex)) read_gap(graph, vertex, gap);
  if (facing && slots > 1) choose_place(sifter, vertex, facing, slots);
  for (RadialGap *gap = sifter->gaps; gap < sifter->gaps + 2; gap++)
    set_offsets(sifter, gap, vertex, slots);
  sifter->work += slots + STEP_OVERHEAD;
}

void radial_sift_vertex(RadialSifter *sifter, int vertex, Facing facing) {
  step(sifter, vertex, facing);
}

void radial_wind_vertex(RadialSifter *sifter, int vertex) { step(sifter, vertex, (Facing)0); }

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
