#include "coord/cyclic/components.h"

#include "base/memory.h"
#include "graph/components.h"

/* Numbers the blocks, and counts each vertex's depth below the top of its own. */
static int number_blocks(const BlockGraph *blocks, int *block, int *depth) {
  int count = 0;
  for (int top = 0; top < blocks->graph->vertex_count; top++) {
    if (blocks->up[top] >= 0) continue;
    for (int v = top, steps = 0; v >= 0; v = blocks->down[v]) {
      block[v] = count;
      depth[v] = steps++;
    }
    count++;
  }
  return count;
}

static Digraph contract_blocks(const BlockGraph *blocks, const int *block, int block_count) {
  int n = blocks->graph->vertex_count, count = 0;
  int *tail = NEW(int, n), *head = NEW(int, n);
  for (int v = 0; v < n; v++) {
    if (blocks->right[v] < 0) continue;
    tail[count] = block[v];
    head[count++] = block[blocks->right[v]];
  }
  Digraph contracted = digraph_new(block_count, count, tail, head);
  free(tail);
  free(head);
  return contracted;
}

/* Any ring tells the wind (Theorem 1). Leaving each block by one fixed exit runs into one. */
static void find_winds(const BlockGraph *blocks, const int *block, int block_count,
                       const int *depth, BlockComponents *components) {
  int *exit = ints_filled(block_count, -1);
  bool *seen = NEW(bool, block_count);
  for (int v = 0; v < blocks->graph->vertex_count; v++)
    if (within_component(components, blocks->right, v) >= 0) exit[block[v]] = v;
  for (int c = 0; c < components->count; c++) {
    int first = exit[block[components->vertices.items[components->vertices.start[c]]]];
    if (first < 0) continue;
    for (; !seen[block[first]]; first = exit[block[blocks->right[first]]])
      seen[block[first]] = true;
    int descent = 0, v = first;
    do {
      int entry = blocks->right[v];
      v = exit[block[entry]];
      descent += depth[v] - depth[entry];
    } while (v != first);
    components->wind[c] = descent / blocks->graph->level_count;
  }
  free(exit);
  free(seen);
}

BlockComponents block_components_new(const BlockGraph *blocks) {
  int n = blocks->graph->vertex_count;
  int *block = NEW(int, n), *depth = NEW(int, n);
  int block_count = number_blocks(blocks, block, depth), *of_block = NEW(int, block_count);
  Digraph contracted = contract_blocks(blocks, block, block_count);
  BlockComponents components = {.count = strong_components(&contracted, of_block),
                                .of_vertex = NEW(int, n)};
  for (int v = 0; v < n; v++) components.of_vertex[v] = of_block[block[v]];
  components.vertices = groups_by_key(n, components.of_vertex, components.count);
  components.wind = NEW(int, components.count);
  find_winds(blocks, block, block_count, depth, &components);
  digraph_free(&contracted);
  free(block);
  free(depth);
  free(of_block);
  return components;
}

void block_components_free(BlockComponents *components) {
  free(components->of_vertex);
  groups_free(&components->vertices);
  free(components->wind);
}
