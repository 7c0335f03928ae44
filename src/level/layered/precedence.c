#include "level/layered/precedence.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "graph/components.h"
#include "graph/constraints.h"
#include "level/layered/cycles.h"
#include "level/layered/pinned_levels.h"

enum { FIRST, LAST };

/* One end of a cluster. */
typedef struct {
  int node;       /* one of those wished there, or NONE */
  bool exclusive; /* source or sink */
} Extreme;

typedef struct {
  const Digraph *graph;
  const LevelWishes *wishes;
  const Clusters *clusters;
  int root;
  Extreme *extremes[2]; /* by cluster */
  Constraints arcs;
  Precedence result;
} Builder;

static void add_conflict(Builder *builder, ConflictKind kind, int edge, int node, int other) {
  Precedence *result = &builder->result;
  RESERVE(Conflict, result->conflicts, result->conflict_capacity, result->conflict_count + 1);
  result->conflicts[result->conflict_count++] = (Conflict){kind, edge, node, other};
}

/* A cycle of edges with minlen=0 is no contradiction: it puts its nodes on one level. */
static void join_flat_cycles(const Builder *builder, int *sets) {
  const Digraph *graph = builder->graph;
  Constraints flat = {0};
  for (int e = 0; e < graph->edge_count; e++)
    if (builder->wishes->constrains[e] && builder->wishes->min_length[e] == 0)
      constraints_add(&flat, set_find(sets, graph->tail[e]), set_find(sets, graph->head[e]), 0, 0);
  if (flat.count == 0) return;
  int *component = constraints_strong_components(&flat, graph->node_count);
  for (int a = 0; a < flat.count; a++)
    if (component[flat.tail[a]] == component[flat.head[a]])
      set_join(sets, flat.tail[a], flat.head[a]);
  free(component);
  constraints_free(&flat);
}

static void join_extreme_set(Builder *builder, const RankSet *set, int end, int *sets) {
  Extreme *extreme = &builder->extremes[end][set->cluster];
  int first = builder->extremes[FIRST][set->cluster].node;
  extreme->exclusive |= set->kind == RANK_SOURCE || set->kind == RANK_SINK;
  for (int i = 0; i < set->node_count; i++) {
    int v = set->nodes[i];
    if (end == LAST && first != NONE && set_find(sets, v) == set_find(sets, first))
      add_conflict(builder, CONFLICT_BOTH_ENDS, NONE, first, v);
    else if (extreme->node == NONE)
      extreme->node = v;
    else
      set_join(sets, extreme->node, v);
  }
}

static void check_root_against_sources(Builder *builder, int *sets) {
  const RankSet *begin = builder->wishes->sets, *end = begin + builder->wishes->set_count;
  int source = NONE;
  for (const RankSet *set = begin; set < end && builder->root != NONE; set++) {
    if (set->cluster != 0 || (set->kind != RANK_MIN && set->kind != RANK_SOURCE)) continue;
    for (int i = 0; i < set->node_count; i++) {
      if (set_find(sets, set->nodes[i]) == set_find(sets, builder->root)) return;
      if (set->kind == RANK_SOURCE && source == NONE) source = set->nodes[i];
    }
  }
  if (source != NONE) add_conflict(builder, CONFLICT_NOT_ALONE, NONE, source, builder->root);
}

/* Returns the number of classes. */
static int form_classes(Builder *builder) {
  const RankSet *begin = builder->wishes->sets, *end = begin + builder->wishes->set_count;
  int n = builder->graph->node_count, *sets = ints_counting(n);
  for (int side = FIRST; side <= LAST; side++) {
    builder->extremes[side] = NEW(Extreme, builder->clusters->count);
    for (int c = 0; c < builder->clusters->count; c++) builder->extremes[side][c].node = NONE;
  }
  builder->extremes[FIRST][0].node = builder->root;
  for (const RankSet *set = begin; set < end; set++)
    for (int i = 1; i < set->node_count && set->kind == RANK_SAME; i++)
      set_join(sets, set->nodes[0], set->nodes[i]);
  join_flat_cycles(builder, sets);
  check_root_against_sources(builder, sets);
  for (const RankSet *set = begin; set < end; set++)
    if (set->kind == RANK_MIN || set->kind == RANK_SOURCE)
      join_extreme_set(builder, set, FIRST, sets);
  for (const RankSet *set = begin; set < end; set++)
    if (set->kind == RANK_MAX || set->kind == RANK_SINK) join_extreme_set(builder, set, LAST, sets);
  int count = sets_number(sets, n, builder->result.class_of);
  free(sets);
  return count;
}

/* Whether v is at that end of a cluster which holds `other`. */
static bool is_beyond(const Builder *builder, int end, int v, int other) {
  const Clusters *clusters = builder->clusters;
  const int *class_of = builder->result.class_of;
  for (int c = clusters->of_node[other]; c >= 0; c = clusters->parent[c]) {
    int extreme = builder->extremes[end][c].node;
    if (extreme != NONE && class_of[extreme] == class_of[v]) return true;
  }
  return false;
}

static bool is_outermost(const Builder *builder, int end, int v) {
  int extreme = builder->extremes[end][0].node;
  return extreme != NONE && builder->result.class_of[extreme] == builder->result.class_of[v];
}

typedef enum { KEPT, TURNED_FOR_FIRST, TURNED_FOR_LAST } Turn;

/* The whole graph's extreme sets come before those of its clusters. */
static Turn turn_of(const Builder *builder, int tail, int head) {
  if (is_outermost(builder, FIRST, head)) return TURNED_FOR_FIRST;
  if (is_outermost(builder, LAST, tail)) return TURNED_FOR_LAST;
  if (is_outermost(builder, FIRST, tail) || is_outermost(builder, LAST, head)) return KEPT;
  if (is_beyond(builder, FIRST, head, tail)) return TURNED_FOR_FIRST;
  return is_beyond(builder, LAST, tail, head) ? TURNED_FOR_LAST : KEPT;
}

/* Adds an arc for each edge between two classes, and returns the edge of each arc. */
static int *add_edges(Builder *builder) {
  const Digraph *graph = builder->graph;
  const LevelWishes *wishes = builder->wishes;
  const int *class_of = builder->result.class_of;
  int *edge_of = NEW(int, graph->edge_count);
  for (int e = 0; e < graph->edge_count; e++) {
    int tail = graph->tail[e], head = graph->head[e];
    if (!wishes->constrains[e] || class_of[tail] == class_of[head]) continue;
    bool turned = turn_of(builder, tail, head) != KEPT;
    edge_of[builder->arcs.count] = e;
    constraints_add(&builder->arcs, class_of[turned ? head : tail], class_of[turned ? tail : head],
                    wishes->min_length[e], wishes->weight[e]);
  }
  return edge_of;
}

static bool was_turned(const Builder *builder, int arc, int edge) {
  return builder->arcs.tail[arc] != builder->result.class_of[builder->graph->tail[edge]];
}

static void break_cycles(Builder *builder, const int *edge_of, int class_count) {
  Constraints *arcs = &builder->arcs;
  int64_t *weight = COPY(int64_t, arcs->weight, arcs->count);
  if (builder->result.pinned) turn_towards_pins(arcs, builder->result.pinned, class_count, weight);
  int *head = COPY(int, arcs->head, arcs->count);
  /* An edge back to the top is on no cycle now, and is not where the flow enters one. */
  for (int a = 0; a < arcs->count; a++)
    if (arcs->tail[a] == builder->result.top && was_turned(builder, a, edge_of[a]))
      head[a] = arcs->tail[a];
  Digraph classes = digraph_new(class_count, arcs->count, arcs->tail, head);
  bool *reversed = edges_to_reverse(&classes, weight, NONE);
  for (int a = 0; a < arcs->count; a++) {
    if (!reversed[a]) continue;
    arcs->head[a] = arcs->tail[a];
    arcs->tail[a] = head[a];
  }
  digraph_free(&classes);
  free(reversed);
  free(weight);
  free(head);
}

/* What makes the edge run backwards, if an extreme set does; else no node is named. */
static Conflict cause_of_turn(const Builder *builder, int edge) {
  int tail = builder->graph->tail[edge], head = builder->graph->head[edge];
  Turn turn = turn_of(builder, tail, head);
  if (turn == TURNED_FOR_FIRST) return (Conflict){CONFLICT_INTO_FIRST, edge, head, tail};
  return (Conflict){CONFLICT_FROM_LAST, edge, turn == KEPT ? NONE : tail, head};
}

/* For each strong component of the classes, a wish that closes its cycles: two nodes that must
 * share a level, or else an extreme set. */
static Conflict *causes_of_cycles(const Builder *builder, const int *edge_of, const int *component,
                                  int class_count) {
  Conflict *cause = NEW(Conflict, class_count);
  for (int a = 0; a < builder->arcs.count; a++) {
    Conflict turn = cause_of_turn(builder, edge_of[a]);
    int c = component[builder->arcs.tail[a]];
    if (turn.node != NONE && c == component[builder->arcs.head[a]]) cause[c] = turn;
  }
  int *first_node = ints_filled(class_count, NONE);
  for (int v = 0; v < builder->graph->node_count; v++) {
    int class = builder->result.class_of[v];
    if (first_node[class] == NONE)
      first_node[class] = v;
    else if (cause[component[class]].kind != CONFLICT_CYCLE)
      cause[component[class]] = (Conflict){CONFLICT_CYCLE, NONE, first_node[class], v};
  }
  free(first_node);
  return cause;
}

static int *components_of_written_edges(const Builder *builder) {
  const Digraph *graph = builder->graph;
  Constraints written = {0};
  for (int e = 0; e < graph->edge_count; e++)
    if (builder->wishes->constrains[e])
      constraints_add(&written, graph->tail[e], graph->head[e], 0, 0);
  int *component = constraints_strong_components(&written, graph->node_count);
  constraints_free(&written);
  return component;
}

/* An edge that is on a cycle anyway, or that enters the root, runs backwards as a matter of course.
 * `component` is that of each class before the cycles were broken. */
static void report_turned_edges(Builder *builder, const int *edge_of, const int *component,
                                int class_count) {
  int *flow = components_of_written_edges(builder);
  Conflict *causes = causes_of_cycles(builder, edge_of, component, class_count);
  for (int a = 0; a < builder->arcs.count; a++) {
    int e = edge_of[a], tail = builder->graph->tail[e], head = builder->graph->head[e];
    if (!was_turned(builder, a, e) || flow[tail] == flow[head] || head == builder->root) continue;
    Conflict cause = cause_of_turn(builder, e);
    if (cause.node == NONE) cause = causes[component[builder->arcs.tail[a]]];
    add_conflict(builder, cause.kind, e, cause.node, cause.other);
  }
  free(flow);
  free(causes);
}

/* Adds the arc that keeps v inside one end of cluster c, if that end has a set. */
static bool add_bound(Builder *builder, int end, int c, int v) {
  const int *class_of = builder->result.class_of;
  Extreme extreme = builder->extremes[end][c];
  if (extreme.node == NONE || class_of[extreme.node] == class_of[v]) return false;
  constraints_add(&builder->arcs, class_of[end == FIRST ? extreme.node : v],
                  class_of[end == FIRST ? v : extreme.node], extreme.exclusive, 0);
  return true;
}

/* The bounds of the whole graph close no cycle. Those of a cluster can, and then they yield. */
static void add_bounds(Builder *builder, int class_count) {
  const Clusters *clusters = builder->clusters;
  Constraints *arcs = &builder->arcs;
  for (int v = 0; v < builder->graph->node_count; v++)
    for (int end = FIRST; end <= LAST; end++) add_bound(builder, end, 0, v);
  int first_local = arcs->count, capacity = 0;
  Conflict *if_dropped = NULL;
  for (int v = 0; v < builder->graph->node_count; v++)
    for (int c = clusters->of_node[v]; c > 0; c = clusters->parent[c])
      for (int end = FIRST; end <= LAST; end++) {
        if (!add_bound(builder, end, c, v)) continue;
        RESERVE(Conflict, if_dropped, capacity, arcs->count - first_local);
        if_dropped[arcs->count - first_local - 1] =
            (Conflict){end == FIRST ? CONFLICT_NOT_FIRST : CONFLICT_NOT_LAST, NONE,
                       builder->extremes[end][c].node, v};
      }
  if (!if_dropped) return;
  int *component = constraints_strong_components(arcs, class_count), count = arcs->count;
  arcs->count = first_local;
  for (int a = first_local; a < count; a++) {
    Conflict lost = if_dropped[a - first_local];
    if (component[arcs->tail[a]] == component[arcs->head[a]])
      add_conflict(builder, lost.kind, NONE, lost.node, lost.other);
    else
      constraints_add(arcs, arcs->tail[a], arcs->head[a], arcs->min_length[a], 0);
  }
  free(component);
  free(if_dropped);
}

Precedence precedence_new(const Digraph *graph, const LevelWishes *wishes, const Clusters *clusters,
                          int root) {
  int n = graph->node_count;
  Builder builder = {graph, wishes, clusters, root,
                     .result = {.node_count = n, .class_of = NEW(int, n), .size = NEW(int, n)}};
  Precedence *result = &builder.result;
  int class_count = form_classes(&builder), first = builder.extremes[FIRST][0].node;
  result->top = first == NONE ? NONE : result->class_of[first];
  for (int v = 0; v < n; v++) result->size[result->class_of[v]]++;
  if (wishes->pinned)
    result->pinned = pins_of_classes(wishes->pinned, result->class_of, n, class_count);

  int *edge_of = add_edges(&builder);
  int *component =
      wishes->set_count ? constraints_strong_components(&builder.arcs, class_count) : NULL;
  break_cycles(&builder, edge_of, class_count);
  if (component) report_turned_edges(&builder, edge_of, component, class_count);
  result->edge_arc_count = builder.arcs.count;
  add_bounds(&builder, class_count);

  const Constraints *arcs = &builder.arcs;
  result->graph = digraph_new(class_count, arcs->count, arcs->tail, arcs->head);
  result->min_length = COPY(int, arcs->min_length, arcs->count);
  result->weight = COPY(int64_t, arcs->weight, arcs->count);
  constraints_free(&builder.arcs);
  free(builder.extremes[FIRST]);
  free(builder.extremes[LAST]);
  free(edge_of);
  free(component);
  return *result;
}

void precedence_free(Precedence *precedence) {
  digraph_free(&precedence->graph);
  free(precedence->min_length);
  free(precedence->weight);
  free(precedence->class_of);
  free(precedence->size);
  free(precedence->pinned);
  free(precedence->conflicts);
  *precedence = (Precedence){0};
}
