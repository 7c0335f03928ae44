#include "refine/levels/problem.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "graph/components.h"

#include <math.h>

/* An invisible edge is there to put its ends where they are. */
enum { MOST_WEIGHT = 64 * WEIGHT_UNIT, INVISIBLE_WEIGHT = 16 * WEIGHT_UNIT };

void relations_add(Relations *relations, Relation relation) {
  RESERVE(Relation, relations->items, relations->capacity, relations->count + 1);
  relations->items[relations->count++] = relation;
}

/* The median of the positive weights, since only their ratios mean anything. */
static double ordinary_weight(const RefineWishes *wishes, int edge_count) {
  int *edges = NEW(int, edge_count), count = 0;
  double *weight = NEW(double, edge_count);
  for (int e = 0; e < edge_count; e++)
    if ((weight[e] = (double)wishes->weight[e]) > 0 && !wishes->loose[e]) edges[count++] = e;
  sort_by_key(edges, count, weight);
  double median = count ? weight[edges[(count - 1) / 2]] : 1;
  free(edges);
  free(weight);
  return median;
}

static EdgeTerms edge_terms(const LevelGraph *start, const RefineWishes *wishes, int e,
                            double ordinary) {
  int length = abs(start->level[start->head[e]] - start->level[start->tail[e]]);
  EdgeTerms terms = {.min_length = min_int(length, 1),
                     .weight = WEIGHT_UNIT / 2,
                     .invisible = wishes->invisible && wishes->invisible[e],
                     .loose = wishes->loose[e],
                     .column = wishes->column && wishes->column[e]};
  if (!wishes->loose[e]) {
    terms.min_length = min_int(length, max_int(wishes->min_length[e], 1));
    terms.weight = (int)clamp(WEIGHT_UNIT * (double)wishes->weight[e] / ordinary,
                              terms.invisible ? INVISIBLE_WEIGHT : WEIGHT_UNIT / 2, MOST_WEIGHT);
  }
  if (start->tail_port) {
    terms.port[runs_backward(start, e)] = start->tail_port[e];
    terms.port[!runs_backward(start, e)] = start->head_port[e];
  }
  return terms;
}

static void set_thicknesses(RefineProblem *problem) {
  const Digraph *graph = &problem->graph;
  int *parallel = NEW(int, graph->node_count);
  for (int v = 0; v < graph->node_count; v++) {
    const int *first = graph->out.items + graph->out.start[v],
              *end = first + group_size(&graph->out, v);
    for (const int *e = first; e < end; e++)
      parallel[graph->head[*e]] += !problem->edges[*e].invisible;
    for (const int *e = first; e < end; e++)
      problem->edges[*e].thickness =
          problem->edges[*e].invisible
              ? UNSEEN_THICKNESS
              : (int)ceil(FULL_THICKNESS / sqrt(parallel[graph->head[*e]]));
    for (const int *e = first; e < end; e++) parallel[graph->head[*e]] = 0;
  }
  free(parallel);
}

static int *find_classes(const LevelGraph *start, const int *wished) {
  int count = start->node_count, *sets = ints_counting(count);
  int *first = ints_filled(count, NONE), *class_of = NEW(int, count);
  for (int v = 0; wished && v < count; v++) {
    if (first[wished[v]] == NONE) first[wished[v]] = v;
    if (start->level[first[wished[v]]] == start->level[v]) set_join(sets, first[wished[v]], v);
  }
  for (int a = 0; a < start->arc_count; a++)
    set_join(sets, start->arcs[a].tail, start->arcs[a].head);
  sets_number(sets, count, class_of);
  free(sets);
  free(first);
  return class_of;
}

static void keep_if_met(RefineProblem *problem, const LevelGraph *start, Relation relation) {
  int distance = start->level[relation.second] - start->level[relation.first];
  if (relation.distance == STANDS_RIGHT
          ? distance != 0 || start->place[relation.first] < start->place[relation.second]
          : distance >= relation.distance)
    relations_add(&problem->relations, relation);
}

/* The edges of one node that keep their written order. */
typedef struct {
  const LevelGraph *start;
  const RefineWishes *wishes;
  int node;
  const int *edges;
  int count;
  int *seen_from; /* by node: of parallel edges only the first counts */
} OrderedEdges;

/* Edges that run down, up and along the level make three runs. Those out of turn are left free.
 * Returns whether there was none. */
static bool give_turns(RefineProblem *problem, const OrderedEdges *own, bool with_loose) {
  enum { ALONG = 2 };
  const LevelGraph *start = own->start;
  int last[] = {NONE, NONE, NONE}, v = own->node;
  bool all = true;
  for (int i = 0; i < own->count; i++) {
    int e = own->edges[i], other = digraph_other_end(&problem->graph, e, v);
    int next = edge_vertex(start, e, start->tail[e] == v ? 1 : via_count(start, e));
    int run = is_flat(problem, e) ? ALONG : start->level[next] < start->level[v];
    if (run != ALONG) problem->edges[e].turn[run] = 0;
    if (other == v || own->seen_from[other] == 2 * v + with_loose) continue;
    if (own->wishes->loose[e] && !with_loose) continue;
    own->seen_from[other] = 2 * v + with_loose;
    if (last[run] != NONE && start->place[last[run]] > start->place[next]) {
      all = false;
      continue;
    }
    if (run != ALONG) problem->edges[e].turn[run] = i + 1;
    if (run == ALONG && last[run] != NONE)
      relations_add(&problem->relations, (Relation){last[run], next, STANDS_RIGHT});
    last[run] = next;
  }
  return all;
}

static void keep_ordering(RefineProblem *problem, const LevelGraph *start,
                          const RefineWishes *wishes, const int *end, const bool *asks) {
  Groups edges = groups_by_key(start->edge_count, end, start->node_count);
  OrderedEdges own = {start, wishes, .seen_from = ints_filled(start->node_count, NONE)};
  for (; own.node < start->node_count; own.node++) {
    own.edges = edges.items + edges.start[own.node];
    own.count = group_size(&edges, own.node);
    if (asks[own.node] && !give_turns(problem, &own, true)) give_turns(problem, &own, false);
  }
  free(own.seen_from);
  groups_free(&edges);
}

/* A node with no visible edge in a rank set is a caption of its row, and the cost would put it anywhere. It
 * keeps its side of each other member. */
static void keep_captions(RefineProblem *problem, const LevelGraph *start) {
  enum { MOST_PAIRS = 10000 };
  Groups classes = groups_by_key(start->node_count, problem->class_of, start->node_count);
  bool *is_linked = NEW(bool, start->node_count);
  for (int e = 0; e < start->edge_count; e++)
    if (!problem->edges[e].invisible) is_linked[start->tail[e]] = is_linked[start->head[e]] = true;
  for (int v = 0, pairs = 0; v < start->node_count && pairs < MOST_PAIRS; v++) {
    int class = problem->class_of[v];
    for (int i = classes.start[class]; !is_linked[v] && i < classes.start[class + 1];
         i++, pairs++) {
      int other = classes.items[i], left = start->place[other] < start->place[v] ? other : v;
      if (other != v)
        relations_add(&problem->relations, (Relation){left, other + v - left, STANDS_RIGHT});
    }
  }
  groups_free(&classes);
  free(is_linked);
}

static Digraph downward_graph(const LevelGraph *start) {
  int *upper = NEW(int, start->edge_count), *lower = NEW(int, start->edge_count);
  for (int e = 0; e < start->edge_count; e++) {
    upper[e] = runs_backward(start, e) ? start->head[e] : start->tail[e];
    lower[e] = runs_backward(start, e) ? start->tail[e] : start->head[e];
  }
  Digraph graph = digraph_new(start->node_count, start->edge_count, upper, lower);
  free(upper);
  free(lower);
  return graph;
}

RefineProblem problem_new(const LevelGraph *start, const RefineWishes *wishes) {
  const Clusters *clusters = &start->clusters;
  RefineProblem problem = {
      .prices = wishes->aim == AIM_AT_LOW_PICTURE ? PRICES_OF_LOW_PICTURE : PRICES_OF_TALL_PICTURE,
      .graph = downward_graph(start),
      .edges = NEW(EdgeTerms, start->edge_count),
      .class_of = find_classes(start, wishes->class_of),
      .pinned = wishes->pinned,
      .width = wishes->width,
      .measures = wishes->measures ? *wishes->measures : (Measures){0},
      .alike = (int *)wishes->alike,
      .clusters = has_clusters(clusters)
                      ? clusters_new(clusters->count, COPY(int, clusters->parent, clusters->count),
                                     COPY(int, clusters->of_node, start->node_count))
                      : clusters_new(1, ints_filled(1, NONE), NEW(int, start->node_count))};
  double ordinary = ordinary_weight(wishes, start->edge_count);
  for (int e = 0; e < start->edge_count; e++)
    problem.edges[e] = edge_terms(start, wishes, e, ordinary);
  set_thicknesses(&problem);
  for (int r = 0; r < wishes->relations.count; r++)
    keep_if_met(&problem, start, wishes->relations.items[r]);
  for (const Arc *arc = start->arcs; arc < start->arcs + start->arc_count; arc++)
    if (wishes->rightward && wishes->rightward[arc->edge])
      keep_if_met(&problem, start, (Relation){arc->tail, arc->head, STANDS_RIGHT});
  if (wishes->measures) keep_captions(&problem, start);
  if (wishes->ordered_out) {
    keep_ordering(&problem, start, wishes, start->tail, wishes->ordered_out);
    keep_ordering(&problem, start, wishes, start->head, wishes->ordered_in);
  }
  problem_index(&problem);
  return problem;
}

void problem_index(RefineProblem *problem) {
  int count = problem->graph.node_count, end_count = 2 * problem->relations.count;
  int *node = NEW(int, end_count);
  for (int i = 0; i < end_count; i++)
    node[i] =
        i % 2 ? problem->relations.items[i / 2].second : problem->relations.items[i / 2].first;
  problem->relation_ends = groups_by_key(end_count, node, count);
  free(node);
  problem->classes = groups_by_key(count, problem->class_of, count);
  if (problem->alike) problem->alike_nodes = groups_by_key(count, problem->alike, count);
  problem->nodes_by_cluster =
      groups_by_key(count, problem->clusters.of_node, problem->clusters.count);
  for (int e = 0; e < problem->graph.edge_count; e++) {
    const EdgeTerms *terms = &problem->edges[e];
    problem->has_arcs |= is_flat(problem, e);
    problem->has_ports |= terms->port[DOWNWARD] || terms->port[UPWARD];
    problem->has_turns |= terms->turn[DOWNWARD] || terms->turn[UPWARD];
    problem->has_thin_edges |= terms->thickness < FULL_THICKNESS;
    problem->has_columns |= terms->column;
    /* Any move to another level would heed such an edge, and the author has said that none may. */
    problem->keeps_levels |=
        terms->loose && serves_reader(problem) && problem->graph.tail[e] != problem->graph.head[e];
  }
}

void problem_free(RefineProblem *problem) {
  digraph_free(&problem->graph);
  free(problem->edges);
  free(problem->class_of);
  free(problem->relations.items);
  clusters_free(&problem->clusters);
  groups_free(&problem->classes);
  groups_free(&problem->alike_nodes);
  groups_free(&problem->nodes_by_cluster);
  groups_free(&problem->relation_ends);
}
