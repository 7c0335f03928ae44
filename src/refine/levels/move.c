#include "refine/levels/move.h"

#include "base/numbers.h"
#include "refine/levels/cluster_rows.h"
#include "refine/levels/group_levels.h"
#include "refine/levels/level_cost.h"

#include <string.h>

enum {
  MOST_TABLE_ENTRIES = 1 << 22,
  MOST_MARGIN = 64, /* in levels */
  STEP_WORK = 40,   /* of a pass over a band, and then for each gap and segment: */
  GAP_WORK = 4,
};

typedef struct {
  Mover *mover;
  LevelDrawing *drawing;
  const RefineProblem *problem;
  const MovingGroup *group;
  GroupLevels levels;
  Cost slack;
  bool minds_gaps; /* a node has rules or tolls that differ along a row */
} GroupMove;

void mover_free(Mover *mover) {
  appraiser_free(&mover->appraiser);
  free(mover->level_costs);
  free(mover->row_start.items);
  free(mover->pool);
  free(mover->pending);
}

static int row_start(const GroupMove *move, int level) {
  return move->mover->row_start.items[level - move->drawing->first_open - 1];
}

static GapCost *gaps_on(const GroupMove *move, GapTable table, int level) {
  return table.values + row_start(move, level) - row_start(move, table.first);
}

static int table_size(const GroupMove *move, GapTable table) {
  return row_start(move, table.last + 1) - row_start(move, table.first);
}

static GapTable table_between(const GroupMove *move, int one_level, int other_level) {
  GapTable table = {min_int(one_level, other_level), max_int(one_level, other_level),
                    move->mover->pool + move->mover->pool_used};
  move->mover->pool_used += table_size(move, table);
  return table;
}

static void reserve_tables(const GroupMove *move, int node) {
  Mover *mover = move->mover;
  int size = 0, degree = node_degree(move->problem, node);
  mover->row_start.count = mover->pool_used = mover->pending_count = 0;
  for (int level = move->drawing->first_open + 1; level < move->drawing->last_open; level++) {
    int_list_push(&mover->row_start, size);
    size += padded_gaps(row_width(move->drawing, level));
  }
  int_list_push(&mover->row_start, size);
  int64_t needed = (int64_t)size * (degree + move->group->count + 2);
  if (needed > mover->pool_capacity) RESERVE(GapCost, mover->pool, mover->pool_capacity, needed);
  if (mover->row_start.count > mover->level_capacity)
    RESERVE(Cost, mover->level_costs, mover->level_capacity, mover->row_start.count);
  if (degree > mover->pending_capacity)
    RESERVE(PendingEdge, mover->pending, mover->pending_capacity, degree);
}

static void count_step(LevelDrawing *drawing, int level) {
  drawing->work += STEP_WORK + 2 * GAP_WORK * row_width(drawing, level);
}

/* Takes the edge on from the level before, where it has paid all but `toll`. */
static inline void step_to_level(const GroupMove *move, int edge, Travel heading, GapTable ways,
                                 int level, Cost toll) {
  Appraiser *appraiser = &move->mover->appraiser;
  int from = level - level_step(heading);
  if (heading == UPWARD && move->problem->has_arcs)
    add_arc_tolls(appraiser, edge, from, gaps_on(move, ways, from));
  const SegmentBand *band = band_for_edge(appraiser, edge, from, heading);
  band_propagate(band, gaps_on(move, ways, from), as_gap_cost(toll), gaps_on(move, ways, level),
                 &appraiser->scratch);
  move->drawing->work += (int64_t)2 * GAP_WORK * band->count;
  count_step(move->drawing, level);
}

/* The edge may end on the level, if the sum has a row there. */
static inline void arrive(const GroupMove *move, int edge, Travel heading, GapCost *gaps, int level,
                          GapTable sum) {
  if (heading == DOWNWARD && move->problem->has_arcs)
    add_arc_tolls(&move->mover->appraiser, edge, level, gaps);
  if (sum.first <= level && level <= sum.last)
    add_gaps(gaps_on(move, sum, level), gaps, row_width(move->drawing, level));
}

/* Returns what is still to pay in every gap. */
static inline Cost pass_level(const GroupMove *move, int edge, GapCost *gaps, int level) {
  if (has_clusters(&move->problem->clusters))
    add_via_tolls(&move->mover->appraiser, edge, level, gaps);
  return via_toll(move->drawing, level);
}

static GapTable add_ways_from_placed(const GroupMove *move, int edge, Travel heading,
                                     GapTable sum) {
  int step = level_step(heading), last = heading == DOWNWARD ? sum.last : sum.first;
  int level = move->drawing->level[move->drawing->loose_end[heading][edge]] + step;
  GapTable ways = table_between(move, level, last);
  set_first_step(&move->mover->appraiser, edge, heading, gaps_on(move, ways, level));
  count_step(move->drawing, level);
  for (;; level += step) {
    GapCost *gaps = gaps_on(move, ways, level);
    arrive(move, edge, heading, gaps, level, sum);
    if (level == last) return ways;
    step_to_level(move, edge, heading, ways, level + step, pass_level(move, edge, gaps, level));
  }
}

static void add_ways_from_child(const GroupMove *move, int child, GapTable own, GapTable sum) {
  int edge = move->group->edge[child];
  Travel heading = heading_to_parent(&move->levels, child);
  int level = heading == DOWNWARD ? own.first : own.last;
  int last = heading == DOWNWARD ? sum.last : sum.first;
  GapTable ways = table_between(move, level, last);
  GapCost *gaps = gaps_on(move, ways, level);
  fill_gaps(gaps, row_width(move->drawing, level), BARRED);
  for (Cost toll = 0;; toll = pass_level(move, edge, gaps, level)) {
    if (own.first <= level && level <= own.last) {
      undercut_gaps(gaps, as_gap_cost(toll), gaps_on(move, own, level),
                    row_width(move->drawing, level));
      toll = 0;
    }
    step_to_level(move, edge, heading, ways, level += level_step(heading),
                  toll + price_of_length(move->problem, edge));
    arrive(move, edge, heading, gaps = gaps_on(move, ways, level), level, sum);
    if (level == last) return;
  }
}

/* For a child that only shares its parent's level. */
static void add_best_of_row(const GroupMove *move, GapTable own, GapTable sum) {
  for (int level = sum.first; level <= sum.last; level++) {
    int width = row_width(move->drawing, level);
    add_to_gaps(gaps_on(move, sum, level), width,
                least_gap_cost(gaps_on(move, own, level), padded_gaps(width)));
  }
}

static void forbid_gaps(const GroupMove *move, int node, int level, GapCost *gaps) {
  const LevelDrawing *drawing = move->drawing;
  const Groups *ends = &move->problem->relation_ends;
  if (has_clusters(&move->problem->clusters))
    forbid_gaps_for_clusters(drawing, move->mover->cluster_rank, node, level, gaps);
  for (int i = ends->start[node]; i < ends->start[node + 1]; i++) {
    Relation relation = move->problem->relations.items[ends->items[i] / 2];
    int other = relation.first + relation.second - node;
    if (relation.distance != STANDS_RIGHT || drawing->level[other] != level) continue;
    for (int gap = 0; gap <= row_width(drawing, level); gap++)
      if ((gap > drawing->place[other]) != (node == relation.second)) gaps[gap] = BARRED;
  }
}

/* From the cheapest level up, since only differences matter. */
static GapTable table_of_node(const GroupMove *move, int node, LevelRange range) {
  GapTable table = table_between(move, range.first, range.last);
  int count = range.last - range.first + 1;
  Cost *of_level = move->mover->level_costs, least = INT64_MAX;
  for (int i = 0; i < count; i++) of_level[i] = node_toll(move->drawing, node, range.first + i);
  add_level_costs(move->drawing, node, range.first, range.last, of_level);
  for (int i = 0; i < count; i++) least = of_level[i] < least ? of_level[i] : least;
  for (int level = range.first; level <= range.last; level++) {
    GapCost *gaps = gaps_on(move, table, level);
    fill_gaps(gaps, row_width(move->drawing, level),
              as_gap_cost(of_level[level - range.first] - least));
    if (!move->minds_gaps) continue;
    forbid_gaps(move, node, level, gaps);
    add_node_tolls(&move->mover->appraiser, node, level, gaps);
  }
  return table;
}

/* What the member and its subtree cost in each gap. The ways of the root's edges are kept. */
// NOLINTNEXTLINE(misc-no-recursion): no deeper than MOST_MEMBERS
static GapTable table_of_subtree(const GroupMove *move, int member, bool is_root) {
  Mover *mover = move->mover;
  const MovingGroup *group = move->group;
  int node = group->node[member];
  GapTable sum = table_of_node(move, node, move->levels.range[member]);
  int used = mover->pool_used;
  for (int child = member + 1; child < group->count; child++, mover->pool_used = used) {
    if (group->parent[child] != member) continue;
    GapTable own = table_of_subtree(move, child, false);
    if (group->edge[child] != NONE)
      add_ways_from_child(move, child, own, sum);
    else
      add_best_of_row(move, own, sum);
  }
  for (Travel heading = DOWNWARD; heading <= UPWARD; heading++) {
    const Groups *edges = edges_leaving(move->problem, opposite(heading));
    for (int i = edges->start[node]; i < edges->start[node + 1]; i++) {
      int e = edges->items[i];
      if (is_flat(move->problem, e) ||
          !is_placed(move->drawing, edge_origin(move->problem, e, heading)))
        continue;
      GapTable ways = add_ways_from_placed(move, e, heading, sum);
      if (is_root)
        mover->pending[mover->pending_count++] = (PendingEdge){e, heading, ways};
      else
        mover->pool_used = used;
    }
  }
  return sum;
}

typedef struct {
  int level, gap;
} GapOnLevel;

/* Any of those within the slack of the least, or NONE as the level if all are forbidden. */
static GapOnLevel choose_gap(const GroupMove *move, GapTable table, Cost slack) {
  int size = table_size(move, table), level = table.first;
  GapCost limit = as_gap_cost(least_gap_cost(table.values, size) + slack);
  if (limit == BARRED) return (GapOnLevel){NONE, 0};
  int count = count_gaps_up_to(table.values, size, limit);
  int index = nth_gap_up_to(table.values, random_below(move->mover->random, count), limit);
  for (; index > row_width(move->drawing, level); level++)
    index -= padded_gaps(row_width(move->drawing, level));
  move->drawing->work += (int64_t)GAP_WORK * size;
  return (GapOnLevel){level, index};
}

/* Edges that all take the same side where they have a choice do not cross each other. */
static void trace_back(const GroupMove *move, const PendingEdge *pending, GapOnLevel at,
                       bool leftmost) {
  int step = level_step(pending->heading);
  int first = pending->heading == DOWNWARD ? pending->ways.first : pending->ways.last;
  for (; at.level != first; at.level -= step) {
    const SegmentBand *band =
        band_for_edge(&move->mover->appraiser, pending->edge, at.level - step, pending->heading);
    GapCost *gaps = gaps_on(move, pending->ways, at.level - step);
    *gaps = at.gap = band_trace_back(band, gaps, at.gap, leftmost);
    count_step(move->drawing, at.level);
  }
}

/* Edges that take the same gap keep the order in which they come. */
static bool runs_left_of(const GroupMove *move, const PendingEdge *a, const PendingEdge *b,
                         int level) {
  const LevelDrawing *drawing = move->drawing;
  const EdgeTerms *of_a = &move->problem->edges[a->edge], *of_b = &move->problem->edges[b->edge];
  const int *end = drawing->loose_end[a->heading];
  int order = *gaps_on(move, a->ways, level) - *gaps_on(move, b->ways, level);
  if (!order) order = drawing->place[end[a->edge]] - drawing->place[end[b->edge]];
  if (!order) order = of_a->port[a->heading] - of_b->port[a->heading];
  if (!order) order = of_a->port[opposite(a->heading)] - of_b->port[opposite(a->heading)];
  return order ? order < 0 : a->edge < b->edge;
}

static int level_after_loose_end(const GroupMove *move, const PendingEdge *pending) {
  return move->drawing->level[move->drawing->loose_end[pending->heading][pending->edge]] +
         level_step(pending->heading);
}

/* Level by level, the edges under way come first in `pending`, from right to left. */
static void lay_edges(const GroupMove *move, PendingEdge *pending, int count, int node_level) {
  if (count == 0) return;
  Travel heading = pending->heading;
  int level = heading == DOWNWARD ? move->drawing->first_open + 1 : move->drawing->last_open - 1;
  for (; level != node_level; level += level_step(heading)) {
    int under_way = 0;
    for (int i = 0; i < count; i++) {
      PendingEdge next = pending[i];
      if (level_after_loose_end(move, &next) != level) continue;
      int at = under_way++;
      for (pending[i] = pending[at]; at > 0 && runs_left_of(move, &pending[at - 1], &next, level);
           at--)
        pending[at] = pending[at - 1];
      pending[at] = next;
      move->drawing->work += GAP_WORK * (under_way - at);
    }
    for (int i = 0; i < under_way; i++)
      drawing_extend_edge(move->drawing, pending[i].edge, heading,
                          *gaps_on(move, pending[i].ways, level));
  }
  for (int i = 0; i < count; i++) drawing_close_edge(move->drawing, pending[i].edge, heading);
}

static Cost cost_of_level(LevelDrawing *drawing, int node, int level) {
  Cost cost = 0;
  add_level_costs(drawing, node, level, level, &cost);
  return cost;
}

/* Returns what the member adds to the cost of levels, or FORBIDDEN if it finds no place. */
static Cost put_back(GroupMove *move, int member) {
  Mover *mover = move->mover;
  int node = move->group->node[member], from_above = 0;
  if (!find_ranges(&move->levels, member)) return FORBIDDEN;
  reserve_tables(move, node);
  GapOnLevel at =
      choose_gap(move, table_of_subtree(move, member, true), member == 0 ? move->slack : 0);
  if (at.level == NONE) return FORBIDDEN;
  bool leftmost = random_below(mover->random, 2);
  for (int i = 0; i < mover->pending_count; i++) {
    trace_back(move, &mover->pending[i], at, leftmost);
    from_above += mover->pending[i].heading == DOWNWARD;
  }
  Cost cost = cost_of_level(move->drawing, node, at.level);
  drawing_put_node(move->drawing, node, at.level, at.gap);
  if (mover->pending_count == 0) return cost;
  lay_edges(move, mover->pending, from_above, at.level);
  lay_edges(move, mover->pending + from_above, mover->pending_count - from_above, at.level);
  return cost;
}

/* Edges are routed anew from end to end, or within a window if the tables would be too large.
 * Returns false if they are even so. */
static bool open_window(GroupMove *move, int reach) {
  LevelRange nodes = allow_levels(&move->levels, reach),
             edges = widened_to_neighbours(&move->levels, nodes);
  int degrees = 0;
  for (int i = 0; i < move->group->count; i++)
    degrees += node_degree(move->problem, move->group->node[i]);
  for (int margin = MOST_MARGIN; margin > 0; margin /= 2) {
    LevelRange open = overlap(edges, (LevelRange){nodes.first - margin, nodes.last + margin});
    int64_t gaps = 0;
    for (int level = open.first; level <= open.last; level++)
      gaps += padded_gaps(row_width(move->drawing, level));
    if (gaps * (degrees + 1) > MOST_TABLE_ENTRIES) continue;
    drawing_begin(move->drawing, open.first - 1, open.last + 1,
                  degrees * (open.last - open.first + 1));
    return true;
  }
  return false;
}

/* These return the change in the cost of levels; FORBIDDEN if a member finds no place. */
static Cost lift_group(const GroupMove *move) {
  Cost rise = 0;
  for (const int *v = move->group->node; v < move->group->node + move->group->count; v++) {
    int level = move->drawing->level[*v];
    drawing_lift(move->drawing, *v);
    rise -= cost_of_level(move->drawing, *v, level);
  }
  return rise;
}

static Cost put_group_back(GroupMove *move) {
  Cost rise = 0;
  for (int i = 0; i < move->group->count; i++) {
    Cost cost = put_back(move, i);
    if (cost == FORBIDDEN) return FORBIDDEN;
    rise += cost;
  }
  return rise;
}

static RowCost cost_of_open_rows(const GroupMove *move) {
  const LevelDrawing *drawing = move->drawing;
  return cost_of_rows(&move->mover->appraiser, drawing->first_open + 1,
                      min_int(drawing->last_open, drawing->level_count - 1));
}

static bool try_move(GroupMove *move) {
  if (move->mover->trusts_tables) {
    lift_group(move);
    return put_group_back(move) != FORBIDDEN;
  }
  RowCost before = cost_of_open_rows(move);
  Cost saved = lift_group(move), spent = put_group_back(move);
  if (spent == FORBIDDEN) return false;
  RowCost after = cost_of_open_rows(move);
  Cost crossings = after.crossings - before.crossings;
  if (saved + spent + after.all - before.all > move->slack) return false;
  if (crossings > 0 && crossings > move->mover->crossing_room + move->slack) return false;
  move->mover->crossing_room -= crossings;
  return true;
}

void move_group(Mover *mover, const MovingGroup *group, int reach, Cost slack) {
  LevelDrawing *drawing = mover->appraiser.drawing;
  GroupMove move = {
      mover,         drawing, drawing->problem, group, {.drawing = drawing, .group = group},
      .slack = slack};
  move.minds_gaps = move.problem->has_arcs || has_clusters(&move.problem->clusters) ||
                    move.problem->relations.count > 0;
  if (!open_window(&move, reach)) return;
  if (try_move(&move))
    drawing_commit(drawing);
  else
    drawing_undo(drawing);
}
