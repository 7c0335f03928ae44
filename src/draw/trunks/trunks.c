#include "draw/trunks/trunks.h"

#include "draw/trunks/alike.h"
#include "draw/trunks/junctions.h"
#include "draw/trunks/shared_ends.h"

/* An edge of the new scene is the stretch of a user's edge between two of its vertices. */
typedef struct {
  int edge, first_step, last_step;
} EdgePart;

typedef struct {
  Scene scene; /* the user's, but each edge has the arrowheads of its twins too */
  const RowGraph *rows;
  int *twin;
  Junctions junctions;
  int *node_of;  /* by leader: the new node, or -1 for a via */
  int *trunk_of; /* by new node: the new edge that is a junction's trunk, or -1 */
  EdgePart *parts;
  int part_count, part_capacity;
  Trunks trunks;
} TrunkBuilder;

bool wants_trunks(const Scene *scene) {
  for (int e = 0; e < scene->edge_count; e++)
    if (seeks_trunk(scene, e) || scene->edges[e].ends[END_TAIL].same ||
        scene->edges[e].ends[END_HEAD].same)
      return true;
  return false;
}

static bool is_opposite(const TrunkBuilder *builder, int edge) {
  return builder->rows->graph.tail[edge] != builder->rows->graph.tail[builder->twin[edge]];
}

static void pool_twins(TrunkBuilder *builder) {
  SceneEdge *edges = builder->scene.edges;
  for (int e = 0; e < builder->scene.edge_count; e++) {
    if (builder->twin[e] == e) continue;
    SceneEdge *first = &edges[builder->twin[e]];
    first->weight += edges[e].weight;
    for (int end = END_TAIL; end <= END_HEAD; end++) {
      SceneEnd *kept = &first->ends[end ^ is_opposite(builder, e)];
      if (edges[e].ends[end].arrow > kept->arrow) *kept = edges[e].ends[end];
    }
  }
}

/* The user's nodes, the junctions, and then the ends of the clusters' sides. Returns how many. */
static int number_nodes(TrunkBuilder *builder) {
  const LevelGraph *graph = &builder->rows->graph;
  int count = 0, *node_of = builder->node_of = ints_filled(graph->vertex_count, -1);
  for (int v = 0; v < graph->vertex_count; v++)
    if (v < builder->scene.node_count || builder->junctions.trunk_way[v]) node_of[v] = count++;
  builder->trunks.scene.node_count = count;
  for (int v = builder->scene.node_count; v < graph->node_count; v++) node_of[v] = count++;
  builder->trunk_of = ints_filled(count, -1);
  return count;
}

static int leader_at(const TrunkBuilder *builder, int edge, int step) {
  return builder->junctions.leader[edge_vertex(&builder->rows->graph, edge, step)];
}

static int part_node(const TrunkBuilder *builder, EdgePart part, End end) {
  return builder
      ->node_of[leader_at(builder, part.edge, end == END_TAIL ? part.first_step : part.last_step)];
}

static int add_part(TrunkBuilder *builder, EdgePart part) {
  RESERVE(EdgePart, builder->parts, builder->part_capacity, builder->part_count + 1);
  builder->parts[builder->part_count] = part;
  return builder->part_count++;
}

/* The junction whose trunk this part is, or -1. */
static int junction_of(const TrunkBuilder *builder, EdgePart part) {
  int way = runs_backward(&builder->rows->graph, part.edge) ? -1 : 1;
  const int *trunk_way = builder->junctions.trunk_way;
  if (trunk_way[leader_at(builder, part.edge, part.first_step)] == way)
    return part_node(builder, part, END_TAIL);
  return trunk_way[leader_at(builder, part.edge, part.last_step)] == -way
             ? part_node(builder, part, END_HEAD)
             : -1;
}

static void cut_edge(TrunkBuilder *builder, int edge) {
  int last = via_count(&builder->rows->graph, edge) + 1;
  for (EdgePart part = {edge, 0, 1}; part.last_step <= last; part.last_step++) {
    if (part_node(builder, part, END_HEAD) < 0) continue;
    int junction = junction_of(builder, part),
        own = junction < 0 ? -1 : builder->trunk_of[junction];
    if (own < 0) own = add_part(builder, part);
    if (junction >= 0) builder->trunk_of[junction] = own;
    bool backwards =
        part_node(builder, builder->parts[own], END_TAIL) != part_node(builder, part, END_TAIL);
    int_list_push(&builder->trunks.steps, 2 * own + backwards);
    part.first_step = part.last_step;
  }
}

static void cut_edges(TrunkBuilder *builder) {
  Trunks *trunks = &builder->trunks;
  int *start = trunks->step_start = NEW(int, builder->scene.edge_count + 1);
  for (int e = 0; e < builder->scene.edge_count; e++) {
    int first = builder->twin[e];
    bool opposite = is_opposite(builder, e);
    if (first == e) cut_edge(builder, e);
    for (int i = 0; first != e && i < start[first + 1] - start[first]; i++)
      int_list_push(&trunks->steps,
                    trunks->steps.items[opposite ? start[first + 1] - 1 - i : start[first] + i] ^
                        opposite);
    start[e + 1] = trunks->steps.count;
  }
  trunks->scene.edge_count = builder->part_count;
  const LevelGraph *graph = &builder->rows->graph;
  for (int side = builder->scene.edge_count; side < graph->edge_count; side++)
    add_part(builder, (EdgePart){side, 0, via_count(graph, side) + 1});
}

static SceneEdge scene_edge_of(const TrunkBuilder *builder, EdgePart part) {
  SceneEdge edge = builder->scene.edges[part.edge];
  for (End end = END_TAIL; end <= END_HEAD; end++) {
    int node = part_node(builder, part, end);
    if (node < builder->scene.node_count) continue;
    edge.ends[end] = (SceneEnd){.node = node, .clipped = true};
    edge.labels[LABEL_TAIL + end] = (Size){0, 0};
  }
  if (junction_of(builder, part) >= 0)
    edge.labels[LABEL_MAIN] = edge.labels[LABEL_EXTERNAL] = (Size){0, 0};
  return edge;
}

/* A junction belongs to the cluster between whose sides it stands. */
static Clusters clusters_with_junctions(const TrunkBuilder *builder) {
  const Clusters *own = &builder->scene.clusters;
  const LevelGraph *graph = &builder->rows->graph;
  int *of_node = NEW(int, builder->trunks.scene.node_count);
  for (int i = 0, cluster = 0; i < graph->vertex_count; i++) {
    int v = graph->rows.items[i], side = cluster_side(builder->rows, v);
    if (side)
      cluster = side < 0 ? -side : own->parent[side];
    else if (builder->node_of[v] >= 0)
      of_node[builder->node_of[v]] = is_via(graph, v) ? cluster : own->of_node[v];
  }
  return clusters_new(own->count, COPY(int, own->parent, own->count), of_node);
}

static void build_scene(TrunkBuilder *builder) {
  Scene *scene = &builder->trunks.scene;
  int own_nodes = builder->scene.node_count;
  scene->arena = (Arena){0};
  scene->clusters = clusters_with_junctions(builder);
  scene->nodes = ARENA_NEW(&scene->arena, SceneNode, scene->node_count);
  for (int v = 0; v < scene->node_count; v++)
    scene->nodes[v] = v < own_nodes ? builder->scene.nodes[v] : (SceneNode){.invisible = true};
  scene->edges = ARENA_NEW(&scene->arena, SceneEdge, scene->edge_count);
  for (int e = 0; e < scene->edge_count; e++)
    scene->edges[e] = scene_edge_of(builder, builder->parts[e]);
  for (int e = 0; e < builder->scene.edge_count; e++)
    for (int i = builder->trunks.step_start[e]; i < builder->trunks.step_start[e + 1]; i++) {
      int part = builder->trunks.steps.items[i] / 2;
      if (builder->twin[e] == e && builder->parts[part].edge != e)
        scene->edges[part].weight += builder->scene.edges[e].weight;
    }
}

/* By new vertex, to be freed: the old one that it stands for. */
static int *old_vertices(const TrunkBuilder *builder, const LevelGraph *graph) {
  int *old = NEW(int, graph->vertex_count);
  for (int v = 0; v < builder->rows->graph.vertex_count; v++)
    if (builder->node_of[v] >= 0) old[builder->node_of[v]] = v;
  for (int e = 0; e < graph->edge_count; e++)
    for (int i = 0; i < via_count(graph, e); i++)
      old[graph->via_start[e] + i] =
          leader_at(builder, builder->parts[e].edge, builder->parts[e].first_step + 1 + i);
  return old;
}

static LevelGraph graph_of_parts(const TrunkBuilder *builder, int node_count) {
  const LevelGraph *old = &builder->rows->graph;
  int *tail = NEW(int, builder->part_count), *head = NEW(int, builder->part_count);
  int *level = NEW(int, node_count);
  for (int e = 0; e < builder->part_count; e++) {
    tail[e] = part_node(builder, builder->parts[e], END_TAIL);
    head[e] = part_node(builder, builder->parts[e], END_HEAD);
  }
  for (int v = 0; v < old->vertex_count; v++)
    if (builder->node_of[v] >= 0) level[builder->node_of[v]] = old->level[v];
  Digraph plain = digraph_new(node_count, builder->part_count, tail, head);
  LevelGraph graph = level_graph_new(&plain, STYLE_LAYERED, old->level_count, level);
  digraph_free(&plain);
  free(tail);
  free(head);
  free(level);
  return graph;
}

static void build_rows(TrunkBuilder *builder, int node_count) {
  const RowGraph *own = builder->rows;
  RowGraph *rows = &builder->trunks.rows;
  *rows = (RowGraph){.graph = graph_of_parts(builder, node_count),
                     .level_count = own->level_count,
                     .row_of_level = COPY(int, own->row_of_level, own->level_count)};
  int count = rows->graph.vertex_count, *old = old_vertices(builder, &rows->graph);
  double *key = NEW(double, count);
  for (int v = 0; v < count; v++) key[v] = own->graph.place[old[v]];
  level_graph_sort(&rows->graph, key);
  if (own->side) {
    rows->side = NEW(int, count);
    for (int v = 0; v < count; v++) rows->side[v] = own->side[old[v]];
    rows->spans = COPY(ClusterSpan, own->spans, builder->scene.clusters.count);
    for (int c = 1; c < builder->scene.clusters.count; c++) {
      rows->spans[c].left = builder->node_of[own->spans[c].left];
      rows->spans[c].right = builder->node_of[own->spans[c].right];
    }
  }
  free(old);
  free(key);
}

Trunks trunks_new(const Scene *scene, const RowGraph *rows) {
  TrunkBuilder builder = {
      .scene = *scene, .rows = rows, .twin = find_twins(scene), .trunks = {.scene = *scene}};
  builder.scene.edges = COPY(SceneEdge, scene->edges, scene->edge_count);
  pool_twins(&builder);
  builder.junctions = find_junctions(&builder.scene, rows, builder.twin);
  int node_count = number_nodes(&builder);
  cut_edges(&builder);
  build_scene(&builder);
  build_rows(&builder, node_count);
  number_shared_ends(&builder.trunks.scene, scene->node_count, &builder.trunks.rows.graph);
  junctions_free(&builder.junctions);
  free(builder.scene.edges);
  free(builder.twin);
  free(builder.node_of);
  free(builder.trunk_of);
  free(builder.parts);
  return builder.trunks;
}

void trunks_free(Trunks *trunks) {
  scene_free(&trunks->scene);
  row_graph_free(&trunks->rows);
  free(trunks->step_start);
  free(trunks->steps.items);
}
