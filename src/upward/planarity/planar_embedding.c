#include "upward/planarity/planar_embedding.h"

#include "base/numbers.h"
#include "graph/planarization.h"

/* The search directs each edge, which from then on goes by the name of the dart where it starts. */
typedef struct {
  int low, high; /* back edges that must lie on one side, chained from high to low by `follows` */
} ReturnEdges;

typedef struct {
  ReturnEdges side[2];
} ConflictPair;

typedef struct {
  int lowpoint, second_lowpoint; /* the least heights that it returns to */
  int lowest_return;             /* a back edge that reaches the lowpoint */
  int stack_bottom;              /* conflicts on the stack when it was entered */
  int follows;                   /* the edge that decides its side, or NONE */
  int next;                      /* among the darts of its node */
  bool directed, opposite;       /* opposite: to `follows`, or on the left if that is NONE */
} Dart;

typedef struct {
  int height;      /* from 1; 0 until it is reached */
  int parent;      /* the tree edge into it */
  int unvisited;   /* the list of darts that the search has yet to take */
  int flanking[2]; /* the darts beside which the next back edges to it are embedded */
} SearchNode;

typedef struct {
  Arena *arena;
  int node_count, dart_count, conflict_count;
  const int *node_of;
  SearchNode *nodes;
  Dart *darts;
  ConflictPair *conflicts;
} LeftRightTest;

static const ReturnEdges EMPTY = {NONE, NONE};

static SearchNode *origin(const LeftRightTest *test, int dart) {
  return &test->nodes[test->node_of[dart]];
}
static SearchNode *target(const LeftRightTest *test, int dart) { return origin(test, twin(dart)); }
static bool is_tree_edge(const LeftRightTest *test, int dart) {
  return target(test, dart)->parent == dart;
}

static void list_dart(LeftRightTest *test, int dart) {
  test->darts[dart].next = origin(test, dart)->unvisited;
  origin(test, dart)->unvisited = dart;
}

/* Each step of a depth-first search enters a dart or, when the node has none left, leaves the tree
 * edge into the node. Returns NONE at the end. */
static int step(const LeftRightTest *test, SearchNode **at, bool *leaving) {
  int dart = (*at)->unvisited;
  *leaving = dart == NONE;
  if (dart != NONE) {
    (*at)->unvisited = test->darts[dart].next;
    return dart;
  }
  dart = (*at)->parent;
  if (dart != NONE) *at = origin(test, dart);
  return dart;
}

static void pass_lowpoints_on(Dart *parent, const Dart *child) {
  int higher = max_int(parent->lowpoint, child->lowpoint);
  int second = min_int(parent->second_lowpoint, child->second_lowpoint);
  parent->second_lowpoint = parent->lowpoint == child->lowpoint ? second : min_int(second, higher);
  parent->lowpoint = min_int(parent->lowpoint, child->lowpoint);
}

static void direct_edges(LeftRightTest *test) {
  for (int dart = 0; dart < test->dart_count; dart++) list_dart(test, dart);
  SearchNode *at = test->nodes;
  at->height = 1;
  bool leaving;
  for (int dart; (dart = step(test, &at, &leaving)) != NONE;) {
    Dart *edge = &test->darts[dart];
    if (!leaving) {
      if (test->darts[twin(dart)].directed) continue;
      SearchNode *to = target(test, dart);
      edge->directed = true;
      edge->follows = NONE;
      edge->second_lowpoint = at->height;
      edge->lowpoint = to->height ? to->height : at->height;
      if (!to->height) {
        to->height = at->height + 1;
        to->parent = dart;
        at = to;
        continue;
      }
    }
    if (at->parent != NONE) pass_lowpoints_on(&test->darts[at->parent], edge);
  }
}

/* Lists each node's outgoing edges from the outermost in; those on the left first, reversed. */
static void list_by_nesting(LeftRightTest *test) {
  int middle = 2 * test->node_count + 2;
  int *bucket = ARENA_NEW(test->arena, int, 2 * middle);
  for (int i = 0; i < 2 * middle; i++) bucket[i] = NONE;
  for (int dart = 0; dart < test->dart_count; dart++) {
    Dart *edge = &test->darts[dart];
    if (!edge->directed) continue;
    int depth = 2 * edge->lowpoint + (edge->second_lowpoint < origin(test, dart)->height);
    int key = middle + (edge->opposite ? -depth : depth);
    edge->next = bucket[key];
    bucket[key] = dart;
  }
  for (int key = 2 * middle - 1; key >= 0; key--)
    for (int dart = bucket[key], next; dart != NONE; dart = next) {
      next = test->darts[dart].next;
      list_dart(test, dart);
    }
}

static bool is_empty(ReturnEdges interval) { return interval.high == NONE; }

static bool returns_above(const LeftRightTest *test, ReturnEdges interval, const Dart *edge) {
  return !is_empty(interval) && test->darts[interval.high].lowpoint > edge->lowpoint;
}

static void append_below(LeftRightTest *test, ReturnEdges *interval, ReturnEdges lower) {
  if (is_empty(lower)) return;
  if (is_empty(*interval))
    interval->high = lower.high;
  else
    test->darts[interval->low].follows = lower.high;
  interval->low = lower.low;
}

/* The edge's own returns go on one side, and the earlier ones above its lowpoint on the other. */
static bool add_constraints(LeftRightTest *test, const Dart *edge, const Dart *parent) {
  ConflictPair merged = {{EMPTY, EMPTY}};
  while (test->conflict_count > edge->stack_bottom) {
    const ReturnEdges *pair = test->conflicts[--test->conflict_count].side;
    if (!is_empty(pair[LEFT]) && !is_empty(pair[RIGHT])) return false;
    ReturnEdges own = pair[is_empty(pair[LEFT]) ? RIGHT : LEFT];
    if (test->darts[own.low].lowpoint > parent->lowpoint)
      append_below(test, &merged.side[RIGHT], own);
    else
      test->darts[own.low].follows = parent->lowest_return;
  }
  for (; test->conflict_count > 0; test->conflict_count--) {
    const ReturnEdges *pair = test->conflicts[test->conflict_count - 1].side;
    bool left = returns_above(test, pair[LEFT], edge),
         right = returns_above(test, pair[RIGHT], edge);
    if (left && right) return false;
    if (!left && !right) break;
    append_below(test, &merged.side[RIGHT], pair[left ? RIGHT : LEFT]);
    append_below(test, &merged.side[LEFT], pair[left ? LEFT : RIGHT]);
  }
  if (!is_empty(merged.side[LEFT]) || !is_empty(merged.side[RIGHT]))
    test->conflicts[test->conflict_count++] = merged;
  return true;
}

static bool all_end_at(const LeftRightTest *test, ReturnEdges interval, int height) {
  return is_empty(interval) || test->darts[interval.low].lowpoint == height;
}

static void drop_returns_to(LeftRightTest *test, int height) {
  for (; test->conflict_count > 0; test->conflict_count--) {
    const ReturnEdges *pair = test->conflicts[test->conflict_count - 1].side;
    if (!all_end_at(test, pair[LEFT], height) || !all_end_at(test, pair[RIGHT], height)) break;
    if (!is_empty(pair[LEFT])) test->darts[pair[LEFT].low].opposite = true;
  }
  if (test->conflict_count == 0) return;
  ReturnEdges *pair = test->conflicts[test->conflict_count - 1].side;
  for (int side = LEFT; side <= RIGHT; side++) {
    ReturnEdges *interval = &pair[side];
    while (!is_empty(*interval) && test->darts[interval->high].lowpoint == height)
      interval->high = test->darts[interval->high].follows;
    if (!is_empty(*interval) || interval->low == NONE) continue;
    test->darts[interval->low].follows = pair[!side].low;
    test->darts[interval->low].opposite = true;
    interval->low = NONE;
  }
}

static int highest_return(const LeftRightTest *test) {
  const ReturnEdges *pair = test->conflicts[test->conflict_count - 1].side;
  if (is_empty(pair[RIGHT])) return pair[LEFT].high;
  return pair[returns_above(test, pair[LEFT], &test->darts[pair[RIGHT].high]) ? LEFT : RIGHT].high;
}

static bool constrain_sides(LeftRightTest *test) {
  SearchNode *at = test->nodes;
  bool leaving;
  for (int dart; (dart = step(test, &at, &leaving)) != NONE;) {
    Dart *edge = &test->darts[dart];
    if (leaving) {
      drop_returns_to(test, at->height);
      if (edge->lowpoint >= at->height) continue;
      edge->follows = highest_return(test);
    } else {
      edge->stack_bottom = test->conflict_count;
      edge->lowest_return = is_tree_edge(test, dart) ? NONE : dart;
      if (edge->lowest_return == NONE) {
        at = target(test, dart);
        continue;
      }
      test->conflicts[test->conflict_count++] = (ConflictPair){{EMPTY, {dart, dart}}};
    }
    Dart *parent = &test->darts[at->parent];
    if (parent->lowest_return == NONE)
      parent->lowest_return = edge->lowest_return;
    else if (!add_constraints(test, edge, parent))
      return false;
  }
  return true;
}

static void resolve_sides(LeftRightTest *test) {
  int *chain = ARENA_NEW(test->arena, int, test->dart_count / 2);
  for (int dart = 0; dart < test->dart_count; dart++) {
    if (!test->darts[dart].directed) continue;
    int length = 0;
    for (int d = dart; test->darts[d].follows != NONE; d = test->darts[d].follows)
      chain[length++] = d;
    while (length > 0) {
      Dart *edge = &test->darts[chain[--length]];
      edge->opposite ^= test->darts[edge->follows].opposite;
      edge->follows = NONE;
    }
  }
}

static void embed_outgoing(const LeftRightTest *test, const SearchNode *node,
                           RotationSystem *rotation) {
  int last = node->parent == NONE ? node->unvisited : twin(node->parent);
  rotation_join(rotation, last, last);
  for (int dart = node->unvisited; dart != NONE; last = dart, dart = test->darts[dart].next)
    if (dart != last) rotation_insert_after(rotation, dart, last);
}

static void embed_back_edges(LeftRightTest *test, RotationSystem *rotation) {
  SearchNode *at = test->nodes;
  bool leaving;
  for (int dart; (dart = step(test, &at, &leaving)) != NONE;) {
    if (leaving) continue;
    SearchNode *to = target(test, dart);
    if (to->parent == dart) {
      at->flanking[LEFT] = at->flanking[RIGHT] = dart;
      at = to;
    } else if (test->darts[dart].opposite) {
      rotation_insert_after(rotation, twin(dart), rotation->previous[to->flanking[LEFT]]);
      to->flanking[LEFT] = twin(dart);
    } else {
      rotation_insert_after(rotation, twin(dart), to->flanking[RIGHT]);
    }
  }
}

bool planar_embedding(Arena *arena, int node_count, const int *node_of, RotationSystem *rotation) {
  LeftRightTest test = {.arena = arena,
                        .node_count = node_count,
                        .dart_count = rotation->dart_count,
                        .node_of = node_of,
                        .nodes = ARENA_NEW(arena, SearchNode, node_count),
                        .darts = ARENA_NEW(arena, Dart, rotation->dart_count),
                        .conflicts = ARENA_NEW(arena, ConflictPair, rotation->dart_count / 2)};
  for (int v = 0; v < node_count; v++) test.nodes[v].parent = test.nodes[v].unvisited = NONE;
  direct_edges(&test);
  list_by_nesting(&test);
  if (!constrain_sides(&test)) return false;
  resolve_sides(&test);
  list_by_nesting(&test);
  for (int v = 0; v < node_count; v++) embed_outgoing(&test, &test.nodes[v], rotation);
  embed_back_edges(&test, rotation);
  return true;
}
