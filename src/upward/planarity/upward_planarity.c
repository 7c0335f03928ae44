#include "upward/planarity/upward_planarity.h"

#include "graph/blocks.h"
#include "upward/planarity/face_sink_graph.h"
#include "upward/planarity/markers.h"
#include "upward/planarity/planar_embedding.h"

/* One block, expanded: a node with several edges both in and out becomes two, joined by an edge. */
typedef struct {
  const int *edges; /* its first edges, as numbered in the whole graph */
  int edge_count, node_count, source;
  int *node_of, *height, *in_degree;
  RotationSystem rotation;
  int outer;
} ExpandedBlock;

typedef struct {
  const Digraph *graph;
  const int *height;
  Blocks blocks;
  int *local; /* each node's number in the current block */
  Arena arena;
} Embedder;

static void number_nodes(Embedder *embedder, int index, ExpandedBlock *block) {
  const Groups *nodes = &embedder->blocks.nodes;
  for (int i = nodes->start[index]; i <= nodes->start[index + 1]; i++) {
    int node = i < nodes->start[index + 1] ? nodes->items[i] : embedder->blocks.top[index];
    embedder->local[node] = block->node_count;
    block->height[block->node_count] = 2 * embedder->height[node];
    if (block->height[block->node_count] < block->height[block->source])
      block->source = block->node_count;
    block->node_count++;
  }
}

static void expand_nodes(Arena *arena, ExpandedBlock *block) {
  int count = block->node_count;
  int *out_degree = ARENA_NEW(arena, int, count), *upper = ARENA_NEW(arena, int, count);
  for (int dart = 0; dart < 2 * block->edge_count; dart++)
    (is_incoming(dart) ? block->in_degree : out_degree)[block->node_of[dart]]++;
  for (int v = 0; v < count; v++) {
    upper[v] = block->in_degree[v] > 1 && out_degree[v] > 1 ? block->node_count++ : v;
    if (upper[v] == v) continue;
    block->height[upper[v]] = block->height[v] + 1;
    block->in_degree[upper[v]] = 1;
    block->node_of[block->rotation.dart_count++] = v;
    block->node_of[block->rotation.dart_count++] = upper[v];
  }
  for (int dart = 0; dart < 2 * block->edge_count; dart += 2)
    block->node_of[dart] = upper[block->node_of[dart]];
}

static ExpandedBlock expanded_block(Embedder *embedder, int index) {
  Arena *arena = &embedder->arena;
  const Blocks *blocks = &embedder->blocks;
  int edges = group_size(&blocks->edges, index), nodes = group_size(&blocks->nodes, index) + 1;
  int room = 6 * (edges + nodes);
  ExpandedBlock block = {.edges = blocks->edges.items + blocks->edges.start[index],
                         .edge_count = edges,
                         .node_of = ARENA_NEW(arena, int, room),
                         .height = ARENA_NEW(arena, int, 2 * nodes),
                         .in_degree = ARENA_NEW(arena, int, 2 * nodes),
                         .rotation = rotation_new(arena, 2 * edges, room)};
  number_nodes(embedder, index, &block);
  for (int e = 0; e < edges; e++) {
    block.node_of[2 * e + TAIL] = embedder->local[embedder->graph->tail[block.edges[e]]];
    block.node_of[2 * e + HEAD] = embedder->local[embedder->graph->head[block.edges[e]]];
  }
  expand_nodes(arena, &block);
  return block;
}

static bool embed_block(Arena *arena, ExpandedBlock *block) {
  if (!planar_embedding(arena, block->node_count, block->node_of, &block->rotation)) return false;
  Skeletons skeletons = {&block->rotation, block->rotation.dart_count, block->node_of};
  skeletons_split(arena, &skeletons, block->height);
  block->outer = embed_skeletons_upward(arena, &skeletons, block->source, block->in_degree);
  return block->outer != NONE;
}

static void attach_edge(const Digraph *graph, int edge, int end, int side, Planarization *plan) {
  int node = end == TAIL ? graph->tail[edge] : graph->head[edge];
  planarization_attach(plan, FRAME_LINKS + edge, end, node, side, NONE);
}

/* Clockwise, a node's outgoing edges run towards `side` and its incoming edges away from it. */
static void attach_block(Embedder *embedder, const ExpandedBlock *block, int side,
                         Planarization *plan) {
  const RotationSystem *rotation = &block->rotation;
  const bool *large = large_angles(&embedder->arena, rotation, block->outer);
  for (int first = 0; first < 2 * block->edge_count; first++) {
    int end = is_incoming(first), dart = first;
    if (first != block->outer && !large[first] && is_incoming(rotation->previous[first]) == end)
      continue;
    do {
      attach_edge(embedder->graph, block->edges[dart / 2], end, side ^ end, plan);
      dart = rotation->next[dart];
    } while (dart != first && is_incoming(dart) == end);
  }
}

bool embed_upward(const Digraph *graph, const int *height, Random *random, Planarization *plan) {
  Embedder embedder = {graph, height, blocks_new(graph), NEW(int, graph->node_count), {0}};
  const Groups *edges = &embedder.blocks.edges;
  planarization_reset(plan, graph->node_count - 1);
  for (int e = 0; e < graph->edge_count; e++)
    planarization_add_link(plan, graph->tail[e] == super_source(plan));
  bool planar = true;
  for (int index = 0; planar && index < embedder.blocks.count; index++) {
    int side = random_below(random, 2);
    if (group_size(edges, index) == 1) {
      for (int end = TAIL; end <= HEAD; end++)
        attach_edge(graph, edges->items[edges->start[index]], end, side, plan);
      continue;
    }
    ExpandedBlock block = expanded_block(&embedder, index);
    planar = embed_block(&embedder.arena, &block);
    if (planar) attach_block(&embedder, &block, side, plan);
  }
  blocks_free(&embedder.blocks);
  free(embedder.local);
  arena_free(&embedder.arena);
  return planar;
}
