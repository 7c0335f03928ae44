#include "stage/upward/upward.h"

#include "base/message.h"
#include "base/numbers.h"
#include "base/text.h"
#include "dot/annotations.h"
#include "dot/edge_ordering.h"
#include "dot/page.h"
#include "dot/pins.h"
#include "dot/ranks.h"
#include "dot/subgraphs.h"
#include "dot/writing/overrides.h"
#include "graph/crossings.h"
#include "sift/layered/ordering.h"
#include "stage/leveling/leveling.h"
#include "stage/ordering/ordering.h"
#include "stage/upward/budget.h"
#include "stage/upward/input.h"
#include "stage/upward/layout.h"

enum {
  EDGES_FOR_LAYERED = 300, /* with more, the layered start may well beat the runs */
  LOOSE_GROWTH = 3,        /* of the layered start's levels */
  LARGE_GROWTH = 2,        /* with that many edges, its search fills any height and gains nothing */
  /* The layered start of a graph with so many edges gets the usual work of refining, and that of a
   * smaller one as much in all, but at most MOST_WORK_FACTOR times its own. */
  EDGES_FOR_USUAL_WORK = 15000,
  MOST_WORK_FACTOR = 5,
  MOST_SETTLING_RUNS = 2,
};
static const double SETTLING_WORK_FACTOR = 0.7, TRIAL_WORK_FACTOR = 0.4;
/* Of the layered start before and after its trial, as multiples of the planarization's. */
static const double HOPELESS_COST = 1.9, PROMISING_COST = 1.2;

typedef struct {
  Document *document;
  const UpwardSettings *settings;
  const Search *search;
  int root;
  UpwardReport report;
  bool layered_won;
} UpwardJob;

/* Names the wishes that a planarization cannot honour. */
static void list_constraints(const Document *document, Text *list) {
  static const char *const names[] = {"rank", "ordering", "clusters"};
  LevelWishes wishes = read_level_wishes(document);
  Clusters clusters = read_clusters(document, NULL);
  bool *out = NEW(bool, document->graph.node_count), *in = NEW(bool, document->graph.node_count);
  const bool wished[] = {wishes.set_count > 0, read_edge_ordering(document, out, in),
                         has_clusters(&clusters)};
  for (int i = 0, left = wished[0] + wished[1] + wished[2]; i < COUNT_OF(names); i++) {
    if (!wished[i]) continue;
    left--;
    text_add_format(list, "%s%s", names[i], left == 0 ? "" : left == 1 ? " and " : ", ");
  }
  free(out);
  free(in);
  clusters_free(&clusters);
  level_wishes_free(&wishes);
}

static bool is_limited(const UpwardJob *job) {
  return job->settings->limit.levels || job->settings->limit.factor > 0;
}

/* `levels` are those of sugi-level. A limit is also noted for the later stages. */
static RefineRequest request_for(const UpwardJob *job, int levels) {
  int growth = job->document->graph.edge_count < EDGES_FOR_LAYERED ? LOOSE_GROWTH : LARGE_GROWTH;
  LevelLimit limit = is_limited(job) ? job->settings->limit : (LevelLimit){.factor = growth};
  if (is_limited(job)) write_bound(job->document, MOST_LEVELS_BOUND, most_levels(limit, levels));
  return (RefineRequest){*job->search, most_levels(limit, levels), .root = -1,
                         .aim = AIM_AT_FEW_CROSSINGS,
                         .runs = min_int(budget_of(job->search).refined_runs, MOST_SETTLING_RUNS)};
}

static void refine_layered(UpwardJob *job, LevelGraph *graph, RefineRequest request) {
  request.work_factor =
      clamp(EDGES_FOR_USUAL_WORK / (graph->edge_count + 1.0), 1, MOST_WORK_FACTOR);
  if (graph->edge_count >= EDGES_FOR_LAYERED) request.cut_short = &job->report.cut_short;
  refine_graph(job->document, graph, &request);
}

static LevelGraph lay_out_with_constraints(UpwardJob *job) {
  level_document(job->document, (LevelRequest){STYLE_LAYERED, .search = job->search},
                 job->settings->root);
  order_document(job->document, (SiftOptions){.weights = EQUAL_WEIGHTS, .search = *job->search},
                 &(IntList){0});
  LevelGraph graph = annotations_read_order(job->document);
  graph.clusters = read_clusters(job->document, NULL);
  RefineRequest request = request_for(job, graph.level_count);
  request.root = job->root;
  if (!job->settings->no_refine) refine_layered(job, &graph, request);
  job->layered_won = true;
  return graph;
}

static void sift_by_ports(const UpwardJob *job, LevelGraph *graph) {
  measure_port_offsets(job->document, graph);
  if (graph->tail_port && !job->settings->no_refine)
    sift_from_order(graph, job->search, &(EdgeWishes){0});
}

static void refine_planarization(const UpwardJob *job, LevelGraph *graph, RefineRequest request) {
  if (!is_limited(job)) request.most_levels = max_int(request.most_levels, graph->level_count);
  request.is_tall = true;
  request.work_factor = SETTLING_WORK_FACTOR;
  refine_graph(job->document, graph, &request);
}

static int64_t crossings_of(const LevelGraph *graph) {
  return total_crossings(count_crossings(graph));
}

/* Whether a short search from the layered start comes near the cost to beat. */
static bool shows_promise(const UpwardJob *job, LevelGraph *layered, RefineRequest request,
                          double to_beat) {
  if (layered->edge_count < EDGES_FOR_LAYERED &&
      cost_of_graph(job->document, layered, &request) > HOPELESS_COST * to_beat)
    return false;
  request.work_factor = TRIAL_WORK_FACTOR;
  refine_graph(job->document, layered, &request);
  return cost_of_graph(job->document, layered, &request) < PROMISING_COST * to_beat;
}

/* A planarization gives way if the layered start has fewer crossings as it is, or costs less once it
 * is refined. One with no crossing gives way only to another such. */
static void compete_with_layered(UpwardJob *job, UpwardInput *input, LevelGraph *graph,
                                 RefineRequest request) {
  LevelGraph layered = plain_layered_start(input);
  sift_by_ports(job, &layered);
  job->layered_won = !graph->level || crossings_of(graph) > crossings_of(&layered);
  if (job->settings->no_refine) {
    job->report.cut_short = true;
  } else if (job->layered_won) {
    job->report.cut_short = false;
    refine_layered(job, &layered, request);
  } else {
    double to_beat = cost_of_graph(job->document, graph, &request);
    if (shows_promise(job, &layered, request, to_beat)) refine_layered(job, &layered, request);
    job->layered_won = cost_of_graph(job->document, &layered, &request) < to_beat &&
                       (crossings_of(graph) > 0 || crossings_of(&layered) == 0);
  }
  level_graph_free(job->layered_won ? graph : &layered);
  if (job->layered_won) *graph = layered;
}

static LevelGraph lay_out_by_pins_alone(UpwardJob *job) {
  static const char *const names[] = {"rank", "TBbalance", "ordering", "clusterrank"};
  Document *document = job->document;
  for (int i = 0; i < COUNT_OF(names); i++)
    for (int s = 0; s < document_count(document, KIND_GRAPH); s++)
      override_attribute(document, KIND_GRAPH, s, names[i], i + 1 < COUNT_OF(names) ? "" : "none");
  for (int v = 0; v < document->graph.node_count; v++)
    override_attribute(document, KIND_NODE, v, "ordering", "");
  LevelGraph graph = lay_out_with_constraints(job);
  for (int i = 0; i < COUNT_OF(names); i++) restore_attribute(document, KIND_GRAPH, names[i]);
  restore_attribute(document, KIND_NODE, "ordering");
  return graph;
}

static LevelGraph lay_out_freely(UpwardJob *job) {
  UpwardInput input = upward_input_new(job->document, job->root, job->search);
  const UpwardProblem problem = {input.graph, input.reversed, input.wishes.min_length,
                                 input.wishes.weight};
  const UpwardOptions options = {job->settings->runs, !job->settings->no_refine, *job->search};
  int plain_levels = plain_level_count(&input);
  const RefineRequest request = request_for(job, plain_levels);
  LevelGraph graph = upward_layout(&problem, &options, &job->report);
  bool drawn = graph.level != NULL,
       pressed = is_limited(job) && graph.level_count > request.most_levels;
  if (drawn) sift_by_ports(job, &graph);
  if (drawn && options.refine) refine_planarization(job, &graph, request);
  bool may_lose = pressed || job->report.cut_short ||
                  graph.level_count > most_levels((LevelLimit){0}, plain_levels) ||
                  (graph.edge_count >= EDGES_FOR_LAYERED && crossings_of(&graph) > 0);
  if (!drawn || (options.refine && may_lose)) compete_with_layered(job, &input, &graph, request);
  upward_input_free(&input);
  return graph;
}

static void tell(const UpwardJob *job, const LevelGraph *graph) {
  const UpwardReport *report = &job->report;
  const char *name = document_describe(job->document, KIND_GRAPH, 0);
  if (report->cut_short && search_expired(job->search))
    warning("%s: the time limit ended the search; the result is no worse than a layered one", name);
  else if (report->cut_short)
    warning("%s is too large for --effort=%d; the result is no worse than a layered one", name,
            job->search->effort);
  if (!message_is_verbose()) return;
  long long crossings = crossings_of(graph);
  Text start = {0};
  text_add_format(&start, "planarization won, %d edge%s left out", report->left_out,
                  report->left_out == 1 ? "" : "s");
  note("%s: %s, %lld crossing%s, fallback used in %lld of %lld insertions", name,
       job->layered_won ? "the layered start won" : text_string(&start), crossings,
       crossings == 1 ? "" : "s", (long long)report->fallbacks, (long long)report->insertions);
  text_free(&start);
}

void lay_out_upward(Document *document, const Search *search, void *context) {
  const UpwardSettings *settings = context;
  UpwardJob job = {document, settings, search,
                   .root = settings->root ? document_find_node(document, settings->root) : -1};
  if (settings->root && job.root < 0) fail("--root: there is no node \"%s\"", settings->root);
  write_bound(document, MOST_LEVELS_BOUND, 0);
  write_bound(document, MOST_NODES_BOUND, 0);
  Text constraints = {0};
  list_constraints(document, &constraints);
  bool honours = constraints.length && !settings->no_refine,
       ignores = constraints.length && !honours;
  if (ignores) warning("--no-refine ignores %s", text_string(&constraints));
  text_free(&constraints);
  LevelGraph graph = !honours && !has_pins(document) ? lay_out_freely(&job)
                     : ignores                       ? lay_out_by_pins_alone(&job)
                                                     : lay_out_with_constraints(&job);
  tell(&job, &graph);
  annotations_write_levels(document, STYLE_LAYERED, graph.level_count, graph.level);
  annotations_write_root(document, job.root);
  annotations_write_order(document, &graph);
  Clusters clusters = read_clusters(document, NULL);
  if (!honours && has_clusters(&clusters))
    document_set_everywhere(document, "sugi_clusters", "ignored");
  clusters_free(&clusters);
  level_graph_free(&graph);
}
