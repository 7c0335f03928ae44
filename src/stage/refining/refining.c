#include "stage/refining/refining.h"

#include "base/limits.h"
#include "base/message.h"
#include "base/numbers.h"
#include "base/parallel.h"
#include "dot/annotations.h"
#include "dot/measuring/measure.h"
#include "dot/pins.h"
#include "dot/ranks.h"
#include "dot/subgraphs.h"
#include "dot/values.h"
#include "draw/layered/bulk.h"
#include "graph/alike.h"
#include "level/layered/precedence.h"
#include "refine/levels/pressing.h"
#include "sift/layered/ordering.h"
#include "stage/leveling/leveling.h"
#include "stage/ordering/ordering.h"

#include <string.h>

static const double USUAL_GROWTH = 1.5, ROUNDING_ERROR = 1e-6;

void read_level_limit(void *limit, const char *value) {
  char *end;
  double number = strtod(value, &end);
  bool multiple = strcmp(end, "x") == 0, in_range = number >= 1 && number <= MAX_LEVELS;
  if (!in_range || (!multiple && (*end || number != (int)number)))
    fail_usage("--max-levels: '%s' is neither a number of levels from 1 to %d, such as 12, nor a "
               "multiple from 1x on, such as 1.5x",
               value, MAX_LEVELS);
  *(LevelLimit *)limit = multiple ? (LevelLimit){.factor = number} : (LevelLimit){(int)number, 0};
}

/* Rank sets, and the sets that are first or last, as sugi-level reads them. */
static void wish_for_ranks(const Document *document, const LevelWishes *levels, int root,
                           RefineWishes *wishes, int *class_of) {
  Clusters clusters = read_clusters(document, NULL);
  Digraph flow = flow_from_root(document, root);
  Precedence precedence = precedence_new(&flow, levels, &clusters, root);
  int *member = NEW(int, precedence.graph.node_count);
  for (int v = flow.node_count - 1; v >= 0; v--) member[class_of[v] = precedence.class_of[v]] = v;
  for (int a = precedence.edge_arc_count; a < precedence.graph.edge_count; a++)
    relations_add(&wishes->relations,
                  (Relation){member[precedence.graph.tail[a]], member[precedence.graph.head[a]],
                             precedence.min_length[a]});
  wishes->class_of = class_of;
  free(member);
  precedence_free(&precedence);
  digraph_free(&flow);
  clusters_free(&clusters);
}

/* The document's wishes, and the view of them that refining takes. */
typedef struct {
  LevelWishes levels;
  EdgeWishes edges;
  bool *pinned;
  int *class_of;
  Measures measures; /* these three for the reader */
  int *alike;
  bool *column;
  RefineWishes all;
} ReadWishes;

static void wish_for_reader(const Document *document, const LevelGraph *graph, ReadWishes *read) {
  const Scene *scene = measured_scene(document);
  Measures measures = measures_of_scene(scene);
  /* As read_binding_clusters numbers them. */
  int frames = scene->clusters.count - max_int(graph->clusters.count, 1);
  for (int c = frames; c < scene->clusters.count; c++)
    measures.boxes[c - frames] = measures.boxes[c];
  read->measures = measures;
  read->all.measures = &read->measures;
  read->all.alike = read->alike = alike_classes(&document->graph, scene->clusters.of_node, NULL);
  read->all.column = read->column = column_edges(scene, graph);
}

static void read_wishes(const Document *document, const LevelGraph *graph,
                        const RefineRequest *request, ReadWishes *wishes) {
  ReadWishes read = {read_level_wishes(document),
                     read_edge_wishes(document, request->for_reader ? AIM_READER : AIM_CROSSINGS),
                     read_pinned_nodes(document), .class_of = NEW(int, document->graph.node_count)};
  read.all = (RefineWishes){.aim = request->aim,
                            .min_length = read.levels.min_length,
                            .weight = read.levels.weight,
                            .loose = read.edges.loose,
                            .invisible = read.edges.invisible,
                            .rightward = read.edges.rightward,
                            .ordered_out = read.edges.out,
                            .ordered_in = read.edges.in,
                            .pinned = read.pinned,
                            .width = request->width};
  if (read.levels.set_count > 0 || request->root >= 0)
    wish_for_ranks(document, &read.levels, request->root, &read.all, read.class_of);
  *wishes = read;
  if (request->for_reader) wish_for_reader(document, graph, wishes);
  if (request->rooms) wishes->measures.rooms = *request->rooms;
}

static void free_wishes(ReadWishes *read) {
  level_wishes_free(&read->levels);
  edge_wishes_free(&read->edges);
  free(read->pinned);
  free(read->class_of);
  measures_free(&read->measures);
  free(read->alike);
  free(read->column);
  free(read->all.relations.items);
}

/* Returns the bound that holds from now on. */
static int press(const Document *document, LevelGraph *graph, const ReadWishes *wishes,
                 const RefineRequest *request) {
  int most = request->most_levels;
  int fewest = wishes->pinned ? graph->level_count : press_levels(graph, &wishes->all, most);
  if (fewest > most && !request->bound_yields)
    fail("--max-levels allows %d level%s, but %s needs %d", most, most == 1 ? "" : "s",
         document_describe(document, KIND_GRAPH, 0), fewest);
  if (wishes->pinned) return fewest;
  if (fewest > most) press_levels(graph, &wishes->all, most = fewest);
  sift_from_order(graph, &request->search, &wishes->edges);
  return most;
}

/* Tidying keeps the crossings, and knows small things that the cost does not, but no sizes. */
static void tidy_unless_dearer(LevelGraph *graph, const ReadWishes *wishes, const Search *search) {
  static const double WORTH_OF_TIDINESS = 0.015;
  int *place = COPY(int, graph->place, graph->vertex_count);
  double before = wishes->all.measures ? cost_of_order(graph, &wishes->all) : 0;
  tidy_levels(graph, wishes->all.measures ? AIM_READER : AIM_CROSSINGS, search, &wishes->edges);
  if (wishes->all.measures && cost_of_order(graph, &wishes->all) > before + WORTH_OF_TIDINESS)
    level_graph_set_places(graph, place);
  free(place);
}

typedef struct {
  LevelGraph graph;
  RefineOptions options;
  const RefineWishes *wishes;
  bool changed, cut_short;
  double cost;
} RefiningRun;

static void make_refining_run(void *context, int index, int worker) {
  (void)worker;
  RefiningRun *run = (RefiningRun *)context + index;
  run->options.cut_short = &run->cut_short;
  run->changed = refine_levels(&run->graph, run->wishes, &run->options);
  run->cost = cost_of_order(&run->graph, run->wishes);
}

/* The runs share the work, and the cheapest wins. */
static bool refine_in_runs(LevelGraph *graph, const RefineWishes *wishes, RefineOptions options,
                           int count) {
  if (count < 2 || has_clusters(&graph->clusters)) return refine_levels(graph, wishes, &options);
  RefiningRun *runs = NEW(RefiningRun, count), *best = runs;
  for (int i = 0; i < count; i++) {
    runs[i] = (RefiningRun){level_graph_copy(graph), options, .wishes = wishes};
    runs[i].options.search.seed += (uint64_t)i << 32;
    runs[i].options.search.threads = max_int(options.search.threads / count, 1);
    runs[i].options.work_factor = (options.work_factor > 0 ? options.work_factor : 1) / count;
  }
  parallel_for(count, options.search.threads, make_refining_run, runs);
  for (int i = 1; i < count; i++)
    if (runs[i].cost < best->cost) best = &runs[i];
  if (options.cut_short) *options.cut_short |= best->cut_short;
  bool changed = best->changed;
  level_graph_free(graph);
  *graph = best->graph;
  for (int i = 0; i < count; i++)
    if (&runs[i] != best) level_graph_free(&runs[i].graph);
  free(runs);
  return changed;
}

bool refine_graph(const Document *document, LevelGraph *graph, const RefineRequest *request) {
  ReadWishes wishes;
  read_wishes(document, graph, request, &wishes);
  bool changed = graph->level_count > request->most_levels;
  const RefineOptions options = {
      request->search, changed ? press(document, graph, &wishes, request) : request->most_levels,
      request->work_factor, request->is_tall, request->cut_short};
  changed |= refine_in_runs(graph, &wishes.all, options, request->runs);
  if (changed && !wishes.pinned) tidy_unless_dearer(graph, &wishes, &request->search);
  free_wishes(&wishes);
  return changed;
}

double cost_of_graph(const Document *document, const LevelGraph *graph,
                     const RefineRequest *request) {
  ReadWishes wishes;
  read_wishes(document, graph, request, &wishes);
  double cost = cost_of_order(graph, &wishes.all);
  free_wishes(&wishes);
  return cost;
}

int most_levels(LevelLimit limit, int level_count) {
  if (limit.levels) return limit.levels;
  double most = limit.factor > 0 ? limit.factor * level_count + ROUNDING_ERROR
                                 : USUAL_GROWTH * level_count + 1;
  return (int)min_double(most, MAX_LEVELS);
}

static bool ignores_clusters(const Document *document) {
  return strcmp(attribute_text(document, KIND_GRAPH, 0, "sugi_clusters"), "ignored") == 0;
}

void write_refined(Document *document, const LevelGraph *graph) {
  int root = annotations_root(document);
  bool ignored = ignores_clusters(document);
  annotations_write_levels(document, STYLE_LAYERED, graph->level_count, graph->level);
  annotations_write_root(document, root);
  if (ignored) document_set_everywhere(document, "sugi_clusters", "ignored");
  annotations_write_order(document, graph);
}

void refine_document(Document *document, const Search *search, LevelLimit limit, Aim aim) {
  Style style = annotations_style(document);
  if (style != STYLE_LAYERED)
    fail("the graph is in the %s style, and only layered graphs can be refined",
         STYLE_NAMES[style]);
  LevelGraph graph = annotations_read_order(document);
  if (!ignores_clusters(document)) graph.clusters = read_binding_clusters(document);
  int levels = graph.level_count;
  long long crossings = message_is_verbose() ? total_crossings(count_crossings(&graph)) : 0;
  const RefineRequest request = {*search, most_levels(limit, levels),
                                 .root = annotations_root(document),
                                 .for_reader = aim == AIM_READER};
  if (refine_graph(document, &graph, &request)) write_refined(document, &graph);
  if (message_is_verbose())
    note("%s: crossings from %lld to %lld, levels from %d to %d",
         document_describe(document, KIND_GRAPH, 0), crossings,
         (long long)total_crossings(count_crossings(&graph)), levels, graph.level_count);
  level_graph_free(&graph);
}
