#include "coord/cyclic/outer_segments.h"

#include "base/memory.h"
#include "coord/cyclic/components.h"

enum { UNSEEN = -2, SOURCE = -1 };

/* Breadth-first search with lengths 0 and 1. A step is two numbers: a vertex and whence it came. */
typedef struct {
  BlockGraph blocks; /* wound downwards */
  int *came_from;
  IntList now, later; /* steps that end at the present distance, and at the next */
} DualSearch;

static void add_step(IntList *steps, int to, int from) {
  int_list_push(steps, to);
  int_list_push(steps, from);
}

static void enter_from_left(DualSearch *search, int vertex, int from) {
  if (search->blocks.up[vertex] < 0)
    add_step(&search->now, vertex, from);
  else if (outer_above(&search->blocks, vertex))
    add_step(&search->later, vertex, from);
}

/* The rightmost vertex at which a shortest path from the left ends, or -1. */
static int shortest_path(DualSearch *search, const BlockComponents *components, int component) {
  const BlockGraph *blocks = &search->blocks;
  const Groups *vertices = &components->vertices;
  search->now.count = search->later.count = 0;
  for (int i = vertices->start[component]; i < vertices->start[component + 1]; i++)
    if (within_component(components, blocks->left, vertices->items[i]) < 0)
      enter_from_left(search, vertices->items[i], SOURCE);
  while (search->now.count || search->later.count) {
    if (search->now.count == 0) {
      IntList empty = search->now;
      search->now = search->later;
      search->later = empty;
    }
    int from = search->now.items[--search->now.count], v = search->now.items[--search->now.count];
    if (search->came_from[v] != UNSEEN) continue;
    search->came_from[v] = from;
    int right = within_component(components, blocks->right, v);
    if (right < 0) return v;
    enter_from_left(search, right, v);
    if (blocks->down[v] >= 0) add_step(&search->now, blocks->down[v], v);
  }
  return -1;
}

int break_rings(BlockGraph *blocks) {
  BlockComponents components = block_components_new(blocks);
  DualSearch search = {.came_from = ints_filled(blocks->graph->vertex_count, UNSEEN)};
  int removed = 0;
  for (int c = 0; c < components.count && removed >= 0; c++) {
    if (components.wind[c] == 0) continue;
    search.blocks = wound_downwards(*blocks, components.wind[c]);
    int last = shortest_path(&search, &components, c);
    if (last < 0) removed = -1;
    for (int v = last; v >= 0; v = search.came_from[v]) {
      if (search.blocks.up[v] < 0 || search.blocks.up[v] == search.came_from[v]) continue;
      split_block_above(&search.blocks, v);
      removed++;
    }
  }
  block_components_free(&components);
  free(search.came_from);
  free(search.now.items);
  free(search.later.items);
  return removed;
}
