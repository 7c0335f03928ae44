#include "base/message.h"
#include "cmd/tool.h"
#include "dot/annotations.h"
#include "dot/subgraphs.h"
#include "graph/crossings.h"
#include "sift/layered/ordering.h"
#include "stage/ordering/ordering.h"
#include "stage/upward/input.h"

enum { MAX_RUNS = 100000 };

typedef struct {
  int runs;
  bool no_refine;
  const char *root;
} Settings;

static void tell(const Document *document, const Search *search, const LevelGraph *graph,
                 const UpwardReport *report) {
  const char *name = document_describe(document, KIND_GRAPH, 0);
  if (report->cut_short && search_expired(search))
    warning("%s: the time limit ended the search; the result is no worse than a layered one", name);
  else if (report->cut_short)
    warning("%s is too large for --effort=%d; the result is no worse than a layered one", name,
            search->effort);
  if (!message_is_verbose()) return;
  long long crossings = total_crossings(count_crossings(graph));
  note("%s: %d edge%s left out, %lld crossing%s, fallback used in %lld of %lld insertions", name,
       report->left_out, report->left_out == 1 ? "" : "s", crossings, crossings == 1 ? "" : "s",
       (long long)report->fallbacks, (long long)report->insertions);
}

static void write_result(Document *document, const LevelGraph *graph) {
  annotations_write_levels(document, STYLE_LAYERED, graph->level_count, graph->level);
  annotations_write_order(document, graph);
  Clusters clusters = read_clusters(document, NULL);
  if (has_clusters(&clusters)) document_set_everywhere(document, "sugi_clusters", "ignored");
  clusters_free(&clusters);
}

/* A planarization knows no ports. Sifting from its order does, and never makes it worse. */
static void sift_by_ports(LevelGraph *graph, const Search *search) {
  bool *fixed = NEW(bool, graph->level_count), *placed = NEW(bool, graph->vertex_count);
  for (int v = 0; v < graph->vertex_count; v++) placed[v] = true;
  const SiftOptions options = {
      .weights = EQUAL_WEIGHTS, .fixed = fixed, .placed = placed, .search = *search};
  sift_levels(graph, &options, &(EdgeWishes){0});
  free(fixed);
  free(placed);
}

static void transform(Document *document, const Search *search, void *context) {
  const Settings *settings = context;
  int root = settings->root ? document_find_node(document, settings->root) : -1;
  if (settings->root && root < 0) fail("--root: there is no node \"%s\"", settings->root);
  UpwardInput input = upward_input_new(document, root, search);
  const UpwardProblem problem = upward_problem(&input);
  const UpwardOptions options = {settings->runs, !settings->no_refine, *search};
  UpwardReport report;
  LevelGraph graph = upward_layout(&problem, &options, &report);
  measure_port_offsets(document, &graph);
  if (graph.tail_port && options.refine) sift_by_ports(&graph, search);
  tell(document, search, &graph, &report);
  write_result(document, &graph);
  level_graph_free(&graph);
  upward_input_free(&input);
}

int main(int argc, char **argv) {
  Settings settings = {0};
  const Option options[] = {
      {"runs", 0, OPTION_INTEGER, "N", "random runs, of which the best is kept", &settings.runs,
       .low = 1, .high = MAX_RUNS},
      {"no-refine", 0, OPTION_FLAG, NULL, "move no node after the runs",
       .target = &settings.no_refine},
      {"root", 0, OPTION_TEXT, "NODE", "the node where the flow starts", .target = &settings.root},
      {0}};
  const Tool tool = {.name = "sugi-upward",
                     .summary = "Levels and orders a graph at once, for the fewest crossings.",
                     .options = options,
                     .searches = true,
                     .settings = &settings,
                     .transform = transform};
  return tool_run(&tool, argc, argv);
}
