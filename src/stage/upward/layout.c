#include "stage/upward/layout.h"

#include "base/numbers.h"
#include "graph/components.h"
#include "graph/crossings.h"
#include "refine/sweep/compaction.h"
#include "refine/sweep/layered_start.h"
#include "stage/upward/budget.h"

enum {
  MOST_EDGES_SHARING = 10000,
  COMPACTION_SHARE = 4, /* it gets one part in so many, on top of the search's work */
  MOST_GROWTH = 2       /* in levels, of a drawing that starts from the layered one */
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
  const LevelGraph *layered; /* once a piece has needed it */
  Groups nodes, edges;       /* of each component, without self-loops */
  int *local;                /* each node's number in its component */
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

/* A piece, and where it lies in the whole graph. */
typedef struct {
  UpwardLayout *layout;
  LayeredStart start;
  Piece piece;
} PlacedPiece;

static bool layered_sweep(void *context, int64_t most, Sweep *sweep) {
  PlacedPiece *part = context;
  const UpwardProblem *problem = part->layout->problem;
  part->start.layered = part->layout->layered = problem->layered(problem->context);
  return sweep_from_layered(&part->start, &part->piece, most, sweep);
}

static RunOutcome sweep_component(UpwardLayout *layout, const Component *component, Sweep *whole) {
  Pieces pieces = pieces_new(&component->graph);
  PlacedPiece part = {layout, .start = {NULL, component->node, component->edge, &pieces}};
  Sweep sweep = {0};
  bool drawn = true, layered = false;
  for (int i = 0; drawn && i < pieces.count; i++) {
    part.piece = pieces_next(&pieces);
    const RunRequest request = {&part.piece.graph, layout->options,
                                work_share(layout, group_size(&pieces.edges, i)), layered_sweep,
                                &part};
    RunOutcome outcome = RUNS_ENDED;
    if (request.dag->node_count == 2)
      sweep_bundle(request.dag, &sweep);
    else
      outcome = best_of_runs(&request, &sweep, layout->report);
    drawn = outcome != RUNS_FAILED;
    layered |= outcome == RUNS_BEATEN;
    if (drawn) pieces_give_back(&pieces, &part.piece, &sweep);
    piece_free(&part.piece);
  }
  if (drawn) *whole = pieces_assemble(&pieces);
  sweep_free(&sweep);
  pieces_free(&pieces);
  return !drawn ? RUNS_FAILED : layered ? RUNS_BEATEN : RUNS_ENDED;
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

static void layer_component(UpwardLayout *layout, const Component *part, Sweep *sweep,
                            RunOutcome outcome) {
  const UpwardOptions *options = layout->options;
  const WeightedDag dag = {&part->graph, part->min_length, part->weight};
  Budget budget = budget_of(&options->search);
  MoveSchedule schedule = {.work = work_share(layout, part->graph.edge_count),
                           .search = &options->search};
  Layering layering = {0};
  bool anneals = options->refine && outcome == RUNS_BEATEN;
  schedule.rounds = anneals ? budget.rounds : options->refine ? budget.compaction_rounds : 0;
  if (!anneals) schedule.work /= COMPACTION_SHARE;
  int level_limit = anneals ? MOST_GROWTH * layout->layered->level_count : 0;
  bool settled = anneal_on_levels(&dag, sweep, schedule, level_limit, &layering);
  layout->report->cut_short |= anneals && !settled;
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
  RunOutcome outcome = sweep_component(layout, &part, &sweep);
  layout->report->layered_won |= outcome == RUNS_BEATEN;
  if (outcome != RUNS_FAILED) layer_component(layout, &part, &sweep, outcome);
  sweep_free(&sweep);
  digraph_free(&part.graph);
  free(part.min_length);
  free(part.weight);
  return outcome != RUNS_FAILED;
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

/* Makes the result the layered drawing, unless it is `drawn` already with no more crossings. */
static bool fall_back(const UpwardProblem *problem, bool drawn, LevelGraph *result) {
  const LevelGraph *layered = problem->layered(problem->context);
  if (drawn && count_crossings(result).inter <= count_crossings(layered).inter) return false;
  if (drawn) level_graph_free(result);
  *result = level_graph_new(problem->graph, STYLE_LAYERED, layered->level_count, layered->level);
  level_graph_set_places(result, layered->place);
  return true;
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
  report->cut_short |= !drawn;
  if (report->cut_short || layout.layered)
    report->layered_won |= fall_back(problem, drawn, &result);
  groups_free(&layout.nodes);
  groups_free(&layout.edges);
  free(layout.local);
  free(layout.level);
  free(layout.node_key);
  free(layout.via_start);
  free(layout.via_keys);
  return result;
}
