#include "draw/folds/strips.h"

#define STUB_SIDE 0.5

typedef struct {
  const Scene *scene;
  const LevelGraph *graph;
  int *number;         /* by vertex of the whole: its node in the present strip */
  int *edge_number;    /* by edge of the whole: the same, or NONE */
  int *cluster_number; /* by cluster; 0 until a strip has it */
  int *label_level;    /* by edge: its main label stands in the gap after this level */
  int first, last;     /* the levels of the present strip, those of its stubs included */
} StripCutter;

static Flow opposite_flow(Flow flow) { return (Flow)((flow + 2) % 4); }

static void take_cluster(const StripCutter *cutter, int cluster, Strip *strip) {
  for (int c = cluster; c > 0 && !cutter->cluster_number[c];
       c = cutter->scene->clusters.parent[c]) {
    cutter->cluster_number[c] = 1;
    int_list_push(&strip->clusters, c);
  }
}

static int by_number(const void *a, const void *b) { return *(const int *)a - *(const int *)b; }

static void sort_numbers(IntList *list) {
  if (list->count) qsort(list->items, (size_t)list->count, sizeof *list->items, by_number);
}

static void take_edges_of(const StripCutter *cutter, const Groups *edges, int at, bool are_segments,
                          Strip *strip) {
  for (int k = edges->start[at]; k < edges->start[at + 1]; k++) {
    int e = are_segments ? cutter->graph->segments[edges->items[k]].edge : edges->items[k];
    if (cutter->edge_number[e] == NONE) int_list_push(&strip->edges, cutter->edge_number[e] = e);
  }
}

static void list_members(const StripCutter *cutter, const Groups *out_edges, Strip *strip) {
  const LevelGraph *graph = cutter->graph;
  int_list_push(&strip->clusters, 0);
  for (int i = graph->rows.start[cutter->first]; i < graph->rows.start[cutter->last + 1]; i++) {
    int v = graph->rows.items[i];
    if (graph->level[v] < cutter->last) take_edges_of(cutter, &graph->down, v, true, strip);
    if (is_via(graph, v)) continue;
    int_list_push(&strip->nodes, v);
    take_edges_of(cutter, out_edges, v, false, strip);
    take_cluster(cutter, cutter->scene->clusters.of_node[v], strip);
  }
  sort_numbers(&strip->nodes);
  sort_numbers(&strip->edges);
  sort_numbers(&strip->clusters);
  for (int i = 0; i < strip->nodes.count; i++) cutter->number[strip->nodes.items[i]] = i;
  for (int i = 0; i < strip->edges.count; i++) cutter->edge_number[strip->edges.items[i]] = i;
  for (int i = 0; i < strip->clusters.count; i++)
    cutter->cluster_number[strip->clusters.items[i]] = i;
}

/* The step of the whole edge at which its part in the strip has this end. */
static int step_of_end(const StripCutter *cutter, int edge, End end) {
  const LevelGraph *graph = cutter->graph;
  int level = graph->level[end == END_TAIL ? graph->tail[edge] : graph->head[edge]];
  int within = min_int(max_int(level, cutter->first), cutter->last);
  if (within == level) return end == END_TAIL ? 0 : via_count(graph, edge) + 1;
  return abs(within - graph->level[graph->tail[edge]]);
}

/* Appends them to `vertices`. */
static void add_stubs(const StripCutter *cutter, int side, IntList *vertices, Strip *strip) {
  const LevelGraph *graph = cutter->graph;
  int level = side == STRIP_START ? cutter->first : cutter->last;
  for (int i = 0; i < level_width(graph, level); i++) {
    int via = level_row(graph, level)[i], e = edge_of_via(graph, via);
    cutter->number[via] = vertices->count;
    int_list_push(vertices, via);
    int_list_push(&strip->stubs[side],
                  2 * cutter->edge_number[e] + (runs_backward(graph, e) == (side == STRIP_START)));
  }
}

static SceneEdge edge_in_strip(const StripCutter *cutter, int e, Flow flow) {
  const LevelGraph *graph = cutter->graph;
  SceneEdge edge = cutter->scene->edges[e];
  for (End end = END_TAIL; end <= END_HEAD; end++) {
    int vertex = edge_vertex(graph, e, step_of_end(cutter, e, end));
    edge.ends[end].cluster = cutter->cluster_number[edge.ends[end].cluster];
    edge.ends[end].node = cutter->number[vertex];
    if (!is_via(graph, vertex)) continue;
    Point inward = to_page(flow, (Point){0, graph->level[vertex] == cutter->first ? 1 : -1});
    Box field = box_around((Point){0, 0}, (Size){STUB_SIDE, STUB_SIDE});
    edge.ends[end] =
        (SceneEnd){cutter->number[vertex],
                   {true, point_scale(inward, STUB_SIDE / 2), inward, field, .is_passage = true},
                   .clipped = true};
    edge.labels[LABEL_TAIL + end] = (Size){0, 0};
  }
  int level = cutter->label_level[e];
  if (level != NONE && (level < cutter->first || level >= cutter->last))
    edge.labels[LABEL_MAIN] = edge.labels[LABEL_EXTERNAL] = (Size){0, 0};
  edge.floating_label = (Size){0, 0};
  return edge;
}

static void build_strip_scene(const StripCutter *cutter, int node_count, Strip *strip) {
  const Scene *whole = cutter->scene;
  Scene *scene = &strip->scene;
  *scene = *whole;
  scene->arena = (Arena){0};
  scene->ratio = (Size){0, 0};
  if (strip->way < 0) scene->flow = opposite_flow(whole->flow);
  int clusters = strip->clusters.count, *parent = NEW(int, clusters),
      *of_node = NEW(int, node_count);
  scene->nodes = ARENA_NEW(&scene->arena, SceneNode, scene->node_count = node_count);
  for (int v = 0; v < node_count; v++) {
    scene->nodes[v] = (SceneNode){.outline.size = {STUB_SIDE, STUB_SIDE}, .invisible = true};
    if (v >= strip->nodes.count) continue;
    scene->nodes[v] = whole->nodes[strip->nodes.items[v]];
    of_node[v] = cutter->cluster_number[whole->clusters.of_node[strip->nodes.items[v]]];
  }
  scene->edges = ARENA_NEW(&scene->arena, SceneEdge, scene->edge_count = strip->edges.count);
  for (int e = 0; e < scene->edge_count; e++)
    scene->edges[e] = edge_in_strip(cutter, strip->edges.items[e], scene->flow);
  scene->frames = ARENA_NEW(&scene->arena, SceneFrame, clusters);
  parent[0] = NONE;
  for (int c = 1; c < clusters; c++) {
    scene->frames[c] = whole->frames[strip->clusters.items[c]];
    parent[c] = cutter->cluster_number[whole->clusters.parent[strip->clusters.items[c]]];
  }
  scene->clusters = clusters_new(clusters, parent, of_node);
}

static void build_strip_graph(const StripCutter *cutter, const IntList *vertices, Strip *strip) {
  const LevelGraph *whole = cutter->graph;
  int count = strip->edges.count, *tail = NEW(int, 2 * count), *head = tail + count;
  int *level = NEW(int, vertices->count);
  for (int e = 0; e < count; e++) {
    tail[e] = strip->scene.edges[e].ends[END_TAIL].node;
    head[e] = strip->scene.edges[e].ends[END_HEAD].node;
  }
  for (int v = 0; v < vertices->count; v++)
    level[v] = whole->level[vertices->items[v]] - cutter->first;
  LevelGraph *graph = &strip->graph;
  *graph = level_graph_new(&(Digraph){vertices->count, count, tail, head, {0}, {0}}, STYLE_LAYERED,
                           cutter->last - cutter->first + 1, level);
  double *key = NEW(double, graph->vertex_count);
  for (int v = 0; v < vertices->count; v++) key[v] = strip->way * whole->place[vertices->items[v]];
  if (whole->tail_port) {
    graph->tail_port = NEW(int, count);
    graph->head_port = NEW(int, count);
  }
  for (int e = 0; e < count; e++) {
    int source = strip->edges.items[e], first = step_of_end(cutter, source, END_TAIL) + 1;
    for (int i = 0; i < via_count(graph, e); i++)
      key[graph->via_start[e] + i] =
          strip->way * whole->place[edge_vertex(whole, source, first + i)];
    if (whole->tail_port && tail[e] < strip->nodes.count)
      graph->tail_port[e] = whole->tail_port[source];
    if (whole->tail_port && head[e] < strip->nodes.count)
      graph->head_port[e] = whole->head_port[source];
  }
  level_graph_sort(graph, key);
  free(key);
  free(level);
  free(tail);
}

static Strip cut_strip(StripCutter *cutter, const Fold *folds, const Groups *out_edges, int way) {
  const LevelGraph *graph = cutter->graph;
  Strip strip = {.way = way};
  /* A cut that no edge passes needs no level. */
  cutter->first += folds[cutter->first] && level_width(graph, cutter->first) == 0;
  cutter->last -= folds[cutter->last] && level_width(graph, cutter->last) == 0;
  list_members(cutter, out_edges, &strip);
  IntList vertices = {COPY(int, strip.nodes.items, strip.nodes.count), strip.nodes.count,
                      strip.nodes.count};
  if (folds[cutter->first]) add_stubs(cutter, STRIP_START, &vertices, &strip);
  if (folds[cutter->last]) add_stubs(cutter, STRIP_END, &vertices, &strip);
  build_strip_scene(cutter, vertices.count, &strip);
  build_strip_graph(cutter, &vertices, &strip);
  strip.drawing = drawing_new(&strip.scene);
  for (int i = 0; i < strip.edges.count; i++) cutter->edge_number[strip.edges.items[i]] = NONE;
  free(vertices.items);
  return strip;
}

/* The middle of each edge that passes a level; the others lie within one strip. */
static int *levels_of_labels(const LevelGraph *graph) {
  int *level = ints_filled(graph->edge_count, NONE);
  for (int e = 0; e < graph->edge_count; e++)
    if (via_count(graph, e) > 0)
      level[e] =
          graph->level[graph->segments[graph->segment_start[e] + via_count(graph, e) / 2].upper];
  return level;
}

Strip *cut_into_strips(const Scene *scene, const LevelGraph *graph, const Fold *folds, int *count) {
  StripCutter cutter = {scene,
                        graph,
                        NEW(int, graph->vertex_count),
                        ints_filled(graph->edge_count, NONE),
                        NEW(int, scene->clusters.count),
                        .label_level = levels_of_labels(graph)};
  Groups out_edges = groups_by_key(graph->edge_count, graph->tail, graph->node_count);
  Strip *strips = NULL;
  *count = 0;
  for (int first = 0, last = 1, way = 1, capacity = 0; last < graph->level_count; last++) {
    if (!folds[last] && last + 1 < graph->level_count) continue;
    RESERVE(Strip, strips, capacity, *count + 1);
    cutter.first = first;
    cutter.last = first = last;
    strips[(*count)++] = cut_strip(&cutter, folds, &out_edges, way);
    if (folds[last] == FOLD_TURN) way = -way;
  }
  groups_free(&out_edges);
  free(cutter.number);
  free(cutter.edge_number);
  free(cutter.cluster_number);
  free(cutter.label_level);
  return strips;
}

void strip_free(Strip *strip) {
  scene_free(&strip->scene);
  level_graph_free(&strip->graph);
  drawing_free(&strip->drawing);
  free(strip->nodes.items);
  free(strip->edges.items);
  free(strip->clusters.items);
  free(strip->stubs[STRIP_START].items);
  free(strip->stubs[STRIP_END].items);
}
