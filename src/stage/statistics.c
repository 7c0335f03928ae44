#include "stage/statistics.h"

#include "base/numbers.h"
#include "dot/annotations.h"
#include "graph/crossings.h"
#include "stage/panels/by_panel.h"

const char *const GRAPH_COLUMNS[] = {"graph", "style", "nodes",    "edges",     "levels",
                                     "width", "span",  "backward", "crossings", "inter",
                                     "intra", "mixed", "inside",   "outside",   NULL};
const char *const *const FIGURE_NAMES = GRAPH_COLUMNS + 2;

static void count_leveling(const LevelGraph *graph, int64_t *figures) {
  int *nodes_on = NEW(int, graph->level_count), width = 0, backward = 0;
  for (int v = 0; v < graph->node_count; v++) {
    int nodes = ++nodes_on[graph->level[v]];
    width = max_int(width, nodes);
  }
  for (int e = 0; e < graph->edge_count; e++) backward += runs_backward(graph, e);
  free(nodes_on);
  figures[FIGURE_LEVELS] = graph->level_count;
  figures[FIGURE_WIDTH] = width;
  figures[FIGURE_SPAN] = graph->segment_count;
  figures[FIGURE_BACKWARD] = backward;
}

static void count_order(const LevelGraph *graph, int64_t *figures) {
  Crossings crossings = count_crossings(graph);
  figures[FIGURE_CROSSINGS] = total_crossings(crossings);
  figures[FIGURE_INTER] = crossings.inter;
  figures[FIGURE_INTRA] = crossings.intra;
  figures[FIGURE_MIXED] = crossings.mixed;
  if (graph->style != STYLE_CIRCULAR) return;
  figures[FIGURE_OUTSIDE] = count_arc_crossings(graph, true);
  figures[FIGURE_INSIDE] = crossings.intra - figures[FIGURE_OUTSIDE];
}

static Statistics statistics_of_panel(const Document *document) {
  Statistics statistics = {0};
  for (int i = 0; i < FIGURE_COUNT; i++) statistics.figures[i] = UNDECIDED;
  if (!annotations_have_levels(document)) return statistics;
  bool *placed, ordered = true;
  LevelGraph graph = annotations_read_partial_order(document, &placed);
  for (int v = 0; v < graph.vertex_count; v++) ordered &= placed[v];
  statistics.style = STYLE_NAMES[graph.style];
  count_leveling(&graph, statistics.figures);
  if (ordered) count_order(&graph, statistics.figures);
  level_graph_free(&graph);
  free(placed);
  return statistics;
}

/* Levels and width are those of the graph's own panel, and the counts are sums over all panels. */
static void add_panel(const Document *view, void *context) {
  Statistics *sum = context, own = statistics_of_panel(view);
  if (!sum->style) {
    *sum = own;
    return;
  }
  for (int i = FIGURE_SPAN; i < FIGURE_COUNT; i++)
    sum->figures[i] = own.figures[i] == UNDECIDED || sum->figures[i] == UNDECIDED
                          ? UNDECIDED
                          : sum->figures[i] + own.figures[i];
}

Statistics statistics_of(const Document *document) {
  Statistics statistics = {0};
  visit_panels(document, add_panel, &statistics);
  statistics.figures[FIGURE_NODES] = document->graph.node_count;
  statistics.figures[FIGURE_EDGES] = document->graph.edge_count;
  return statistics;
}

void report_graph(Report *report, const Document *document) {
  const Statistics statistics = statistics_of(document);
  report_word(report, document->tables[KIND_GRAPH].names[0]);
  report_word(report, statistics.style);
  for (int i = 0; i < FIGURE_COUNT; i++) report_count(report, statistics.figures[i]);
}
