#include "sift/layered/arrangement.h"

#include "sift/layered/linear_order.h"

#define INTS(arrangement, count) ARENA_NEW(&(arrangement)->arena, int, count)

static void find_block_ends(Arrangement *arrangement) {
  const LevelGraph *graph = &arrangement->part->graph;
  arrangement->top = INTS(arrangement, arrangement->count);
  arrangement->bottom = INTS(arrangement, arrangement->count);
  for (int v = 0; v < graph->vertex_count; v++) {
    int block = arrangement->block_of[v];
    if (v == 0 || block != arrangement->block_of[v - 1])
      arrangement->top[block] = arrangement->bottom[block] = v;
    else
      (runs_backward(graph, edge_of_via(graph, v)) ? arrangement->top
                                                   : arrangement->bottom)[block] = v;
  }
}

static void find_neighbours(Arrangement *arrangement) {
  const LevelGraph *graph = &arrangement->part->graph;
  arrangement->above = INTS(arrangement, graph->segment_count);
  arrangement->below = INTS(arrangement, graph->segment_count);
  for (int k = 0; k < graph->segment_count; k++) {
    arrangement->above[k] = arrangement->block_of[graph->segments[graph->up.items[k]].upper];
    arrangement->below[k] = arrangement->block_of[graph->segments[graph->down.items[k]].lower];
  }
  int count = 2 * graph->arc_count, *node = NEW(int, count);
  for (int end = 0; end < count; end++)
    node[end] = end % 2 ? graph->arcs[end / 2].head : graph->arcs[end / 2].tail;
  arrangement->arc_ends = groups_by_key(count, node, graph->node_count);
  arrangement->beside = INTS(arrangement, count);
  for (int k = 0; k < count; k++) arrangement->beside[k] = node[arrangement->arc_ends.items[k] ^ 1];
  free(node);
}

/* Needs `count` and `block_of`. */
static void complete(Arrangement *arrangement) {
  int count = arrangement->count, edges = arrangement->part->graph.edge_count;
  find_block_ends(arrangement);
  find_neighbours(arrangement);
  arrangement->order = INTS(arrangement, count);
  arrangement->rank = INTS(arrangement, count);
  arrangement->change = ARENA_NEW(&arrangement->arena, int64_t, count);
  arrangement->moving = ARENA_NEW(&arrangement->arena, bool, count);
  arrangement->table = INTS(arrangement, count + 2);
  arrangement->ends = INTS(arrangement, edges);
}

static void add_link(Links *links, int near, int far) {
  links->near[links->count] = near;
  links->far[links->count++] = far;
}

static void add_segments_below(const Arrangement *arrangement, int vertex, Links *links) {
  const int *start = &arrangement->part->graph.down.start[vertex];
  for (int k = start[0]; k < start[1]; k++)
    add_link(links, arrangement->block_of[vertex], arrangement->below[k]);
}

static void add_slanted_below(const Arrangement *arrangement, int vertex, Links *links) {
  if (arrangement->bottom[arrangement->block_of[vertex]] == vertex)
    add_segments_below(arrangement, vertex, links);
}

static void add_arcs_from(const Arrangement *arrangement, int vertex, Links *links) {
  if (is_via(&arrangement->part->graph, vertex)) return;
  const Groups *ends = &arrangement->arc_ends;
  for (int k = ends->start[vertex]; k < ends->start[vertex + 1]; k++)
    if (ends->items[k] % 2 == 0) add_link(links, vertex, arrangement->beside[k]);
}

static LevelLinks list_by_level(Arrangement *arrangement, int most,
                                void (*add)(const Arrangement *, int vertex, Links *)) {
  const LevelGraph *graph = &arrangement->part->graph;
  Links links = {INTS(arrangement, most), INTS(arrangement, most), 0};
  int *start = INTS(arrangement, graph->level_count + 1);
  for (int level = 0; level < graph->level_count; level++) {
    for (int i = 0; i < level_width(graph, level); i++)
      add(arrangement, level_row(graph, level)[i], &links);
    start[level + 1] = links.count;
  }
  return (LevelLinks){start, links.near, links.far};
}

static void list_links(Arrangement *arrangement) {
  const LevelGraph *graph = &arrangement->part->graph;
  arrangement->segments = list_by_level(arrangement, graph->segment_count, add_segments_below);
  arrangement->slanted = list_by_level(arrangement, graph->segment_count, add_slanted_below);
  arrangement->arcs = list_by_level(arrangement, graph->arc_count, add_arcs_from);
}

static void add_visible(Arrangement *arrangement) {
  const Part *part = arrangement->part;
  if (!part->visible) return;
  Part *seen = ARENA_NEW(&arrangement->arena, Part, 1);
  Arrangement *visible = ARENA_NEW(&arrangement->arena, Arrangement, 1);
  *seen = (Part){*part->visible, .weights = part->weights};
  *visible = *arrangement;
  visible->part = seen;
  visible->arena = (Arena){0};
  find_neighbours(visible);
  if (!visible->by_rows) list_links(visible);
  arrangement->visible = visible;
  arrangement->bonus = VISIBLE_BONUS;
}

Arrangement arrangement_by_rows(Part *part) {
  Arrangement arrangement = {.part = part, .by_rows = true, .count = part->graph.vertex_count};
  arrangement.block_of = INTS(&arrangement, arrangement.count);
  for (int v = 0; v < arrangement.count; v++) arrangement.block_of[v] = v;
  complete(&arrangement);
  arrangement_set_order(&arrangement, part->graph.rows.items);
  add_visible(&arrangement);
  return arrangement;
}

Arrangement arrangement_over_levels(Part *part, const int *order) {
  const LevelGraph *graph = &part->graph;
  Arrangement arrangement = {.part = part};
  arrangement.block_of = INTS(&arrangement, graph->vertex_count);
  arrangement.count = find_blocks(part, arrangement.block_of);
  complete(&arrangement);
  list_links(&arrangement);
  add_visible(&arrangement);
  int *nearest = order ? NULL : linear_order(part, arrangement.block_of, arrangement.count);
  arrangement_set_order(&arrangement, order ? order : nearest);
  free(nearest);
  return arrangement;
}

void arrangement_free(Arrangement *arrangement) {
  if (arrangement->visible) arrangement_free(arrangement->visible);
  groups_free(&arrangement->arc_ends);
  arena_free(&arrangement->arena);
}

void arrangement_set_order(Arrangement *arrangement, const int *order) {
  for (int rank = 0; rank < arrangement->count; rank++) {
    arrangement->order[rank] = order[rank];
    arrangement->rank[order[rank]] = rank;
  }
}

void arrangement_move(Arrangement *arrangement, int block, int rank) {
  int *order = arrangement->order, *ranks = arrangement->rank;
  for (int at = ranks[block], step = at < rank ? 1 : -1; at != rank; at += step)
    ranks[order[at] = order[at + step]] = at;
  ranks[order[rank] = block] = rank;
}

void arrangement_write_rows(const Arrangement *arrangement) {
  LevelGraph *graph = &arrangement->part->graph;
  int *filled = NEW(int, graph->level_count);
  for (int rank = 0; rank < arrangement->count; rank++) {
    int block = arrangement->order[rank], first = block_first_vertex(arrangement, block);
    for (int v = first; v < first + block_length(arrangement, block); v++) {
      graph->place[v] = filled[graph->level[v]]++;
      level_row(graph, graph->level[v])[graph->place[v]] = v;
    }
  }
  free(filled);
}

Scope scope_of_block(const Arrangement *arrangement, int block) {
  const LevelGraph *graph = &arrangement->part->graph;
  int top = graph->level[arrangement->top[block]];
  int bottom = graph->level[arrangement->bottom[block]];
  int before = (top ? top : graph->level_count) - 1;
  Links up = links_between(&arrangement->segments, before, before + 1);
  return (Scope){.up = {up.far, up.near, up.count},
                 .down = links_between(&arrangement->segments, bottom, bottom + 1),
                 .arcs = links_between(&arrangement->arcs, top, top + 1),
                 .weighs_up = true,
                 .weighs_down = true,
                 .end = arrangement->count};
}

/* With room for all that the window's vertices have in `groups`, of which there are `count`. */
static Links links_for(const Arrangement *arrangement, const Scope *window, const Groups *groups,
                       int count) {
  int most = 0;
  for (int rank = window->first; rank < window->end; rank++)
    if (arrangement->order[rank] < count) most += group_size(groups, arrangement->order[rank]);
  int *room = RESIZE(int, NULL, 2 * (int64_t)most);
  return (Links){room, room + most, 0};
}

Scope scope_of_window(const Arrangement *arrangement, int first, int end) {
  const LevelGraph *graph = &arrangement->part->graph;
  const Groups *arc_ends = &arrangement->arc_ends;
  Scope scope = {.weighs_up = true, .weighs_down = true, .first = first, .end = end};
  scope.up = links_for(arrangement, &scope, &graph->up, graph->vertex_count);
  scope.down = links_for(arrangement, &scope, &graph->down, graph->vertex_count);
  scope.arcs = links_for(arrangement, &scope, arc_ends, graph->node_count);
  for (int rank = first; rank < end; rank++) {
    int v = arrangement->order[rank];
    for (int k = graph->up.start[v]; k < graph->up.start[v + 1]; k++)
      add_link(&scope.up, v, arrangement->above[k]);
    add_segments_below(arrangement, v, &scope.down);
    if (is_via(graph, v)) continue;
    for (int k = arc_ends->start[v]; k < arc_ends->start[v + 1]; k++) {
      int other = arrangement->rank[arrangement->beside[k]];
      if (other > rank || other < first) add_link(&scope.arcs, v, arrangement->beside[k]);
    }
  }
  if (arrangement->visible) {
    scope.visible = NEW(Scope, 1);
    *scope.visible = scope_of_window(arrangement->visible, first, end);
  }
  return scope;
}

void scope_free_window(Scope *scope) {
  if (scope->visible) scope_free_window(scope->visible);
  free(scope->visible);
  free(scope->up.near);
  free(scope->down.near);
  free(scope->arcs.near);
}
