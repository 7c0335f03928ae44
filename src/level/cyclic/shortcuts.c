#include "level/cyclic/shortcuts.h"

#include "base/cooling.h"
#include "base/limits.h"
#include "base/numbers.h"
#include "graph/long_cycles.h"
#include "level/cyclic/branches.h"
#include "level/cyclic/lengths.h"
#include "level/cyclic/levels.h"
#include "level/cyclic/span_costs.h"

/* In the units of span_costs.h. */
#define SPARE_LEVEL_COST 0.5 /* beyond one for each edge of the ring */
#define FIRST_HEAT 0.7
/* A longer ring may cost this many times more than a shorter one, and any ring than none. */
#define LONGER_RING_WORTH 1.15
#define RING_WORTH 1.3
enum {
  BROAD_RING = 8,
  /* nodes for each level */ SWEEPS = 200,
  FEWEST_SWEEPS = 4,
  EDGES_IN_ALL_SWEEPS = 500000,
  UNPLACED = INT32_MIN
};

/* One ring, with the branches turned round it. */
typedef struct {
  const Digraph *graph;
  const bool *two_way; /* by edge: another runs the opposite way */
  const IntList *ring;
  RingBranches branches;
  int level_count;
  int *turn;    /* by branch: the level of its depth 0 */
  bool *pinned; /* by branch: it holds a node of the ring */
  Groups ends;  /* by branch: 2e and 2e + 1 for the tails and heads of its edges that may wind */
} RingLeveling;

static int level_of(const RingLeveling *leveling, int node) {
  return leveling->turn[leveling->branches.of_node[node]] + leveling->branches.depth[node];
}

/* In levels, the cheaper way round if the edge may choose; negative when it runs backwards. */
static int signed_span(const RingLeveling *leveling, int edge) {
  const Digraph *graph = leveling->graph;
  int k = leveling->level_count;
  int span = level_of(leveling, graph->head[edge]) - level_of(leveling, graph->tail[edge]);
  if (!leveling->branches.winds[edge]) return span % k;
  return cheaper_span(span, k, leveling->two_way[edge]);
}

static double edge_cost(const RingLeveling *leveling, int edge) {
  return span_cost(signed_span(leveling, edge), leveling->two_way[edge]);
}

static double branch_cost(const RingLeveling *leveling, int branch) {
  double cost = 0;
  for (int k = leveling->ends.start[branch]; k < leveling->ends.start[branch + 1]; k++)
    cost += edge_cost(leveling, leveling->ends.items[k] / 2);
  return cost;
}

static int node_at(const Digraph *graph, int end) {
  return (end % 2 ? graph->head : graph->tail)[end / 2];
}

/* The turn of the branch at `end` that gives its edge this span. */
static int turn_for_span(const RingLeveling *leveling, int end, int span) {
  return wrapped_level(level_of(leveling, node_at(leveling->graph, end ^ 1)) +
                           (end % 2 ? span : -span) -
                           leveling->branches.depth[node_at(leveling->graph, end)],
                       leveling->level_count);
}

static void group_ends(RingLeveling *leveling) {
  int count = 2 * leveling->graph->edge_count, *branch = ints_filled(count, -1);
  for (int end = 0; end < count; end++)
    if (leveling->branches.winds[end / 2])
      branch[end] = leveling->branches.of_node[node_at(leveling->graph, end)];
  leveling->ends = groups_by_key(count, branch, leveling->branches.count);
  free(branch);
}

/* Pins the ring, and places the rest by breadth: along the edges first, and then against them. */
static void place_from_ring(RingLeveling *leveling) {
  const RingBranches *branches = &leveling->branches;
  IntList queue = {0};
  for (int i = 0; i < leveling->ring->count; i++) {
    int node = leveling->graph->tail[leveling->ring->items[i]], branch = branches->of_node[node];
    leveling->turn[branch] =
        (int)((int64_t)i * leveling->level_count / leveling->ring->count) - branches->depth[node];
    leveling->pinned[branch] = true;
    int_list_push(&queue, branch);
  }
  for (int against = 0; against < 2; against++)
    for (int i = 0; i < queue.count; i++)
      for (int k = leveling->ends.start[queue.items[i]];
           k < leveling->ends.start[queue.items[i] + 1]; k++) {
        int far = leveling->ends.items[k] ^ 1;
        int branch = branches->of_node[node_at(leveling->graph, far)];
        if (leveling->turn[branch] != UNPLACED || !(far % 2 || against)) continue;
        leveling->turn[branch] = turn_for_span(leveling, far, 1);
        int_list_push(&queue, branch);
      }
  for (int branch = 0; branch < branches->count; branch++)
    if (leveling->turn[branch] == UNPLACED) leveling->turn[branch] = 0;
  free(queue.items);
}

static void try_turn(RingLeveling *leveling, int branch, double heat, Random *random) {
  int before = leveling->turn[branch], ends = group_size(&leveling->ends, branch);
  int end = leveling->ends.items[leveling->ends.start[branch] + random_below(random, ends)];
  int step = random_below(random, 3) - 1;
  double allowed = branch_cost(leveling, branch) + heat * random_unit(random);
  leveling->turn[branch] =
      random_below(random, 2) ? before + step : turn_for_span(leveling, end, step);
  if (branch_cost(leveling, branch) >= allowed) leveling->turn[branch] = before;
}

static void anneal_turns(RingLeveling *leveling, const Search *search) {
  Random random = random_seeded(search->seed, (uint64_t)leveling->ring->count);
  double usual = min_double(SWEEPS, EDGES_IN_ALL_SWEEPS / (1.0 + leveling->graph->edge_count));
  int sweeps = max_int((int)at_effort(search, usual), FEWEST_SWEEPS);
  for (int sweep = 1; sweep <= sweeps && !search_expired(search); sweep++)
    for (int branch = 0; branch < leveling->branches.count; branch++)
      if (!leveling->pinned[branch] && group_size(&leveling->ends, branch))
        try_turn(leveling, branch, cool_linearly(FIRST_HEAT, (double)sweep / sweeps), &random);
}

/* A whole number for each edge of the ring. An open ring has one level to spare, as its gap. */
static int levels_needed(int ring_length, int deepest) {
  int64_t count = deepest + 1 + (deepest > 0);
  if (ring_length) count = (int64_t)ring_length * max_int(1, (2 * deepest - 1) / ring_length + 1);
  return (int)min_double((double)count, MAX_LEVELS);
}

typedef struct {
  const Digraph *graph;
  bool *two_way;
  int given_count, root;
  const Search *search;

  /* The best so far. */
  double cost;
  int level_count, first_node;
  int *level;
  bool *shortcut;
} RingChoice;

static void keep(RingChoice *choice, const RingLeveling *leveling, double cost) {
  const Digraph *graph = choice->graph;
  const IntList *ring = leveling->ring;
  choice->cost = cost;
  choice->level_count = leveling->level_count;
  choice->first_node = 0;
  for (int v = 0; v < graph->node_count; v++) {
    choice->level[v] = wrapped_level(level_of(leveling, v), leveling->level_count);
    if (choice->level[v] < choice->level[choice->first_node]) choice->first_node = v;
  }
  for (int e = 0; e < graph->edge_count; e++)
    choice->shortcut[e] = graph->tail[e] != graph->head[e] && signed_span(leveling, e) <= 0;
  for (int i = 0; i < ring->count; i++) choice->shortcut[ring->items[i]] = false;
  if (ring->count) choice->first_node = graph->tail[ring->items[0]];
}

/* The ring's own edges cost nothing. */
static double total_cost(const RingLeveling *leveling) {
  const Digraph *graph = leveling->graph;
  const IntList *ring = leveling->ring;
  double cost = 0;
  for (int e = 0; e < graph->edge_count; e++)
    if (graph->tail[e] != graph->head[e]) cost += edge_cost(leveling, e);
  if (ring->count == 0) return cost;
  for (int i = 0; i < ring->count; i++) cost -= edge_cost(leveling, ring->items[i]);
  return cost + SPARE_LEVEL_COST * (leveling->level_count - ring->count);
}

static void try_levels(RingChoice *choice, RingLeveling *leveling, int level_count,
                       double worth_of_best) {
  leveling->level_count = level_count;
  for (int branch = 0; branch < leveling->branches.count; branch++)
    leveling->turn[branch] = UNPLACED;
  place_from_ring(leveling);
  anneal_turns(leveling, choice->search);
  double cost = total_cost(leveling);
  if (worth_of_best * cost < choice->cost - 1) keep(choice, leveling, cost);
}

/* A few deep branches are no reason to stretch a ring that holds most of the nodes. */
static void try_ring(RingChoice *choice, const IntList *ring, double worth_of_best) {
  RingLeveling leveling = {choice->graph, choice->two_way, ring,
                           .branches = ring_branches_new(choice->graph, ring, choice->root)};
  leveling.turn = NEW(int, leveling.branches.count);
  leveling.pinned = NEW(bool, leveling.branches.count);
  group_ends(&leveling);
  int needed = levels_needed(ring->count, leveling.branches.deepest);
  try_levels(choice, &leveling, choice->given_count ? choice->given_count : needed, worth_of_best);
  bool broad = ring->count && 3 * leveling.branches.count >= 2 * choice->graph->node_count;
  if (!choice->given_count && broad && needed > ring->count)
    try_levels(choice, &leveling, ring->count, worth_of_best);
  ring_branches_free(&leveling.branches);
  groups_free(&leveling.ends);
  free(leveling.turn);
  free(leveling.pinned);
}

/* From the longest cycle down to the length that the drawing without shortcuts would take, and
 * further if the ring is broad. */
static void try_rings(RingChoice *choice) {
  int needed = longest_needed_cycle(choice->graph);
  for (int most = choice->given_count ? choice->given_count : MAX_LEVELS; most > 0;) {
    Cycles cycles = long_cycles(choice->graph, NULL, most);
    int length = cycles.count ? cycles.edges[0].count : 0;
    if (length) try_ring(choice, &cycles.edges[0], LONGER_RING_WORTH);
    cycles_free(&cycles);
    most = length > needed                                    ? max_int(needed, length / 2)
           : BROAD_RING * length <= choice->graph->node_count ? length * 2 / 3
                                                              : 0;
  }
}

int cyclic_levels_with_shortcuts(const Digraph *graph, int level_count, int root,
                                 const Search *search, int *level, bool *shortcut) {
  RingChoice choice = {graph,  find_two_way_edges(graph), level_count,    root,
                       search, .cost = INFINITY,          .level = level, .shortcut = shortcut};
  try_rings(&choice);
  try_ring(&choice, &(IntList){0}, RING_WORTH);
  turn_components(graph, choice.level_count, root >= 0 ? root : choice.first_node, level);
  free(choice.two_way);
  return choice.level_count;
}
