#include "stage/upward/layout.h"

#include "base/numbers.h"
#include "graph/components.h"
#include "refine/sweep/layering.h"
#include "refine/sweep/pieces.h"
#include "stage/upward/budget.h"

enum {
  MOST_EDGES_SHARING = 10000,
  NODES_FOR_HEIGHT = 10 /* a level costs as much as lengthening one edge for every so many */
};

/* A connected part of the problem, acyclic and with its own numbers. */
typedef struct {
  const int *node, *edge; /* in the whole graph */
  Digraph graph;
  int *min_length;
  int64_t *weight;
} Component;

typedef struct {
  const UpwardProblem *problem;
  const UpwardOptions *options;
  UpwardReport *report;
  Groups nodes, edges; /* of each component, without self-loops */
  int *local;          /* each node's number in its component */
  int *level;
  double *node_key; /* left to right over all components */
  double key_count;
  int *via_start; /* by edge, into via_keys */
  double *via_keys;
  int via_count, via_capacity;
} UpwardLayout;

/* Edges share the work, but each keeps enough for a small piece in a huge graph. */
static int64_t work_share(const UpwardLayout *layout, int edge_count) {
  int sharing = min_int(layout->problem->graph->edge_count, MOST_EDGES_SHARING);
  return budget_of(&layout->options->search).work / sharing * min_int(edge_count, sharing);
}

static int group_components(UpwardLayout *layout) {
  const Digraph *graph = layout->problem->graph;
  int *of_node = NEW(int, graph->node_count), *of_edge = NEW(int, graph->edge_count);
  int count = connected_components(graph, of_node);
  for (int e = 0; e < graph->edge_count; e++)
    of_edge[e] = graph->tail[e] == graph->head[e] ? NONE : of_node[graph->tail[e]];
  layout->nodes = groups_by_key(graph->node_count, of_node, count);
  layout->edges = groups_by_key(graph->edge_count, of_edge, count);
  free(of_node);
  free(of_edge);
  return count;
}

static Component component_new(const UpwardLayout *layout, int index) {
  const UpwardProblem *problem = layout->problem;
  int node_count = group_size(&layout->nodes, index),
      edge_count = group_size(&layout->edges, index);
  Component part = {.node = layout->nodes.items + layout->nodes.start[index],
                    .edge = layout->edges.items + layout->edges.start[index],
                    .min_length = NEW(int, edge_count),
                    .weight = NEW(int64_t, edge_count)};
  int *ends[2] = {NEW(int, edge_count), NEW(int, edge_count)};
  for (int v = 0; v < node_count; v++) layout->local[part.node[v]] = v;
  for (int i = 0; i < edge_count; i++) {
    int edge = part.edge[i];
    ends[problem->reversed[edge]][i] = layout->local[problem->graph->tail[edge]];
    ends[!problem->reversed[edge]][i] = layout->local[problem->graph->head[edge]];
    part.min_length[i] = problem->min_length[edge];
    part.weight[i] = problem->weight[edge];
  }
  part.graph = digraph_new(node_count, edge_count, ends[TAIL], ends[HEAD]);
  free(ends[TAIL]);
  free(ends[HEAD]);
  return part;
}

/* A piece of two nodes is a bundle of paths. */
static void sweep_bundle(const Digraph *graph, Sweep *sweep) {
  sweep->node_count = 2;
  sweep->count = 0;
  sweep_push(sweep, (Event){graph->tail[0], 0, {0, graph->edge_count}});
  sweep_push(sweep, (Event){graph->head[0], 0, {graph->edge_count, 0}});
}

static bool sweep_component(UpwardLayout *layout, const Component *component, Sweep *whole) {
  Pieces pieces = pieces_new(&component->graph);
  Sweep sweep = {0};
  bool drawn = true;
  for (int i = 0; drawn && i < pieces.count; i++) {
    Piece piece = pieces_next(&pieces);
    const RunRequest request = {&piece.graph, layout->options,
                                work_share(layout, group_size(&pieces.edges, i))};
    if (piece.graph.node_count == 2)
      sweep_bundle(&piece.graph, &sweep);
    else
      drawn = best_of_runs(&request, &sweep, layout->report);
    if (drawn) pieces_give_back(&pieces, &piece, &sweep);
    piece_free(&piece);
  }
  if (drawn) *whole = pieces_assemble(&pieces);
  sweep_free(&sweep);
  pieces_free(&pieces);
  return drawn;
}

static void record_layering(UpwardLayout *layout, const Component *part, const Layering *layering) {
  const Digraph *graph = &part->graph;
  Order order = layering_order(layering, graph);
  for (int v = 0; v < graph->node_count; v++) {
    layout->level[part->node[v]] = layering->level[v];
    layout->node_key[part->node[v]] = layout->key_count + order.node_key[v];
  }
  RESERVE(double, layout->via_keys, layout->via_capacity,
          layout->via_count + order.via_start[graph->edge_count]);
  for (int e = 0; e < graph->edge_count; e++) {
    int first = order.via_start[e], last = order.via_start[e + 1] - 1;
    bool reversed = layout->problem->reversed[part->edge[e]];
    layout->via_start[part->edge[e]] = layout->via_count;
    for (int i = 0; i <= last - first; i++)
      layout->via_keys[layout->via_count++] =
          layout->key_count + order.via_key[reversed ? last - i : first + i];
  }
  layout->key_count += order.key_count;
  order_free(&order);
}

static void layer_component(UpwardLayout *layout, const Component *part, const Sweep *sweep) {
  Random random = random_seeded(layout->options->search.seed, 0);
  Layering layering = {0};
  layering_compute(&layering,
                   &(WeightedDag){&part->graph, part->min_length, part->weight,
                                  part->graph.node_count / NODES_FOR_HEIGHT + 1},
                   sweep, &random);
  record_layering(layout, part, &layering);
  layering_free(&layering);
}

static bool lay_out_component(UpwardLayout *layout, int index) {
  if (group_size(&layout->nodes, index) == 1) {
    layout->node_key[layout->nodes.items[layout->nodes.start[index]]] = layout->key_count++;
    return true;
  }
  Component part = component_new(layout, index);
  Sweep sweep = {0};
  bool drawn = sweep_component(layout, &part, &sweep);
  if (drawn) layer_component(layout, &part, &sweep);
  sweep_free(&sweep);
  digraph_free(&part.graph);
  free(part.min_length);
  free(part.weight);
  return drawn;
}

static LevelGraph ordered_graph(const UpwardLayout *layout) {
  const Digraph *graph = layout->problem->graph;
  int level_count = 0;
  for (int v = 0; v < graph->node_count; v++)
    level_count = max_int(level_count, layout->level[v] + 1);
  LevelGraph result = level_graph_new(graph, STYLE_LAYERED, level_count, layout->level);
  double *key =
      RESIZE(double, COPY(double, layout->node_key, graph->node_count), result.vertex_count);
  for (int e = 0; e < graph->edge_count; e++)
    for (int i = 0; i < via_count(&result, e); i++)
      key[result.via_start[e] + i] = layout->via_keys[layout->via_start[e] + i];
  level_graph_sort(&result, key);
  free(key);
  return result;
}

LevelGraph upward_layout(const UpwardProblem *problem, const UpwardOptions *options,
                         UpwardReport *report) {
  const Digraph *graph = problem->graph;
  UpwardLayout layout = {.problem = problem,
                         .options = options,
                         .report = report,
                         .local = NEW(int, graph->node_count),
                         .level = NEW(int, graph->node_count),
                         .node_key = NEW(double, graph->node_count),
                         .via_start = NEW(int, graph->edge_count)};
  *report = (UpwardReport){0};
  int count = group_components(&layout);
  bool drawn = true;
  for (int i = 0; drawn && i < count; i++) drawn = lay_out_component(&layout, i);
  LevelGraph result = drawn ? ordered_graph(&layout) : (LevelGraph){0};
  groups_free(&layout.nodes);
  groups_free(&layout.edges);
  free(layout.local);
  free(layout.level);
  free(layout.node_key);
  free(layout.via_start);
  free(layout.via_keys);
  return result;
}
