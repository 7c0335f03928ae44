#include "sift/layered/parts.h"

#include "graph/components.h"

/* Sets of vertices, numbered from 0. */
typedef struct {
  int count;
  int *of_vertex;
} Partition;

static void join_cluster_members(const LevelGraph *graph, int *parent) {
  const Clusters *clusters = &graph->clusters;
  int *outermost = NEW(int, clusters->count), *member = ints_filled(clusters->count, -1);
  for (int c = 1; c < clusters->count; c++)
    outermost[c] = clusters->parent[c] ? outermost[clusters->parent[c]] : c;
  for (int v = 0; v < graph->node_count; v++) {
    int c = outermost[clusters->of_node[v]];
    if (c && member[c] >= 0) set_join(parent, member[c], v);
    member[c] = v;
  }
  free(outermost);
  free(member);
}

static Partition find_components(const LevelGraph *graph) {
  int *parent = ints_counting(graph->node_count), *of_vertex = NEW(int, graph->vertex_count);
  for (int e = 0; e < graph->edge_count; e++) set_join(parent, graph->tail[e], graph->head[e]);
  if (has_clusters(&graph->clusters)) join_cluster_members(graph, parent);
  int count = sets_number(parent, graph->node_count, of_vertex);
  for (int e = 0; e < graph->edge_count; e++)
    for (int v = graph->via_start[e]; v < graph->via_start[e + 1]; v++)
      of_vertex[v] = of_vertex[graph->tail[e]];
  free(parent);
  return (Partition){count, of_vertex};
}

static void add_if_apart(const Partition *sets, int left, int right, Pairs *pairs) {
  if (sets->of_vertex[left] != sets->of_vertex[right])
    pairs_add(pairs, sets->of_vertex[left], sets->of_vertex[right]);
}

static Pairs rules_between(const Partition *sets, const Digraph *before) {
  Pairs pairs = {0};
  for (int i = 0; i < before->edge_count; i++)
    add_if_apart(sets, before->tail[i], before->head[i], &pairs);
  return pairs;
}

static void renumber(Partition *sets, const LevelGraph *graph, const int *number) {
  for (int v = 0; v < graph->vertex_count; v++) sets->of_vertex[v] = number[sets->of_vertex[v]];
}

static void join_interleaved(Partition *sets, const LevelGraph *graph, const Rules *rules) {
  Pairs pairs = rules_between(sets, &rules->before);
  Digraph left_of = pairs_as_digraph(&pairs, sets->count);
  int *number = NEW(int, sets->count);
  sets->count = strong_components(&left_of, number);
  renumber(sets, graph, number);
  free(number);
  digraph_free(&left_of);
  pairs_free(&pairs);
}

static void number_left_to_right(Partition *sets, const LevelGraph *graph, const Rules *rules,
                                 const bool *placed) {
  Pairs hard = rules_between(sets, &rules->before), soft = {0};
  for (int at = 1; at < graph->vertex_count; at++) {
    int left = graph->rows.items[at - 1], right = graph->rows.items[at];
    if (placed[right] && graph->place[right] > 0) add_if_apart(sets, left, right, &soft);
  }
  double *first_node = NEW(double, sets->count);
  for (int v = graph->node_count - 1; v >= 0; v--) first_node[sets->of_vertex[v]] = v;
  int *order = nested_sort(&(Nesting){.item_count = sets->count}, first_node, &hard, &soft);
  int *number = NEW(int, sets->count);
  for (int i = 0; i < sets->count; i++) number[order[i]] = i;
  renumber(sets, graph, number);
  free(number);
  free(order);
  free(first_node);
  pairs_free(&hard);
  pairs_free(&soft);
}

/* The whole graph, with what belongs to each part, and the numbers that things have there. */
typedef struct {
  const LevelGraph *graph;
  const Rules *rules;
  const SiftOptions *options;
  const bool *invisible;
  Partition sets;
  Groups vertices, edges, clusters;
  Groups row_items; /* indices into the graph's rows */
  int *local_vertex, *local_cluster;
} Whole;

static const int *members(const Groups *groups, int part) {
  return groups->items + groups->start[part];
}

static Groups group_like(const Partition *sets, const int *vertex, int count) {
  int *key = NEW(int, count);
  for (int i = 0; i < count; i++) key[i] = vertex[i] < 0 ? -1 : sets->of_vertex[vertex[i]];
  Groups groups = groups_by_key(count, key, sets->count);
  free(key);
  return groups;
}

static Groups group_clusters(const LevelGraph *graph, const Partition *sets) {
  const Clusters *clusters = &graph->clusters;
  int *member = ints_filled(clusters->count, -1);
  for (int v = 0; has_clusters(clusters) && v < graph->node_count; v++)
    for (int c = clusters->of_node[v]; c > 0 && member[c] < 0; c = clusters->parent[c])
      member[c] = v;
  Groups groups = group_like(sets, member, clusters->count);
  free(member);
  return groups;
}

static int *picked(const int *values, const int *index, int count) {
  int *result = NEW(int, count);
  for (int i = 0; i < count; i++) result[i] = values[index[i]];
  return result;
}

static int *picked_and_mapped(const int *values, const int *index, int count, const int *map) {
  int *result = picked(values, index, count);
  for (int i = 0; i < count; i++) result[i] = map[result[i]];
  return result;
}

static LevelGraph extract_graph(const Whole *whole, int p) {
  const LevelGraph *graph = whole->graph;
  int count = group_size(&whole->vertices, p), nodes = 0, levels = 0;
  int *row_items = picked(graph->rows.items, members(&whole->row_items, p), count);
  int *level = NEW(int, count);
  for (int i = 0; i < count; i++) {
    levels += i == 0 || graph->level[row_items[i]] != graph->level[row_items[i - 1]];
    level[whole->local_vertex[row_items[i]]] = levels - 1;
    nodes += !is_via(graph, row_items[i]);
  }
  const int *edges = members(&whole->edges, p);
  int edge_count = group_size(&whole->edges, p);
  Digraph plain = {nodes, edge_count,
                   .tail = picked_and_mapped(graph->tail, edges, edge_count, whole->local_vertex),
                   .head = picked_and_mapped(graph->head, edges, edge_count, whole->local_vertex)};
  bool *shortcut = graph->shortcut ? NEW(bool, edge_count) : NULL;
  for (int e = 0; shortcut && e < edge_count; e++) shortcut[e] = graph->shortcut[edges[e]];
  LevelGraph part = level_graph_with_shortcuts(&plain, graph->style, levels, level, shortcut);
  free(shortcut);
  for (int i = 0; i < count; i++) part.rows.items[i] = whole->local_vertex[row_items[i]];
  level_graph_update_places(&part);
  if (graph->tail_port) {
    part.tail_port = picked(graph->tail_port, edges, edge_count);
    part.head_port = picked(graph->head_port, edges, edge_count);
  }
  digraph_free(&plain);
  free(row_items);
  free(level);
  return part;
}

static void extract_clusters(const Whole *whole, int p, Part *part) {
  const Clusters *clusters = &whole->graph->clusters;
  int count = group_size(&whole->clusters, p) + 1, *local = whole->local_cluster;
  if (count == 1) return;
  int *parent = ints_filled(count, -1);
  for (int c = 1; c < count; c++) {
    int cluster = members(&whole->clusters, p)[c - 1];
    local[cluster] = c;
    parent[c] = local[clusters->parent[cluster]];
  }
  int *of_node = picked_and_mapped(clusters->of_node, part->origin, part->graph.node_count, local);
  part->graph.clusters = clusters_new(count, parent, of_node);
  int *home = part->rules.home = picked(whole->rules->home, part->origin, part->graph.vertex_count);
  for (int v = 0; v < part->graph.vertex_count; v++) home[v] = local[home[v]];
}

static void extract_pairs(const Whole *whole, int p, Part *part) {
  const Digraph *before = &whole->rules->before;
  Pairs pairs = {0};
  for (int v = 0; before->edge_count && v < part->graph.vertex_count; v++)
    for (int k = before->out.start[part->origin[v]]; k < before->out.start[part->origin[v] + 1];
         k++) {
      int right = before->head[before->out.items[k]];
      if (whole->sets.of_vertex[right] == p) pairs_add(&pairs, v, whole->local_vertex[right]);
    }
  if (pairs.left.count) part->rules.before = pairs_as_digraph(&pairs, part->graph.vertex_count);
  pairs_free(&pairs);
}

static LevelGraph *extract_visible(const Whole *whole, int p, const LevelGraph *part) {
  if (!whole->invisible) return NULL;
  bool *invisible = NEW(bool, part->edge_count);
  for (int e = 0; e < part->edge_count; e++)
    invisible[e] = whole->invisible[members(&whole->edges, p)[e]];
  LevelGraph *view = visible_view_new(part, invisible);
  free(invisible);
  return view;
}

static bool is_frozen(const Whole *whole, const Part *part, int level) {
  const int *row = level_row(&part->graph, level);
  int width = level_width(&part->graph, level);
  return width == 1 || (whole->options->fixed[whole->graph->level[part->origin[row[0]]]] &&
                        part->placed[row[width - 1]]);
}

static Part extract_part(const Whole *whole, int p) {
  int count = group_size(&whole->vertices, p);
  Part part = {.weights = whole->options->weights,
               .origin = COPY(int, members(&whole->vertices, p), count),
               .placed = NEW(bool, count),
               .written = NEW(int, count)};
  for (int v = 0; v < count; v++) {
    whole->local_vertex[part.origin[v]] = v;
    part.placed[v] = whole->options->placed[part.origin[v]];
  }
  part.graph = extract_graph(whole, p);
  extract_clusters(whole, p, &part);
  extract_pairs(whole, p, &part);
  part.visible = extract_visible(whole, p, &part.graph);
  part.frozen = NEW(bool, part.graph.level_count);
  for (int level = 0; level < part.graph.level_count; level++)
    part.frozen[level] = is_frozen(whole, &part, level);
  return part;
}

Part *parts_new(const LevelGraph *graph, const Rules *rules, const SiftOptions *options,
                const bool *invisible, int *count) {
  Whole whole = {graph, rules, options, invisible, .sets = find_components(graph)};
  if (whole.sets.count > 1) {
    join_interleaved(&whole.sets, graph, rules);
    number_left_to_right(&whole.sets, graph, rules, options->placed);
  }
  whole.vertices = groups_by_key(graph->vertex_count, whole.sets.of_vertex, whole.sets.count);
  whole.edges = group_like(&whole.sets, graph->tail, graph->edge_count);
  whole.row_items = group_like(&whole.sets, graph->rows.items, graph->vertex_count);
  whole.clusters = group_clusters(graph, &whole.sets);
  whole.local_vertex = NEW(int, graph->vertex_count);
  whole.local_cluster = NEW(int, graph->clusters.count);
  *count = whole.sets.count;
  Part *parts = NEW(Part, *count);
  for (int p = 0; p < *count; p++) parts[p] = extract_part(&whole, p);
  groups_free(&whole.vertices);
  groups_free(&whole.edges);
  groups_free(&whole.row_items);
  groups_free(&whole.clusters);
  free(whole.local_vertex);
  free(whole.local_cluster);
  free(whole.sets.of_vertex);
  return parts;
}

void parts_join(Part *parts, int count, LevelGraph *graph) {
  int *filled = NEW(int, graph->level_count);
  for (Part *part = parts; part < parts + count; part++) {
    for (int at = 0; at < part->graph.vertex_count; at++) {
      int v = part->origin[part->graph.rows.items[at]], level = graph->level[v];
      level_row(graph, level)[filled[level]++] = v;
    }
    visible_view_free(part->visible);
    level_graph_free(&part->graph);
    rules_free(&part->rules);
    free(part->origin);
    free(part->placed);
    free(part->frozen);
    free(part->written);
  }
  level_graph_update_places(graph);
  free(filled);
  free(parts);
}

Part part_fork(const Part *part) {
  Part fork = *part;
  fork.graph.rows.items = COPY(int, part->graph.rows.items, part->graph.vertex_count);
  fork.graph.place = COPY(int, part->graph.place, part->graph.vertex_count);
  return fork;
}

void part_free_fork(Part *fork) {
  free(fork->graph.rows.items);
  free(fork->graph.place);
}
