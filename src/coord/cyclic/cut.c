#include "coord/cyclic/cut.h"

/* Cuts all edges that reach a path from the left: the path that starts at the bottom of a leftmost
 * block (Lemma 4), and always climbs to the top before it steps right. Returns that bottom. */
static int cut_component(const BlockGraph *blocks, const BlockComponents *components, int component,
                         bool *cut_left) {
  BlockGraph wound = wound_downwards(*blocks, components->wind[component]);
  const int *start = components->vertices.items + components->vertices.start[component];
  while (wound.down[*start] >= 0 || within_component(components, wound.left, *start) >= 0) start++;
  for (int v = *start; v >= 0; v = within_component(components, wound.right, v))
    while (wound.up[v] >= 0) {
      v = wound.up[v];
      cut_left[v] = within_component(components, wound.left, v) >= 0;
    }
  return *start;
}

/* Lists the block of `entry`, whose level is known, and gives its other vertices theirs. */
static void list_block(const BlockGraph *blocks, int entry, int wind, RingCut *cut) {
  int top = entry, level = cut->unrolled[entry];
  for (; blocks->up[top] >= 0; top = blocks->up[top]) level -= wind;
  for (int v = top; v >= 0; v = blocks->down[v], level += wind) cut->unrolled[v] = level;
  int_list_push(&cut->tops, top);
}

/* The first block of the path is the only source: it reaches the heads of all cut edges. */
static void unroll_component(const BlockGraph *blocks, const BlockComponents *components,
                             int source, const int *top_of, int *waiting, RingCut *cut) {
  int wind = components->wind[components->of_vertex[source]], next = cut->tops.count;
  list_block(blocks, source, wind, cut);
  for (; next < cut->tops.count; next++)
    for (int v = cut->tops.items[next]; v >= 0; v = blocks->down[v]) {
      int right = uncut_right(blocks, components, cut, v);
      if (right < 0 || --waiting[top_of[right]] > 0) continue;
      cut->unrolled[right] = cut->unrolled[v];
      list_block(blocks, right, wind, cut);
    }
}

RingCut cut_rings(const BlockGraph *blocks, const BlockComponents *components) {
  int n = blocks->graph->vertex_count;
  RingCut cut = {.cut_left = NEW(bool, n), .unrolled = NEW(int, n)};
  int *source = NEW(int, components->count), *top_of = NEW(int, n), *waiting = NEW(int, n);
  for (int c = 0; c < components->count; c++)
    source[c] = cut_component(blocks, components, c, cut.cut_left);
  for (int top = 0; top < n; top++)
    for (int v = top; v >= 0 && blocks->up[top] < 0; v = blocks->down[v]) {
      top_of[v] = top;
      waiting[top] += within_component(components, blocks->left, v) >= 0 && !cut.cut_left[v];
    }
  for (int c = 0; c < components->count; c++)
    unroll_component(blocks, components, source[c], top_of, waiting, &cut);
  free(source);
  free(top_of);
  free(waiting);
  return cut;
}

void ring_cut_free(RingCut *cut) {
  free(cut->cut_left);
  free(cut->unrolled);
  free(cut->tops.items);
}
