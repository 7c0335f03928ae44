#include "sift/radial/step.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "graph/radial_travel.h"
#include "sift/radial/sectors.h"

#include <math.h>
#include <string.h>

enum {
  REMEMBERED = 7,
  STEP_OVERHEAD = 30,
  PARTS = 256 /* of a crossing, in which costs are counted */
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
      .direction = NEW(float, slots),
      .signs = NEW(ByTurn, slots + 1),
      .open = NEW(bool, slots),
      .tiebreak = NEW(double, slots),
  };
  for (int side = 0; side < 2; side++)
    sifter.gaps[side] = (RadialGap){.inward = side == 0,
                                    .near_end = NEW(int, graph->segment_count),
                                    .far_end = NEW(float, graph->segment_count),
                                    .first = NEW(int, graph->vertex_count),
                                    .prices = NEW(ByTurn, (REMEMBERED + 1) * (int64_t)slots)};
  return sifter;
}

void radial_sifter_free(RadialSifter *sifter) {
  for (int side = 0; side < 2; side++) {
    free(sifter->gaps[side].far_end);
    free(sifter->gaps[side].near_end);
    free(sifter->gaps[side].first);
    free(sifter->gaps[side].prices);
  }
  arc_sifter_free(&sifter->arcs);
  free(sifter->cost);
  free(sifter->open);
  free(sifter->direction);
  free(sifter->signs);
  forecast_free(&sifter->forecast);
  free(sifter->tiebreak);
}

static const Groups *segments_of(const LevelGraph *graph, const RadialGap *gap) {
  return gap->inward ? &graph->up : &graph->down;
}

static int far_vertex(const RadialGap *gap, const Segment *segment) {
  return gap->inward ? segment->upper : segment->lower;
}

static void read_gap(const LevelGraph *graph, int level, RadialGap *gap) {
  int width = level_width(graph, level), far_level = gap->inward ? level - 1 : level + 1;
  const Groups *segments = segments_of(graph, gap);
  const int *row = level_row(graph, level);
  gap->count = 0;
  gap->to_centre = gap->inward && is_centre(graph, far_level);
  if (far_level < 0 || far_level == graph->level_count || gap->to_centre) return;
  gap->far_width = level_width(graph, far_level);
  gap->far_step = 1.0 / max_int(gap->far_width, 1);
  int per_turn = gap->inward ? -gap->far_width : gap->far_width;
  double lead = 0, step = (double)gap->far_width / max_int(width, 1);
  for (int i = 0; i < width; i++) {
    gap->first[row[i]] = gap->count;
    for (int k = segments->start[row[i]]; k < segments->start[row[i] + 1]; k++) {
      const Segment *segment = &graph->segments[segments->items[k]];
      int far_end = graph->place[far_vertex(gap, segment)] + segment->offset * per_turn;
      gap->near_end[gap->count] = row[i];
      gap->far_end[gap->count++] = (float)far_end;
      lead += far_end - (i + 0.5) * step;
    }
  }
  gap->ideal = lead / max_int(gap->count, 1);
}

void radial_open_level(RadialSifter *sifter, int level) {
  int slots = level_width(sifter->graph, level) - 1;
  for (RadialGap *gap = sifter->gaps; gap < sifter->gaps + 2; gap++)
    read_gap(sifter->graph, level, gap);
  for (int slot = 0; slot <= slots; slot++)
    sifter->direction[slot] = (float)slot / (float)max_int(slots, 1);
}

/* Quicker than ceil(). */
static int round_up(double value) { return (int)value + ((int)value < value); }

/* One of the sifted vertex's segments, at the first of the TURNS offsets that are tried. Each further
 * one moves its far end back by a turn. */
typedef struct {
  int turns;
  float far_end;
  ByTurn direction; /* of the far end, as the open level's slots have theirs */
} TriedSegment;

static inline TriedSegment tried_segment(const RadialSifter *sifter, const RadialGap *gap,
                                         int segment) {
  int vertex = far_vertex(gap, &sifter->graph->segments[segment]);
  int place = sifter->graph->place[vertex];
  double direction = sifter->forecast.direction ? sifter->forecast.direction[vertex]
                                                : (place - gap->ideal) * gap->far_step;
  int turns = 2 - round_up(direction - sifter->direction[0]);
  return (TriedSegment){turns, (float)(place + turns * gap->far_width),
                        (float)(direction + turns) - (ByTurn){0, 1, 2}};
}

/* A segment's crossings, up to a constant, and the price of its winding, at each slot and after the
 * last. Going round the level once is the same as moving the far end back by a turn. */
static void follow_segment(const RadialSifter *sifter, const RadialGap *gap, int vertex,
                           const TriedSegment *tried, int slots, ByTurn *prices) {
  const int *place = sifter->graph->place;
  ByTurn *signs = sifter->signs, all = {0};
  ByTurn far_ends = tried->far_end - (float)gap->far_width * (ByTurn){0, 1, 2};
  memset(signs, 0, (size_t)(slots + 1) * sizeof *signs);
  for (int k = 0; k < gap->count; k++) {
    float other = gap->far_end[k];
    /* A comparison that holds gives -1. */
    ByTurn sign = __builtin_convertvector((far_ends > other) - (far_ends < other), ByTurn);
    signs[place[gap->near_end[k]]] += sign;
    all += sign;
  }
  int own = place[vertex];
  all -= signs[own];
  ByTurn crossings = {0, all[0], all[0] + all[1]};
  float price = (float)sifter->winding_price;
  for (int slot = 0; slot <= slots; slot++) {
    ByTurn slant = tried->direction - sifter->direction[slot];
    prices[slot] = crossings + price * WINDING_COST(slant);
    crossings += signs[slot + (slot >= own)];
  }
}

/* The first few segments keep their prices, for the choice of their offsets. */
static ByTurn *room_to_follow(const RadialGap *gap, int segment, int slots) {
  return gap->prices + min_int(segment, REMEMBERED) * (slots + 1);
}

/* Of equal ones, that with the least slant. */
static int best_turn(ByTurn prices, ByTurn slant) {
  int best = 0;
  float price = prices[0], length = fabsf(slant[0]);
  for (int turn = 1; turn < TURNS; turn++) {
    bool better =
        (prices[turn] < price) | ((prices[turn] == price) & (fabsf(slant[turn]) < length));
    best += better * (turn - best);
    price = better ? prices[turn] : price;
    length = better ? fabsf(slant[turn]) : length;
  }
  return best;
}

static void add_segment_costs(RadialSifter *sifter, RadialGap *gap, int vertex, int slots,
                              double weight) {
  const Groups *segments = segments_of(sifter->graph, gap);
  bool ties = sifter->temperature == 0 && gap->far_width > 1;
  gap->followed = true;
  for (int k = segments->start[vertex]; k < segments->start[vertex + 1]; k++) {
    TriedSegment tried = tried_segment(sifter, gap, segments->items[k]);
    ByTurn *prices = room_to_follow(gap, k - segments->start[vertex], slots);
    follow_segment(sifter, gap, vertex, &tried, slots, prices);
    for (int slot = 0; slot < slots; slot++) {
      float least = prices[slot][0] < prices[slot][1] ? prices[slot][0] : prices[slot][1];
      sifter->cost[slot] += (int64_t)(weight * (least < prices[slot][2] ? least : prices[slot][2]));
    }
    for (int slot = 0; slot < slots && ties; slot++) {
      ByTurn slant = tried.direction - sifter->direction[slot];
      double length = slant[best_turn(prices[slot], slant)];
      sifter->tiebreak[slot] += length * length;
    }
  }
}

static void set_offsets(RadialSifter *sifter, RadialGap *gap, int vertex, int slots) {
  LevelGraph *graph = sifter->graph;
  const Groups *segments = segments_of(graph, gap);
  int slot = graph->place[vertex];
  for (int i = 0; i < group_size(segments, vertex); i++) {
    int segment = segments->items[segments->start[vertex] + i];
    if (gap->to_centre) {
      graph->segments[segment].offset = 0;
      continue;
    }
    TriedSegment tried = tried_segment(sifter, gap, segment);
    ByTurn *prices = room_to_follow(gap, i, slots);
    if (!gap->followed || i >= REMEMBERED)
      follow_segment(sifter, gap, vertex, &tried, slots, prices);
    int turn = best_turn(prices[slot], tried.direction - sifter->direction[slot]);
    graph->segments[segment].offset = gap->inward ? turn - tried.turns : tried.turns - turn;
    gap->far_end[gap->first[vertex] + i] = tried.far_end - (float)(turn * gap->far_width);
    sifter->work += slots + gap->count + STEP_OVERHEAD;
  }
  gap->followed = false;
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

static void tabulate_odds(RadialSifter *sifter) {
  for (int grade = 0; grade < ODDS_GRADES - 1; grade++)
    sifter->odds[grade] = exp(-NO_CHANCE * grade / ODDS_GRADES);
}

static int drawn_slot(RadialSifter *sifter, int slots) {
  if (sifter->odds[0] == 0) tabulate_odds(sifter);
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
  for (int passed = 0; passed < slots - 1; passed++) slot += odds_up_to[passed] <= lot;
  return slot;
}

static void move_to(LevelGraph *graph, int vertex, int to) {
  int *row = level_row(graph, graph->level[vertex]), at = graph->place[vertex];
  for (int step = to > at ? 1 : -1; at != to; at += step)
    graph->place[row[at] = row[at + step]] = at;
  graph->place[row[to] = vertex] = to;
}

static void close_foreign_slots(RadialSifter *sifter, int vertex, int slots) {
  mark_open_slots(sifter->graph, sifter->forecast.sector_rank, vertex, sifter->open);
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
    if (share && !gap->to_centre)
      add_segment_costs(sifter, gap, vertex, slots, (double)share * PARTS * weights.inter);
  }
  weights.intra *= FULL_TILT * PARTS;
  weights.mixed *= FULL_TILT * PARTS;
  sifter->work += add_arc_costs(&sifter->arcs, vertex, weights,
                                sifter->winding_price * FULL_TILT * PARTS * weights.inter,
                                sifter->cost, sifter->temperature == 0 ? sifter->tiebreak : NULL);
  /* The row's end and its start are one slot. */
  int present = graph->place[vertex] % slots;
  if (sifter->forecast.sector_rank && !is_via(graph, vertex))
    close_foreign_slots(sifter, vertex, slots);
  int slot =
      sifter->temperature > 0 ? drawn_slot(sifter, slots) : cheapest_slot(sifter, slots, present);
  if (slot == present) return;
  bool only_last =
      slot == 0 && sifter->forecast.sector_rank && !is_via(graph, vertex) && !sifter->open[0];
  move_to(graph, vertex, only_last ? slots : slot);
}

static void step(RadialSifter *sifter, int vertex, bool moves, int tilt) {
  const LevelGraph *graph = sifter->graph;
  int slots = level_width(graph, graph->level[vertex]) - 1;
  if (sifter->forecast.direction)
    find_slot_directions(graph, sifter->forecast.direction, vertex, sifter->direction);
  if (moves && slots > 1) choose_place(sifter, vertex, tilt, slots);
  for (RadialGap *gap = sifter->gaps; gap < sifter->gaps + 2; gap++)
    set_offsets(sifter, gap, vertex, slots);
  if (sifter->forecast.direction)
    sifter->forecast.direction[vertex] = sifter->direction[graph->place[vertex]];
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
