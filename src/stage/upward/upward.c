#include "stage/upward/upward.h"

#include "base/message.h"
#include "base/numbers.h"
#include "base/text.h"
#include "dot/annotations.h"
#include "dot/edge_ordering.h"
#include "dot/ranks.h"
#include "dot/subgraphs.h"
#include "graph/crossings.h"
#include "level/layered/shortest_edges.h"
#include "sift/layered/ordering.h"
#include "stage/leveling/leveling.h"
#include "stage/ordering/ordering.h"
#include "stage/upward/layout.h"

typedef struct {
  const Digraph *graph;
  const Search *search;
  LevelWishes wishes;
  bool *reversed;
  int *level;         /* as sugi-level gives it without rank sets and clusters */
  LevelGraph layered; /* ordered only when asked for */
} UpwardInput;

static void warn_of_ignored(const Document *document, const LevelWishes *wishes) {
  static const char *const names[] = {"rank", "ordering", "clusters"};
  Clusters clusters = read_clusters(document, NULL);
  bool *out = NEW(bool, document->graph.node_count), *in = NEW(bool, document->graph.node_count);
  const bool ignored[] = {wishes->set_count > 0, read_edge_ordering(document, out, in),
                          has_clusters(&clusters)};
  int left = ignored[0] + ignored[1] + ignored[2];
  Text list = {0};
  for (int i = 0; i < COUNT_OF(names); i++) {
    if (!ignored[i]) continue;
    left--;
    text_add_format(&list, "%s%s", names[i], left == 0 ? "" : left == 1 ? " and " : ", ");
  }
  if (list.length)
    warning("the upward style ignores %s; for those, use sugi-level | sugi-sift",
            text_string(&list));
  text_free(&list);
  free(out);
  free(in);
  clusters_free(&clusters);
}

static void number_by_classes(const Precedence *precedence, int *height) {
  int classes = precedence->graph.node_count, *order = digraph_sorted(&precedence->graph);
  Groups members = groups_by_key(precedence->node_count, precedence->class_of, classes);
  for (int i = 0, next = 0; i < classes; i++)
    for (int k = members.start[order[i]]; k < members.start[order[i] + 1]; k++)
      height[members.items[k]] = next++;
  groups_free(&members);
  free(order);
}

/* Unless it is NULL, `height` gets a topological numbering of the edges that constrain. */
static int *plain_levels(const Digraph *flow, LevelWishes wishes, int root, const Search *search,
                         int *height) {
  int count = flow->node_count, *level = NEW(int, count);
  Clusters whole = clusters_new(1, ints_filled(1, -1), NEW(int, count));
  wishes.set_count = 0;
  Precedence precedence = precedence_new(flow, &wishes, &whole, root);
  /* A cycle of edges with minlen=0 makes one class of its nodes. */
  int *class_level = NEW(int, precedence.graph.node_count);
  shortest_edge_levels(&precedence, &whole, search, class_level);
  for (int v = 0; v < count; v++) level[v] = class_level[precedence.class_of[v]];
  if (height) number_by_classes(&precedence, height);
  free(class_level);
  precedence_free(&precedence);
  clusters_free(&whole);
  return level;
}

/* Directs every edge. The root may be -1. */
static UpwardInput upward_input_new(const Document *document, int root, const Search *search) {
  const Digraph *graph = &document->graph;
  UpwardInput input = {.graph = graph,
                       .search = search,
                       .wishes = read_level_wishes(document),
                       .reversed = NEW(bool, graph->edge_count)};
  warn_of_ignored(document, &input.wishes);
  Digraph flow = flow_from_root(document, root);
  int *height = NEW(int, graph->node_count);
  const int *level = input.level = plain_levels(&flow, input.wishes, root, search, height);
  for (int e = 0; e < graph->edge_count; e++) {
    int tail = graph->tail[e], head = graph->head[e];
    input.reversed[e] =
        level[tail] != level[head] ? level[tail] > level[head] : height[tail] > height[head];
    /* Now that it has a direction, a loose edge needs a level like any other, but pulls at none. */
    if (!input.wishes.constrains[e]) input.wishes.weight[e] = input.wishes.min_length[e] = 0;
    input.wishes.constrains[e] = true;
    input.wishes.min_length[e] = max_int(input.wishes.min_length[e], 1);
  }
  free(height);
  digraph_free(&flow);
  return input;
}

static void part_flat_edges(UpwardInput *input) {
  const Digraph *graph = input->graph;
  int *tail = NEW(int, graph->edge_count), *head = NEW(int, graph->edge_count);
  bool any = false;
  for (int e = 0; e < graph->edge_count; e++) {
    tail[e] = input->reversed[e] ? graph->head[e] : graph->tail[e];
    head[e] = digraph_other_end(graph, e, tail[e]);
    any |= tail[e] != head[e] && input->level[tail[e]] == input->level[head[e]];
  }
  if (any) {
    Digraph flow = digraph_new(graph->node_count, graph->edge_count, tail, head);
    free(input->level);
    input->level = plain_levels(&flow, input->wishes, -1, input->search, NULL);
    digraph_free(&flow);
  }
  free(tail);
  free(head);
}

static void sift_plainly(LevelGraph *graph, bool from_its_order, const Search *search) {
  bool *fixed = NEW(bool, graph->level_count), *placed = NEW(bool, graph->vertex_count);
  for (int v = 0; v < graph->vertex_count; v++) placed[v] = from_its_order;
  const SiftOptions options = {
      .weights = EQUAL_WEIGHTS, .fixed = fixed, .placed = placed, .search = *search};
  sift_levels(graph, &options, &(EdgeWishes){0});
  free(fixed);
  free(placed);
}

static const LevelGraph *layered_drawing(void *context) {
  UpwardInput *input = context;
  if (input->layered.level) return &input->layered;
  part_flat_edges(input);
  int level_count = 0;
  for (int v = 0; v < input->graph->node_count; v++)
    level_count = max_int(level_count, input->level[v] + 1);
  input->layered = level_graph_new(input->graph, STYLE_LAYERED, level_count, input->level);
  sift_plainly(&input->layered, false, input->search);
  return &input->layered;
}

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
  Text start = {0};
  text_add_format(&start, "planarization won, %d edge%s left out", report->left_out,
                  report->left_out == 1 ? "" : "s");
  note("%s: %s, %lld crossing%s, fallback used in %lld of %lld insertions", name,
       report->layered_won ? "the layered start won" : text_string(&start), crossings,
       crossings == 1 ? "" : "s", (long long)report->fallbacks, (long long)report->insertions);
  text_free(&start);
}

void lay_out_upward(Document *document, const Search *search, void *context) {
  const UpwardSettings *settings = context;
  int root = settings->root ? document_find_node(document, settings->root) : -1;
  if (settings->root && root < 0) fail("--root: there is no node \"%s\"", settings->root);
  UpwardInput input = upward_input_new(document, root, search);
  const UpwardProblem problem = {.graph = input.graph,
                                 .reversed = input.reversed,
                                 .min_length = input.wishes.min_length,
                                 .weight = input.wishes.weight,
                                 .layered = layered_drawing,
                                 .context = &input};
  const UpwardOptions options = {settings->runs, !settings->no_refine, *search};
  UpwardReport report;
  LevelGraph graph = upward_layout(&problem, &options, &report);
  measure_port_offsets(document, &graph);
  /* A planarization knows no ports. Sifting from its order does, and never makes it worse. */
  if (graph.tail_port && options.refine) sift_plainly(&graph, true, search);
  tell(document, search, &graph, &report);
  annotations_write_levels(document, STYLE_LAYERED, graph.level_count, graph.level);
  annotations_write_order(document, &graph);
  Clusters clusters = read_clusters(document, NULL);
  if (has_clusters(&clusters)) document_set_everywhere(document, "sugi_clusters", "ignored");
  clusters_free(&clusters);
  level_graph_free(&graph);
  level_wishes_free(&input.wishes);
  free(input.reversed);
  free(input.level);
  if (input.layered.level) level_graph_free(&input.layered);
}
