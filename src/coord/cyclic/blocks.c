#include "coord/cyclic/blocks.h"

#include "base/memory.h"

static void join(BlockGraph *blocks, const Segment *segment) {
  blocks->down[segment->upper] = segment->lower;
  blocks->up[segment->lower] = segment->upper;
}

static void join_one_run(const Aligner *aligner, CyclicRun run, BlockGraph *blocks) {
  const LevelGraph *graph = aligner->graph;
  int *above = NEW(int, graph->vertex_count), *below = NEW(int, graph->vertex_count);
  align(aligner, run == RUN_UP_LEFT || run == RUN_UP_RIGHT, !run_is_mirrored(run), above, below);
  for (int v = 0; v < graph->vertex_count; v++)
    if (below[v] >= 0) join(blocks, &graph->segments[below[v]]);
  free(above);
  free(below);
}

/* Joins `vertex` to a median successor that lies beyond *taken in the direction of `step`, trying
 * the nearer median first. */
static void join_median(const Aligner *aligner, int vertex, int step, int *taken,
                        BlockGraph *blocks) {
  const LevelGraph *graph = aligner->graph;
  const int *segments = aligner->down.items + aligner->down.start[vertex];
  int degree = group_size(&aligner->down, vertex);
  for (int second = 0; second < 2 && degree > 0 && blocks->down[vertex] < 0; second++) {
    int s = segments[(degree - 1 + (step > 0 ? second : !second)) / 2];
    int place = graph->place[graph->segments[s].lower];
    if (!aligner->barred[s] && (*taken < 0 || (place - *taken) * step > 0))
      join(blocks, &graph->segments[s]);
  }
  if (blocks->down[vertex] >= 0) *taken = graph->place[blocks->down[vertex]];
}

static void join_from_the_middle(const Aligner *aligner, BlockGraph *blocks) {
  const LevelGraph *graph = aligner->graph;
  for (int s = 0; s < graph->segment_count; s++)
    if (aligner->kept[s]) join(blocks, &graph->segments[s]);
  for (int level = 0; level < graph->level_count; level++) {
    const int *row = level_row(graph, level);
    int width = level_width(graph, level), middle = (width - 1) / 2, leftmost = -1, taken = -1;
    for (int i = middle; i < width; i++) {
      join_median(aligner, row[i], 1, &taken, blocks);
      if (leftmost < 0) leftmost = taken;
    }
    for (int i = middle - 1; i >= 0; i--) join_median(aligner, row[i], -1, &leftmost, blocks);
  }
}

BlockGraph block_graph_new(const Aligner *aligner, CyclicRun run) {
  const LevelGraph *graph = aligner->graph;
  int n = graph->vertex_count;
  BlockGraph blocks = {graph, ints_filled(n, -1), ints_filled(n, -1), ints_filled(n, -1),
                       ints_filled(n, -1)};
  if (run == RUN_BALANCED)
    join_from_the_middle(aligner, &blocks);
  else
    join_one_run(aligner, run, &blocks);
  int mirrored = run_is_mirrored(run);
  for (int i = 1; i < n; i++) {
    int u = graph->rows.items[i - 1 + mirrored], v = graph->rows.items[i - mirrored];
    if (graph->level[u] != graph->level[v]) continue;
    blocks.right[u] = v;
    blocks.left[v] = u;
  }
  return blocks;
}

void block_graph_free(BlockGraph *blocks) {
  free(blocks->up);
  free(blocks->down);
  free(blocks->left);
  free(blocks->right);
}

/* No edge has more than k segments, so there is an outer one among any k in a row. */
static void split_spiral(BlockGraph *blocks, int top, bool *seen) {
  int height = 0, last_outer = -1, height_there = 0;
  for (int v = blocks->down[top]; v >= 0; v = blocks->down[v]) {
    seen[v] = true;
    height++;
    if (outer_above(blocks, v)) {
      last_outer = v;
      height_there = height;
    }
    if (height < blocks->graph->level_count) continue;
    split_block_above(blocks, last_outer);
    height -= height_there;
  }
}

void normalize_blocks(BlockGraph *blocks) {
  const LevelGraph *graph = blocks->graph;
  bool *seen = NEW(bool, graph->vertex_count);
  for (int v = 0; v < graph->vertex_count; v++)
    if (blocks->up[v] < 0 && !seen[v]) split_spiral(blocks, v, seen);
  /* Only closed blocks are left. Each holds a node, and a node's segments are outer ones. */
  for (int v = 0; v < graph->node_count; v++) {
    if (blocks->up[v] < 0 || seen[v]) continue;
    split_block_above(blocks, v);
    split_spiral(blocks, v, seen);
  }
  free(seen);
}
