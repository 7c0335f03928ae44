#include "coord/cyclic/compaction.h"

#include "base/numbers.h"

#include <math.h>

static int right_of(const Compaction *compaction, int vertex) {
  return uncut_right(compaction->blocks, compaction->components, compaction->cut, vertex);
}

static void move_block(const Compaction *compaction, int top, double x) {
  for (int v = top; v >= 0; v = compaction->blocks->down[v]) compaction->x[v] = x;
}

static void push_block_left(const Compaction *compaction, int top) {
  const BlockGraph *blocks = compaction->blocks;
  double x = 0;
  for (int v = top; v >= 0; v = blocks->down[v]) {
    int left = blocks->left[v];
    if (left >= 0 && right_of(compaction, left) >= 0)
      x = max_double(x, compaction->x[left] + compaction->gap[left]);
  }
  move_block(compaction, top, x);
}

static void pull_block_right(const Compaction *compaction, int top) {
  double x = INFINITY;
  for (int v = top; v >= 0; v = compaction->blocks->down[v]) {
    int right = right_of(compaction, v);
    if (right >= 0) x = min_double(x, compaction->x[right] - compaction->gap[v]);
  }
  if (isfinite(x)) move_block(compaction, top, x);
}

void compact_blocks(const Compaction *compaction) {
  const IntList *tops = &compaction->cut->tops;
  for (int i = 0; i < tops->count; i++) push_block_left(compaction, tops->items[i]);
  for (int i = tops->count - 1; i >= 0; i--) pull_block_right(compaction, tops->items[i]);
  for (int c = 0; c < compaction->components->count; c++) compaction->width[c] = 0;
  for (int v = 0; v < compaction->blocks->graph->vertex_count; v++) {
    if (!compaction->cut->cut_left[v]) continue;
    int u = compaction->blocks->left[v];
    double *width = &compaction->width[compaction->components->of_vertex[v]];
    *width = max_double(*width, compaction->x[u] - compaction->x[v] + compaction->gap[u]);
  }
}

void equalize_widths(const Compaction *compaction) {
  const BlockComponents *components = compaction->components;
  double widest = 0;
  for (int c = 0; c < components->count; c++) widest = max_double(widest, compaction->width[c]);
  for (int c = 0; c < components->count; c++) {
    if (components->wind[c] == 0) continue;
    for (int i = components->vertices.start[c]; i < components->vertices.start[c + 1]; i++)
      compaction->x[components->vertices.items[i]] *= widest / compaction->width[c];
    compaction->width[c] = widest;
  }
}

void skew_components(const Compaction *compaction) {
  const LevelGraph *graph = compaction->blocks->graph;
  for (int v = 0; v < graph->vertex_count; v++)
    compaction->x[v] -= compaction->width[compaction->components->of_vertex[v]] *
                        compaction->cut->unrolled[v] / graph->level_count;
}

/* How far the component can move towards its neighbours on one side (-1 or +1) before it touches
 * one; infinite if it has none there. */
static double room_beside(const Compaction *compaction, int component, int side) {
  const BlockComponents *components = compaction->components;
  const int *neighbours = side < 0 ? compaction->blocks->left : compaction->blocks->right;
  double room = INFINITY;
  for (int i = components->vertices.start[component]; i < components->vertices.start[component + 1];
       i++) {
    int v = components->vertices.items[i], other = neighbours[v];
    if (other >= 0 && components->of_vertex[other] != component)
      room = min_double(room, side * (compaction->x[other] - compaction->x[v]) -
                                  compaction->gap[side < 0 ? other : v]);
  }
  return room;
}

static void move_component(const Compaction *compaction, int component, double by) {
  const Groups *vertices = &compaction->components->vertices;
  for (int i = vertices->start[component]; i < vertices->start[component + 1]; i++)
    compaction->x[vertices->items[i]] += by;
}

static double left_edge(const Compaction *compaction, int component) {
  const Groups *vertices = &compaction->components->vertices;
  double x = INFINITY;
  for (int i = vertices->start[component]; i < vertices->start[component + 1]; i++)
    x = min_double(x, compaction->x[vertices->items[i]]);
  return x;
}

void compact_components(const Compaction *compaction) {
  int count = compaction->components->count;
  for (int c = 0; c < count; c++)
    move_component(compaction, c,
                   -min_double(left_edge(compaction, c), room_beside(compaction, c, -1)));
  for (int c = count - 1; c >= 0; c--) {
    double room = room_beside(compaction, c, 1);
    if (isfinite(room)) move_component(compaction, c, room);
  }
}
