#include "sift/layered/linear_order.h"

#include "graph/components.h"

static Pairs rules_on_blocks(const Digraph *before, const int *block_of) {
  Pairs pairs = {0};
  for (int i = 0; i < before->edge_count; i++)
    pairs_add(&pairs, block_of[before->tail[i]], block_of[before->head[i]]);
  return pairs;
}

/* An edge marked in `cut` gets a block for each of its vias that a rule binds. */
static int number_blocks(const Part *part, const bool *cut, int *block_of) {
  const LevelGraph *graph = &part->graph;
  int count = 0;
  for (; count < graph->node_count; count++) block_of[count] = count;
  for (int e = 0; e < graph->edge_count; e++) {
    bool holds_bound_via = false;
    for (int v = graph->via_start[e]; v < graph->via_start[e + 1]; v++) {
      bool bound = cut && cut[e] && is_bound(&part->rules, v);
      count += v == graph->via_start[e] || (bound && holds_bound_via);
      holds_bound_via |= bound;
      block_of[v] = count - 1;
    }
  }
  return count;
}

int find_blocks(const Part *part, int *block_of) {
  const LevelGraph *graph = &part->graph;
  int count = number_blocks(part, NULL, block_of);
  if (!part->rules.before.edge_count) return count;
  Pairs pairs = rules_on_blocks(&part->rules.before, block_of);
  Digraph left_of = pairs_as_digraph(&pairs, count);
  int *component = NEW(int, count), *size = NEW(int, count);
  strong_components(&left_of, component);
  for (int b = 0; b < count; b++) size[component[b]]++;
  bool *cut = NEW(bool, graph->edge_count);
  for (int e = 0; e < graph->edge_count; e++) /* two bound vias may have different homes */
    cut[e] = via_count(graph, e) &&
             (part->rules.home || size[component[block_of[graph->via_start[e]]]] > 1);
  count = number_blocks(part, cut, block_of);
  free(cut);
  free(size);
  free(component);
  digraph_free(&left_of);
  pairs_free(&pairs);
  return count;
}

static int *homes_of_blocks(const Part *part, const int *block_of, int block_count) {
  const int *vertex_home = part->rules.home;
  if (!vertex_home) return NULL;
  int *home = ints_filled(block_count, -1);
  for (int v = 0; v < part->graph.vertex_count; v++)
    if (home[block_of[v]] < 0 || is_bound(&part->rules, v)) home[block_of[v]] = vertex_home[v];
  return home;
}

int *linear_order(const Part *part, const int *block_of, int block_count) {
  const LevelGraph *graph = &part->graph;
  double *across = NEW(double, block_count); /* the mean share of its rows that lies to the left */
  int *size = NEW(int, block_count), *last_left = ints_filled(block_count, -1);
  Pairs hard = rules_on_blocks(&part->rules.before, block_of), soft = {0};
  for (int at = 0; at < graph->vertex_count; at++) {
    int v = graph->rows.items[at], block = block_of[v];
    across[block] += (graph->place[v] + 0.5) / level_width(graph, graph->level[v]);
    size[block]++;
    int left = graph->place[v] ? block_of[graph->rows.items[at - 1]] : -1;
    if (left >= 0 && left != last_left[block]) pairs_add(&soft, left, block);
    last_left[block] = left;
  }
  for (int block = 0; block < block_count; block++) across[block] /= size[block];
  int *home = homes_of_blocks(part, block_of, block_count);
  int *order = nested_sort(&(Nesting){block_count, &graph->clusters, home}, across, &hard, &soft);
  free(home);
  free(across);
  free(size);
  free(last_left);
  pairs_free(&hard);
  pairs_free(&soft);
  return order;
}

bool is_upright(const LevelGraph *graph) {
  Pairs pairs = {0};
  for (int at = 0, left = 0; at < graph->vertex_count; at++) {
    int v = graph->rows.items[at];
    int block = is_via(graph, v) ? graph->node_count + edge_of_via(graph, v) : v;
    if (graph->place[v] > 0) pairs_add(&pairs, left, block);
    left = block;
  }
  Digraph left_of = pairs_as_digraph(&pairs, graph->node_count + graph->edge_count);
  int *sorted = digraph_sorted(&left_of);
  bool upright = sorted != NULL;
  free(sorted);
  digraph_free(&left_of);
  pairs_free(&pairs);
  return upright;
}

void obey_rules(Part *part) {
  LevelGraph *graph = &part->graph;
  if (rules_hold(&part->rules, graph)) return;
  int *itself = ints_counting(graph->vertex_count), *filled = NEW(int, graph->level_count);
  int *order = linear_order(part, itself, graph->vertex_count);
  for (int i = 0; i < graph->vertex_count; i++)
    level_row(graph, graph->level[order[i]])[filled[graph->level[order[i]]]++] = order[i];
  level_graph_update_places(graph);
  free(order);
  free(itself);
  free(filled);
}

void obey_rules_on_level(Part *part, int level) {
  if (!has_rules(&part->rules)) return;
  LevelGraph *graph = &part->graph;
  const Digraph *before = &part->rules.before;
  int width = level_width(graph, level), *row = level_row(graph, level);
  int *old_row = COPY(int, row, width), *home = NEW(int, width);
  double *key = NEW(double, width);
  Pairs hard = {0};
  for (int i = 0; i < width; i++) {
    key[i] = i;
    home[i] = part->rules.home ? part->rules.home[row[i]] : 0;
    if (!before->edge_count) continue;
    for (int k = before->out.start[row[i]]; k < before->out.start[row[i] + 1]; k++)
      pairs_add(&hard, i, graph->place[before->head[before->out.items[k]]]);
  }
  int *order = nested_sort(&(Nesting){width, &graph->clusters, home}, key, &hard, &(Pairs){0});
  for (int i = 0; i < width; i++) {
    row[i] = old_row[order[i]];
    graph->place[row[i]] = i;
  }
  pairs_free(&hard);
  free(order);
  free(key);
  free(home);
  free(old_row);
}
