#include "sift/layered/swap_costs.h"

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

/* For any rank, how many more of the ends lie to its left than to its right. */
typedef struct {
  Ends ends;
  const int *table; /* from the rank before the first end to that after the last; or NULL */
  int first, last;
} SideCount;

/* For the ranks from `first` up to `end`, which include all the ends. */
static const int *tabulate(const Arrangement *arrangement, Ends ends, int first, int end) {
  int *table = arrangement->table;
  memset(table, 0, (size_t)(end - first) * sizeof *table);
  for (int i = 0; i < ends.count; i++) table[ends.ranks[i] - first]++;
  for (int at = 0, sum = -ends.count; at < end - first; at++) {
    int here = table[at];
    table[at] = sum + here;
    sum += 2 * here;
  }
  return table;
}

/* Makes a table if so many lookups pay for it. The arrangement has room for one at a time. */
static SideCount balance_of(const Arrangement *arrangement, Ends ends, int64_t lookups) {
  int low = INT32_MAX, high = 0;
  for (int i = 0; i < ends.count; i++) {
    low = min_int(low, ends.ranks[i]);
    high = max_int(high, ends.ranks[i]);
  }
  if (low > high || high - low > (ends.count - 1) * lookups) return (SideCount){.ends = ends};
  return (SideCount){ends, tabulate(arrangement, ends, low - 1, high + 2), low - 1, high + 1};
}

static inline int balance_at(SideCount balance, int rank) {
  if (balance.table)
    return balance.table[min_int(max_int(rank, balance.first), balance.last) - balance.first];
  int sum = 0;
  for (int k = 0; k < balance.ends.count; k++) sum += sign_of(rank - balance.ends.ranks[k]);
  return sum;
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
    SideCount balance = balance_of(arrangement, ends, links.count);
    for (int i = 0; i < links.count; i++)
      change[rank[links.near[i]]] += weight * balance_at(balance, rank[links.far[i]]);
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

/* What a node pays: for standing under an arc, and for each crossing of its own arcs. */
typedef struct {
  int64_t under, intra, mixed;
} ArcPrices;

/* Under another arc, a node's segments cross it, and so do its arcs to the outside, in place of
 * those to the inside (Algorithm 4, and the first term of Algorithm 6). */
static inline int64_t entering_arc(ArcPrices prices, int near, int far, int ends_inside) {
  return prices.under * sign_of(far - near) - prices.intra * ends_inside;
}

static void add_own_arcs(const Arrangement *arrangement, const Scope *scope, SideCount balance,
                         ArcPrices prices) {
  const int *rank = arrangement->rank;
  int64_t *change = arrangement->change;
  for (int i = 0; i < scope->up.count; i++)
    change[rank[scope->up.near[i]]] += prices.mixed * balance_at(balance, rank[scope->up.near[i]]);
  for (int i = 0; i < scope->arcs.count; i++) {
    int near = rank[scope->arcs.near[i]], far = rank[scope->arcs.far[i]];
    int64_t entering =
        entering_arc(prices, near, far, balance_at(balance, far) - balance_at(balance, near));
    change[near] += entering;
    change[far] -= entering;
  }
}

/* The same for a scope that is a whole row, where one table answers every lookup unchecked. */
static void add_own_arcs_in_row(const Arrangement *arrangement, const Scope *scope, Ends ends,
                                ArcPrices prices) {
  const int *rank = arrangement->rank,
            *table = tabulate(arrangement, ends, scope->first, scope->end);
  int64_t *change = arrangement->change;
  const Scope own = *scope;
  for (int i = 0; i < own.up.count; i++)
    change[rank[own.up.near[i]]] += prices.mixed * table[rank[own.up.near[i]] - own.first];
  for (int i = 0; i < own.arcs.count; i++) {
    int near = rank[own.arcs.near[i]], far = rank[own.arcs.far[i]];
    int64_t entering =
        entering_arc(prices, near, far, table[far - own.first] - table[near - own.first]);
    change[near] += entering;
    change[far] -= entering;
  }
}

static void add_intra_level(const Arrangement *arrangement, const Scope *scope, int node,
                            int64_t unit) {
  const Part *part = arrangement->part;
  Ends ends = ranks_of(arrangement, arrangement->beside, &arrangement->arc_ends, node);
  ArcPrices prices = {.intra = part->weights.intra * unit, .mixed = part->weights.mixed * unit};
  prices.under = prices.mixed * group_size(&part->graph.up, node) + prices.intra * ends.count;
  if (prices.under == 0 && (ends.count == 0 || prices.mixed == 0)) return;
  if (ends.count == 0) {
    add_spans(arrangement, scope->arcs, prices.under);
    return;
  }
  int64_t lookups = scope->up.count + 2 * (int64_t)scope->arcs.count;
  if (arrangement->by_rows &&
      scope->end - scope->first == level_width(&part->graph, part->graph.level[node]))
    add_own_arcs_in_row(arrangement, scope, ends, prices);
  else
    add_own_arcs(arrangement, scope, balance_of(arrangement, ends, lookups), prices);
  /* The scope's arcs include the node's own, which it never passes under. */
  const int *first = arrangement->arc_ends.start + node;
  SideCount balance = balance_of(arrangement, ends, ends.count);
  int own = arrangement->rank[node], at_own = balance_at(balance, own);
  for (int k = first[0]; k < first[1]; k++) {
    int far = arrangement->rank[arrangement->beside[k]];
    arrangement->change[far] += entering_arc(prices, own, far, balance_at(balance, far) - at_own);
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

void add_swap_costs(Arrangement *arrangement, const Scope *scope, int block) {
  add_block(arrangement, scope, block, CROSSING_UNIT);
  if (arrangement->visible) add_visible_block(arrangement, scope, block);
  arrangement->change[arrangement->rank[block]] = 0;
}

void find_swap_costs(Arrangement *arrangement, const Scope *scope, int block) {
  clear(arrangement, scope->first, scope->end);
  add_swap_costs(arrangement, scope, block);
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

void find_group_swap_costs(Arrangement *arrangement, const int *blocks, int count) {
  clear(arrangement, 0, arrangement->count);
  for (int i = 0; i < count; i++) {
    add_member(arrangement, blocks[i], CROSSING_UNIT);
    if (arrangement->visible && !is_unseen(arrangement->visible, blocks[i]))
      add_member(arrangement->visible, blocks[i], arrangement->bonus * CROSSING_UNIT);
  }
  for (int i = 0; i < count; i++) arrangement->change[arrangement->rank[blocks[i]]] = 0;
}
