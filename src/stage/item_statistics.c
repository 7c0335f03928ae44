#include "stage/item_statistics.h"

#include "base/numbers.h"
#include "dot/annotations.h"
#include "dot/label_text.h"
#include "dot/panels/view.h"
#include "graph/crossings.h"
#include "level/radial/centrality.h"
#include "select/cycles.h"

const char *const NODE_COLUMNS[] = {"graph",    "node",   "level",     "in",
                                    "out",      "degree", "closeness", "betweenness",
                                    "pagerank", "cycle",  "label",     NULL};
const char *const EDGE_COLUMNS[] = {"graph",     "tail",  "head",  "direction", "span",
                                    "crossings", "cycle", "label", NULL};

/* What the stages have decided, each within the panel that holds the node or the edge. */
typedef struct {
  int *level;
  const char **direction;
  int *span;
  int64_t *crossings;
} Decisions;

/* `source` gives the view's nodes and edges their numbers in the whole; NULL if it is the whole. */
static void read_decisions(Decisions *decided, const Document *view, const IntList *source,
                           int node_count) {
  if (!annotations_have_levels(view)) return;
  bool *placed, ordered = true;
  LevelGraph graph = annotations_read_partial_order(view, &placed);
  for (int v = 0; v < graph.vertex_count; v++) ordered &= placed[v];
  int64_t *crossings = ordered ? count_crossings_by_edge(&graph) : NULL;
  for (int v = 0; v < graph.node_count; v++) {
    int node = source ? source[KIND_NODE].items[v] : v;
    if (node >= 0 && node < node_count) decided->level[node] = graph.level[v];
  }
  for (int e = 0; e < graph.edge_count; e++) {
    int edge = source ? source[KIND_EDGE].items[e] : e;
    if (edge < 0) continue;
    decided->span[edge] = graph.segment_start[e + 1] - graph.segment_start[e];
    decided->direction[edge] = graph.tail[e] == graph.head[e] ? "loop"
                               : runs_backward(&graph, e)     ? "backward"
                               : decided->span[edge] == 0     ? "flat"
                                                              : "forward";
    if (crossings) decided->crossings[edge] = crossings[e];
  }
  level_graph_free(&graph);
  free(placed);
  free(crossings);
}

static Decisions decisions_of(const Document *document, Arena *arena) {
  int n = document->graph.node_count, m = document->graph.edge_count;
  Decisions decided = {ARENA_NEW(arena, int, n), ARENA_NEW(arena, const char *, m),
                       ARENA_NEW(arena, int, m), ARENA_NEW(arena, int64_t, m)};
  for (int v = 0; v < n; v++) decided.level[v] = UNDECIDED;
  for (int e = 0; e < m; e++) decided.crossings[e] = decided.span[e] = UNDECIDED;
  /* A view that is never stored changes nothing. */
  Panels panels = annotated_panels((Document *)document);
  if (panels.count == 1) read_decisions(&decided, document, NULL, n);
  for (int p = 0; p < panels.count && panels.count > 1; p++) {
    PanelView view = panel_view(&panels, p, NULL, WITH_LANES);
    read_decisions(&decided, view.part.document, view.part.source, n);
    panel_view_free(&view);
  }
  panels_free(&panels);
  return decided;
}

static void report_cycle(Report *report, int cycle) {
  report_count(report, cycle == NONE ? UNDECIDED : cycle + 1);
}

static void report_label(Report *report, const Document *document, Kind kind, int index) {
  Text label = {0};
  read_label_text(document, kind, index, &label);
  report_word(report, label.length ? label.bytes : NULL);
  text_free(&label);
}

void report_nodes(Report *report, const Document *document, const Search *search) {
  const Digraph *graph = &document->graph;
  if (graph->node_count == 0) return;
  Arena arena = {0};
  Decisions decided = decisions_of(document, &arena);
  int *cycle = number_cycles(graph, document->directed);
  /* A table is asked for more lightly than a picture, and mostly for its other columns. */
  Search sparing = *search;
  if (sparing.effort < MAX_EFFORT) sparing.effort = max_int(sparing.effort - 2, 0);
  search = &sparing;
  double *centralities[] = {closeness_centrality(graph, search),
                            betweenness_centrality(graph, search),
                            pagerank_centrality(graph, document->directed)};
  for (int v = 0; v < graph->node_count; v++) {
    int in = group_size(&graph->in, v), out = group_size(&graph->out, v);
    report_word(report, document->tables[KIND_GRAPH].names[0]);
    report_word(report, node_name(document, v));
    report_count(report, decided.level[v]);
    report_count(report, document->directed ? in : UNDECIDED);
    report_count(report, document->directed ? out : UNDECIDED);
    report_count(report, in + out);
    for (int i = 0; i < COUNT_OF(centralities); i++) report_fraction(report, centralities[i][v]);
    report_cycle(report, cycle[v]);
    report_label(report, document, KIND_NODE, v);
  }
  for (int i = 0; i < COUNT_OF(centralities); i++) free(centralities[i]);
  free(cycle);
  arena_free(&arena);
}

void report_edges(Report *report, const Document *document) {
  const Digraph *graph = &document->graph;
  Arena arena = {0};
  Decisions decided = decisions_of(document, &arena);
  int *cycle = number_cycles(graph, document->directed);
  for (int e = 0; e < graph->edge_count; e++) {
    int tail = graph->tail[e], head = graph->head[e];
    report_word(report, document->tables[KIND_GRAPH].names[0]);
    report_word(report, node_name(document, tail));
    report_word(report, node_name(document, head));
    report_word(report, decided.direction[e]);
    report_count(report, decided.span[e]);
    report_count(report, decided.crossings[e]);
    report_cycle(report, cycle[tail] == cycle[head] ? cycle[tail] : NONE);
    report_label(report, document, KIND_EDGE, e);
  }
  free(cycle);
  arena_free(&arena);
}
