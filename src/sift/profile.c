#include "sift/profile.h"

#include "base/numbers.h"

#include <string.h>

/* The ranks of the far ends of the moving block's own segments or arcs. */
typedef struct {
  const int *ranks;
  int count;
} Ends;

/* Ends that move along are left out. */
static Ends ranks_of(const Arrangement *arrangement, const int *blocks, const Groups *groups,
                     int vertex) {
  int count = 0;
  for (int k = groups->start[vertex]; k < groups->start[vertex + 1]; k++) {
    arrangement->ends[count] = arrangement->rank[blocks[k]];
    count += !arrangement->moving[blocks[k]];
  }
  return (Ends){arrangement->ends, count};
}

static void balance_by_table(const Arrangement *arrangement, Ends ends, int low, int high,
                             const int *blocks, int count, int *balance) {
  int *table = arrangement->table, size = high - low + 3;
  memset(table, 0, (size_t)size * sizeof *table);
  for (int i = 0; i < ends.count; i++) table[ends.ranks[i] - low + 1]++;
  for (int at = 0, sum = -ends.count; at < size; at++) {
    int here = table[at];
    table[at] = sum + here;
    sum += 2 * here;
  }
  for (int i = 0; i < count; i++)
    balance[i] = table[min_int(max_int(arrangement->rank[blocks[i]] - low + 1, 0), size - 1)];
}

/* For each block, how many more of the ends lie to its left than to its right. */
static void find_balance(const Arrangement *arrangement, Ends ends, const int *blocks, int count,
                         int *balance) {
  int low = INT32_MAX, high = 0;
  for (int i = 0; i < ends.count; i++) {
    low = min_int(low, ends.ranks[i]);
    high = max_int(high, ends.ranks[i]);
  }
  if (low <= high && high - low < (int64_t)(ends.count - 1) * count) {
    balance_by_table(arrangement, ends, low, high, blocks, count, balance);
    return;
  }
  for (int i = 0; i < count; i++) {
    int rank = arrangement->rank[blocks[i]], sum = 0;
    for (int k = 0; k < ends.count; k++) sum += sign_of(rank - ends.ranks[k]);
    balance[i] = sum;
  }
}

/* Algorithm 3. Most blocks have one or two ends on a side. */
static void add_balances(const Arrangement *arrangement, Links links, Ends ends, int64_t weight) {
  const int *rank = arrangement->rank;
  int64_t *change = arrangement->change;
  if (ends.count == 0 || weight == 0) return;
  if (ends.count == 1) {
    int end = ends.ranks[0];
    for (int i = 0; i < links.count; i++)
      change[rank[links.near[i]]] += weight * sign_of(rank[links.far[i]] - end);
  } else if (ends.count == 2) {
    int one = ends.ranks[0], other = ends.ranks[1];
    for (int i = 0; i < links.count; i++) {
      int far = rank[links.far[i]];
      change[rank[links.near[i]]] += weight * (sign_of(far - one) + sign_of(far - other));
    }
  } else {
    find_balance(arrangement, ends, links.far, links.count, arrangement->balance);
    for (int i = 0; i < links.count; i++)
      change[rank[links.near[i]]] += weight * arrangement->balance[i];
  }
}

/* Costs `weight` for each link whose ends the block stands between. */
static void add_spans(const Arrangement *arrangement, Links links, int64_t weight) {
  for (int i = 0; i < links.count; i++) {
    int near = arrangement->rank[links.near[i]], far = arrangement->rank[links.far[i]];
    int64_t entering = near < far ? weight : -weight;
    arrangement->change[near] += entering;
    arrangement->change[far] -= entering;
  }
}

/* The same for `count` levels from `level` on, round the end if need be. */
static void add_spans_from(const Arrangement *arrangement, const LevelLinks *links, int level,
                           int count, int64_t weight) {
  int past_end = max_int(level + count - arrangement->part->graph.level_count, 0);
  add_spans(arrangement, links_between(links, level, level + count - past_end), weight);
  if (past_end) add_spans(arrangement, links_between(links, 0, past_end), weight);
}

/* Segments that share their far node cross if their ports say so. */
static void add_ports(const Arrangement *arrangement, int vertex, bool upward, int64_t weight) {
  const LevelGraph *graph = &arrangement->part->graph;
  const Groups *own = upward ? &graph->up : &graph->down,
               *back = upward ? &graph->down : &graph->up;
  const int *near = upward ? arrangement->below : arrangement->above;
  for (int k = own->start[vertex]; k < own->start[vertex + 1]; k++) {
    const Segment *segment = &graph->segments[own->items[k]];
    int far = upward ? segment->upper : segment->lower, port = segment_port(graph, segment, far);
    for (int j = back->start[far]; j < back->start[far + 1]; j++)
      arrangement->change[arrangement->rank[near[j]]] +=
          weight * sign_of(segment_port(graph, &graph->segments[back->items[j]], far) - port);
  }
}

/* With one cyclic level a node's own segments in and out share a gap, and their far ends move. */
static void add_full_turns(const Arrangement *arrangement, int node, int64_t weight) {
  const LevelGraph *graph = &arrangement->part->graph;
  int own = arrangement->rank[node];
  for (int k = graph->up.start[node]; k < graph->up.start[node + 1]; k++)
    for (int j = graph->down.start[node]; j < graph->down.start[node + 1]; j++) {
      int from = arrangement->rank[arrangement->above[k]];
      int to = arrangement->rank[arrangement->below[j]];
      arrangement->change[to] += weight * (sign_of(to - from) - sign_of(own - from));
      arrangement->change[from] += weight * (sign_of(from - to) - sign_of(own - to));
    }
}

static void add_inter_level(const Arrangement *arrangement, const Scope *scope, int block,
                            int64_t unit) {
  const LevelGraph *graph = &arrangement->part->graph;
  int64_t weight = arrangement->part->weights.inter * unit;
  int top = arrangement->top[block], bottom = arrangement->bottom[block];
  if (scope->weighs_up) {
    add_balances(arrangement, scope->up, ranks_of(arrangement, arrangement->above, &graph->up, top),
                 weight);
    if (graph->tail_port) add_ports(arrangement, top, true, weight);
  }
  if (scope->weighs_down) {
    add_balances(arrangement, scope->down,
                 ranks_of(arrangement, arrangement->below, &graph->down, bottom), weight);
    if (graph->tail_port) add_ports(arrangement, bottom, false, weight);
  }
  if (top != bottom)
    add_spans_from(arrangement, &arrangement->slanted, graph->level[top], abs(top - bottom),
                   weight);
  if (graph->level_count == 1) add_full_turns(arrangement, block, weight);
}

/* Under another arc, a node's segments cross it, and so do its arcs to the outside, in place of
 * those to the inside (Algorithm 4, and the first term of Algorithm 6). */
static void add_arcs_passed(const Arrangement *arrangement, Links arcs, Ends ends, int64_t under,
                            int64_t weight) {
  int *at_near = arrangement->balance, *at_far = at_near + arcs.count;
  find_balance(arrangement, ends, arcs.near, arcs.count, at_near);
  find_balance(arrangement, ends, arcs.far, arcs.count, at_far);
  under += weight * ends.count;
  for (int i = 0; i < arcs.count; i++) {
    int near = arrangement->rank[arcs.near[i]], far = arrangement->rank[arcs.far[i]];
    int64_t entering = (near < far ? under : -under) - weight * (at_far[i] - at_near[i]);
    arrangement->change[near] += entering;
    arrangement->change[far] -= entering;
  }
}

static void add_intra_level(const Arrangement *arrangement, const Scope *scope, int node,
                            int64_t unit) {
  const Part *part = arrangement->part;
  int64_t intra = part->weights.intra * unit, mixed = part->weights.mixed * unit;
  int64_t under = mixed * group_size(&part->graph.up, node);
  Ends ends = ranks_of(arrangement, arrangement->beside, &arrangement->arc_ends, node);
  if (ends.count == 0) {
    if (under) add_spans(arrangement, scope->arcs, under);
    return;
  }
  add_balances(arrangement, (Links){scope->up.near, scope->up.near, scope->up.count}, ends, mixed);
  add_arcs_passed(arrangement, scope->arcs, ends, under, intra);
  /* The scope's arcs include the node's own, which it never passes under. */
  int first = arrangement->arc_ends.start[node], count = group_size(&arrangement->arc_ends, node);
  int *balance = arrangement->balance, own = arrangement->rank[node];
  find_balance(arrangement, ends, arrangement->beside + first, count, balance);
  find_balance(arrangement, ends, &node, 1, balance + count);
  under += intra * ends.count;
  for (int i = 0; i < count; i++) {
    int far = arrangement->rank[arrangement->beside[first + i]];
    arrangement->change[far] +=
        (own < far ? under : -under) - intra * (balance[i] - balance[count]);
  }
}

static void add_block(const Arrangement *arrangement, const Scope *scope, int block, int64_t unit) {
  const LevelGraph *graph = &arrangement->part->graph;
  add_inter_level(arrangement, scope, block, unit);
  if (!graph->arc_count) return;
  int64_t mixed = arrangement->part->weights.mixed * unit;
  if (!is_via(graph, block))
    add_intra_level(arrangement, scope, block, unit);
  else if (arrangement->by_rows)
    add_spans(arrangement, scope->arcs, mixed);
  else
    add_spans_from(arrangement, &arrangement->arcs, graph->level[arrangement->top[block]],
                   block_length(arrangement, block), mixed);
}

static void clear(const Arrangement *arrangement, int first, int end) {
  memset(arrangement->change + first, 0, (size_t)(end - first) * sizeof *arrangement->change);
}

static bool is_unseen(const Arrangement *visible, int block) {
  const LevelGraph *graph = &visible->part->graph;
  return is_via(graph, block) && !group_size(&graph->up, visible->top[block]);
}

static void add_visible_block(const Arrangement *arrangement, const Scope *scope, int block) {
  const Arrangement *visible = arrangement->visible;
  if (is_unseen(visible, block)) return;
  Scope seen = visible->by_rows ? *scope->visible : scope_of_block(visible, block);
  seen.weighs_up = scope->weighs_up;
  seen.weighs_down = scope->weighs_down;
  add_block(visible, &seen, block, arrangement->bonus * CROSSING_UNIT);
}

void profile_add_block(Arrangement *arrangement, const Scope *scope, int block) {
  add_block(arrangement, scope, block, CROSSING_UNIT);
  if (arrangement->visible) add_visible_block(arrangement, scope, block);
  arrangement->change[arrangement->rank[block]] = 0;
}

void profile_block(Arrangement *arrangement, const Scope *scope, int block) {
  clear(arrangement, scope->first, scope->end);
  profile_add_block(arrangement, scope, block);
}

/* A segment between two members is taken as upright. */
static void add_member(const Arrangement *arrangement, int block, int64_t unit) {
  const LevelGraph *graph = &arrangement->part->graph;
  Scope scope = scope_of_block(arrangement, block);
  add_block(arrangement, &scope, block, unit);
  int bottom = arrangement->bottom[block], inner = 0;
  for (int k = graph->down.start[bottom]; k < graph->down.start[bottom + 1]; k++)
    inner += arrangement->moving[arrangement->below[k]];
  if (inner)
    add_spans_from(arrangement, &arrangement->slanted, graph->level[bottom], 1,
                   unit * inner * arrangement->part->weights.inter);
}

void profile_group(Arrangement *arrangement, const int *blocks, int count) {
  clear(arrangement, 0, arrangement->count);
  for (int i = 0; i < count; i++) {
    add_member(arrangement, blocks[i], CROSSING_UNIT);
    if (arrangement->visible && !is_unseen(arrangement->visible, blocks[i]))
      add_member(arrangement->visible, blocks[i], arrangement->bonus * CROSSING_UNIT);
  }
  for (int i = 0; i < count; i++) arrangement->change[arrangement->rank[blocks[i]]] = 0;
}
