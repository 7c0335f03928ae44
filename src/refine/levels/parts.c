#include "refine/levels/parts.h"

#include "base/limits.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "graph/components.h"
#include "refine/levels/releveling.h"

static int join_nodes(const RefineProblem *problem, int *part_of) {
  const Clusters *clusters = &problem->clusters;
  int count = problem->graph.node_count, *sets = ints_counting(count);
  for (int e = 0; e < problem->graph.edge_count; e++)
    set_join(sets, problem->graph.tail[e], problem->graph.head[e]);
  for (int r = 0; r < problem->relations.count; r++)
    set_join(sets, problem->relations.items[r].first, problem->relations.items[r].second);
  for (int v = 0; v < count; v++)
    set_join(sets, v, problem->classes.items[problem->classes.start[problem->class_of[v]]]);
  const Groups *nodes = &problem->nodes_by_cluster;
  for (int c = 1; c < clusters->count; c = clusters->end[c])
    for (int i = nodes->start[c] + 1; i < nodes->start[clusters->end[c]]; i++)
      set_join(sets, nodes->items[i - 1], nodes->items[i]);
  int parts = sets_number(sets, count, part_of);
  free(sets);
  return parts;
}

/* Parts that stand apart keep their order; those that are interleaved get some order. */
static void number_from_left(const LevelGraph *whole, int count, int *part_of) {
  int *left = NEW(int, whole->vertex_count), *right = NEW(int, whole->vertex_count), pairs = 0;
  for (int at = 0, before = 0; at < whole->vertex_count; at++) {
    int v = whole->rows.items[at];
    int part = part_of[is_via(whole, v) ? whole->tail[edge_of_via(whole, v)] : v];
    left[pairs] = before;
    right[pairs] = before = part;
    pairs += whole->place[v] > 0 && left[pairs] != part;
  }
  Digraph left_of = digraph_new(count, pairs, left, right);
  int *rank = NEW(int, count), *number = NEW(int, count);
  int ranks = strong_components(&left_of, rank);
  Groups by_rank = groups_by_key(count, rank, ranks);
  for (int i = 0; i < count; i++) number[by_rank.items[i]] = i;
  for (int v = 0; v < whole->node_count; v++) part_of[v] = number[part_of[v]];
  groups_free(&by_rank);
  digraph_free(&left_of);
  free(left);
  free(right);
  free(rank);
  free(number);
}

RefineParts refine_parts_new(const RefineProblem *problem, const LevelGraph *whole, bool splits) {
  const Digraph *graph = &problem->graph;
  const Relations *relations = &problem->relations;
  int *of_node = NEW(int, graph->node_count);
  int *of_item = NEW(int, max_int(graph->edge_count, relations->count));
  RefineParts parts = {problem, whole, splits ? join_nodes(problem, of_node) : 1,
                       .local = NEW(int, graph->node_count)};
  if (parts.count > 1) number_from_left(whole, parts.count, of_node);
  parts.nodes = groups_by_key(graph->node_count, of_node, parts.count);
  for (int i = 0; i < graph->node_count; i++)
    parts.local[parts.nodes.items[i]] = i - parts.nodes.start[of_node[parts.nodes.items[i]]];
  for (int e = 0; e < graph->edge_count; e++)
    of_item[e] = graph->tail[e] == graph->head[e] ? NONE : of_node[graph->tail[e]];
  parts.edges = groups_by_key(graph->edge_count, of_item, parts.count);
  for (int r = 0; r < relations->count; r++) of_item[r] = of_node[relations->items[r].first];
  parts.relations = groups_by_key(relations->count, of_item, parts.count);
  free(of_node);
  free(of_item);
  return parts;
}

void refine_parts_free(RefineParts *parts) {
  groups_free(&parts->nodes);
  groups_free(&parts->edges);
  groups_free(&parts->relations);
  free(parts->local);
}

static const int *items_of(const Groups *groups, int index) {
  return groups->items + groups->start[index];
}

static int outermost_cluster(const Clusters *clusters, int cluster) {
  while (clusters->parent[cluster] > 0) cluster = clusters->parent[cluster];
  return cluster;
}

/* A part holds whole subtrees of the clusters, each of which is numbered in one run. */
static Clusters clusters_of_part(const Clusters *clusters, const int *nodes, int count,
                                 IntList *in_whole) {
  int *order = ints_counting(count), *of_node = NEW(int, count);
  double *key = NEW(double, count);
  for (int v = 0; v < count; v++) key[v] = clusters->of_node[nodes[v]];
  if (has_clusters(clusters)) sort_by_key(order, count, key);
  IntList parent = {0};
  int_list_push(&parent, NONE);
  int_list_push(in_whole, 0);
  for (int i = 0, end = 1, shift = 0; i < count; i++) {
    int own = clusters->of_node[nodes[order[i]]];
    if (own >= end) {
      int outer = outermost_cluster(clusters, own);
      shift = outer - parent.count;
      end = clusters->end[outer];
      for (int c = outer; c < end; c++) {
        int_list_push(&parent, c == outer ? 0 : clusters->parent[c] - shift);
        int_list_push(in_whole, c);
      }
    }
    of_node[order[i]] = own - shift;
  }
  free(order);
  free(key);
  return clusters_new(parent.count, parent.items, of_node);
}

static Measures measures_of_part(const RefineParts *parts, int index, const IntList *clusters) {
  const Measures *whole = &parts->problem->measures;
  int node_count = group_size(&parts->nodes, index), edge_count = group_size(&parts->edges, index);
  Measures own = *whole;
  own.nodes = NEW(Bulk, node_count);
  own.labels = whole->labels ? NEW(Bulk, edge_count) : NULL;
  own.boxes = NEW(BoxMargins, clusters->count);
  for (int v = 0; v < node_count; v++)
    own.nodes[v] = whole->nodes[items_of(&parts->nodes, index)[v]];
  for (int e = 0; own.labels && e < edge_count; e++)
    own.labels[e] = whole->labels[items_of(&parts->edges, index)[e]];
  for (int c = 0; c < clusters->count; c++) own.boxes[c] = whole->boxes[clusters->items[c]];
  return own;
}

/* Each class takes the number of its first node in the part. */
static int *alike_in_part(const RefineParts *parts, int index) {
  int count = group_size(&parts->nodes, index), *order = ints_counting(count);
  int *alike = NEW(int, count);
  double *key = NEW(double, count);
  for (int v = 0; v < count; v++) key[v] = parts->problem->alike[items_of(&parts->nodes, index)[v]];
  sort_by_key(order, count, key);
  for (int i = 0; i < count; i++)
    alike[order[i]] = i > 0 && key[order[i]] == key[order[i - 1]] ? alike[order[i - 1]] : order[i];
  free(order);
  free(key);
  return alike;
}

static RefineProblem problem_of_part(const RefineParts *parts, int index) {
  const RefineProblem *whole = parts->problem;
  const int *nodes = items_of(&parts->nodes, index), *edges = items_of(&parts->edges, index);
  int node_count = group_size(&parts->nodes, index), edge_count = group_size(&parts->edges, index);
  IntList clusters = {0};
  RefineProblem problem = {.prices = whole->prices,
                           .edges = NEW(EdgeTerms, edge_count),
                           .class_of = NEW(int, node_count),
                           .pinned = whole->pinned,
                           .width = whole->width,
                           .clusters =
                               clusters_of_part(&whole->clusters, nodes, node_count, &clusters)};
  if (serves_reader(whole)) {
    problem.measures = measures_of_part(parts, index, &clusters);
    problem.alike = alike_in_part(parts, index);
  }
  free(clusters.items);
  int *tail = NEW(int, edge_count), *head = NEW(int, edge_count);
  for (int e = 0; e < edge_count; e++) {
    tail[e] = parts->local[whole->graph.tail[edges[e]]];
    head[e] = parts->local[whole->graph.head[edges[e]]];
    problem.edges[e] = whole->edges[edges[e]];
  }
  problem.graph = digraph_new(node_count, edge_count, tail, head);
  for (int v = 0; v < node_count; v++)
    problem.class_of[v] = parts->local[*items_of(&whole->classes, whole->class_of[nodes[v]])];
  for (int r = 0; r < group_size(&parts->relations, index); r++) {
    Relation old = whole->relations.items[items_of(&parts->relations, index)[r]];
    relations_add(&problem.relations,
                  (Relation){parts->local[old.first], parts->local[old.second], old.distance});
  }
  problem_index(&problem);
  free(tail);
  free(head);
  return problem;
}

/* The via that is `step` levels below the edge's first. */
static int via_from_above(const LevelGraph *graph, int edge, int step) {
  return runs_backward(graph, edge) ? graph->via_start[edge + 1] - 1 - step
                                    : graph->via_start[edge] + step;
}

RefinePart refine_part_new(const RefineParts *parts, int index) {
  const LevelGraph *whole = parts->whole;
  const int *nodes = items_of(&parts->nodes, index), *edges = items_of(&parts->edges, index);
  RefinePart part = {problem_of_part(parts, index), .first_level = whole->level_count};
  int count = part.problem.graph.node_count, *level = NEW(int, count), last = 0;
  for (int v = 0; v < count; v++)
    part.first_level = min_int(part.first_level, whole->level[nodes[v]]);
  for (int v = 0; v < count; v++)
    last = max_int(last, level[v] = whole->level[nodes[v]] - part.first_level);
  LevelGraph *graph = &part.graph;
  *graph = level_graph_new(&part.problem.graph, STYLE_LAYERED, last + 1, level);
  double *key = NEW(double, graph->vertex_count);
  for (int v = 0; v < count; v++) key[v] = whole->place[nodes[v]];
  for (int e = 0; e < graph->edge_count; e++)
    for (int step = 0; step < via_count(graph, e); step++)
      key[graph->via_start[e] + step] = whole->place[via_from_above(whole, edges[e], step)];
  level_graph_sort(graph, key);
  free(level);
  free(key);
  return part;
}

void refine_part_free(RefinePart *part) {
  measures_free(&part->problem.measures);
  free(part->problem.alike);
  problem_free(&part->problem);
  level_graph_free(&part->graph);
}

static void set_keys(const RefineParts *parts, int index, const LevelGraph *changed,
                     const LevelGraph *result, double *key) {
  const int *nodes = items_of(&parts->nodes, index), *edges = items_of(&parts->edges, index);
  const LevelGraph *from = changed ? changed : parts->whole;
  double base = (double)index * MAX_PLACES;
  for (int v = 0; v < group_size(&parts->nodes, index); v++)
    key[nodes[v]] = base + from->place[changed ? v : nodes[v]];
  for (int e = 0; e < group_size(&parts->edges, index); e++)
    for (int step = 0; step < via_count(result, edges[e]); step++)
      key[via_from_above(result, edges[e], step)] =
          base + from->place[via_from_above(from, changed ? e : edges[e], step)];
}

LevelGraph refine_parts_join(const RefineParts *parts, const RefinePart *changed) {
  const LevelGraph *whole = parts->whole;
  int *level = COPY(int, whole->level, whole->node_count);
  for (int p = 0; p < parts->count; p++)
    for (int v = 0; v < changed[p].graph.node_count; v++)
      level[items_of(&parts->nodes, p)[v]] = changed[p].first_level + changed[p].graph.level[v];
  LevelGraph result = graph_on_levels(whole, level);
  double *key = NEW(double, result.vertex_count);
  for (int p = 0; p < parts->count; p++)
    set_keys(parts, p, changed[p].graph.node_count ? &changed[p].graph : NULL, &result, key);
  level_graph_sort(&result, key);
  free(level);
  free(key);
  return result;
}
