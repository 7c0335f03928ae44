#include "stage/leveling/leveling.h"

#include "base/message.h"
#include "base/numbers.h"
#include "dot/annotations.h"
#include "dot/measuring/measure.h"
#include "dot/ranks.h"
#include "dot/subgraphs.h"
#include "dot/values.h"
#include "draw/layered/bulk.h"
#include "level/layered/bare_nodes.h"
#include "level/layered/breadth_first.h"
#include "level/layered/longest_path.h"
#include "level/layered/min_width.h"
#include "level/layered/shortest_edges.h"
#include "level/neighbours.h"
#include "stage/leveling/anchors.h"

enum { MAX_WARNINGS = 10 };

static void warn_of_conflict(const Document *document, Conflict conflict) {
  const char *edge = conflict.edge < 0 ? "" : document_describe(document, KIND_EDGE, conflict.edge);
  const char *node = document_describe(document, KIND_NODE, conflict.node);
  const char *other = document_describe(document, KIND_NODE, conflict.other);
  switch (conflict.kind) {
  case CONFLICT_BOTH_ENDS:
    if (conflict.node == conflict.other)
      warning("%s is ranked both first and last; it goes first", node);
    else
      warning("%s is ranked last, but also on the first level, with %s; it goes first", other,
              node);
    break;
  case CONFLICT_NOT_FIRST:
    warning("%s is ranked first in its cluster, but other constraints may put %s before it", node,
            other);
    break;
  case CONFLICT_NOT_LAST:
    warning("%s is ranked last in its cluster, but other constraints may put %s after it", node,
            other);
    break;
  case CONFLICT_INTO_FIRST:
    note("%s runs backwards, as %s is ranked first", edge, node);
    break;
  case CONFLICT_FROM_LAST:
    note("%s runs backwards, as %s is ranked last", edge, node);
    break;
  case CONFLICT_NOT_ALONE:
    warning("%s is ranked as a source, but shares its level with the root, %s", node, other);
    break;
  case CONFLICT_CYCLE:
    note("%s runs backwards, as rank sets close a cycle: %s and %s share a level", edge, node,
         other);
    break;
  }
}

/* An undirected edge cannot run backwards, and one with minlen=0 need not. */
static bool matters(const Document *document, Conflict conflict, const int *level) {
  if (conflict.edge < 0) return true;
  const Digraph *graph = &document->graph;
  return document->directed &&
         level[graph->tail[conflict.edge]] > level[graph->head[conflict.edge]];
}

static void warn_of_conflicts(const Document *document, const Precedence *precedence,
                              const int *level) {
  int count = 0;
  for (int i = 0; i < precedence->conflict_count; i++) {
    Conflict conflict = precedence->conflicts[i];
    /* An edge that runs backwards so that the ranks hold is as asked, and gets only a note. */
    if (matters(document, conflict, level) && (conflict.edge >= 0 || count++ < MAX_WARNINGS))
      warn_of_conflict(document, conflict);
  }
  if (count > MAX_WARNINGS) warning("and %d more such conflicts", count - MAX_WARNINGS);
}

static void warn_of_wide_sets(const Document *document, const Precedence *precedence, int width) {
  for (int v = 0; v < precedence->node_count; v++) {
    int size = precedence->size[precedence->class_of[v]];
    if (size <= width) continue;
    warning("%s must share its level with %d more, which exceeds --max-width=%d",
            document_describe(document, KIND_NODE, v), size - 1, width);
    return;
  }
}

Digraph flow_from_root(const Document *document, int root) {
  const Digraph *graph = &document->graph;
  int *tail = COPY(int, graph->tail, graph->edge_count);
  int *head = COPY(int, graph->head, graph->edge_count);
  if (!document->directed && root >= 0) {
    Groups neighbours = distinct_neighbours(graph, false);
    int *distance = ints_filled(graph->node_count, -1), *reached = NEW(int, graph->node_count);
    reach_from(&neighbours, root, distance, reached);
    for (int e = 0; e < graph->edge_count; e++) {
      if (distance[tail[e]] <= distance[head[e]]) continue;
      tail[e] = graph->head[e];
      head[e] = graph->tail[e];
    }
    groups_free(&neighbours);
    free(distance);
    free(reached);
  }
  Digraph flow = digraph_new(graph->node_count, graph->edge_count, tail, head);
  free(tail);
  free(head);
  return flow;
}

static LevelManner manner_of(const Document *document, const LevelRequest *request) {
  if (request->aim != AIM_READER) return (LevelManner){0};
  return (LevelManner){.alike_together = true,
                       .clusters_are_blocks = !wants_global_ranks(document)};
}

/* Levels like an earlier drawing's stay, if none is too full. */
static bool pins_keep_width(const LevelRequest *request, const Precedence *precedence,
                            const int *level) {
  if (!request->max_width || !precedence->pinned) return false;
  int last = 0, most = 0;
  for (int v = 0; v < precedence->node_count; v++)
    last = max_int(last, level[precedence->class_of[v]]);
  int *nodes = NEW(int, last + 1);
  for (int v = 0; v < precedence->node_count; v++)
    most = max_int(most, ++nodes[level[precedence->class_of[v]]]);
  free(nodes);
  return most <= request->max_width;
}

static int *levels_of_nodes(const Document *document, const LevelRequest *request,
                            const Precedence *precedence, const Clusters *clusters) {
  int *level = NEW(int, precedence->graph.node_count);
  if (request->method == LEVEL_LONGEST_PATH)
    longest_path_levels(precedence, level);
  else if (request->method == LEVEL_BFS)
    breadth_first_levels(precedence, document->directed, level);
  else
    shortest_edge_levels(precedence, clusters, manner_of(document, request), request->search,
                         level);
  if (request->method == LEVEL_MIN_WIDTH && !pins_keep_width(request, precedence, level))
    min_width_levels(precedence, request->max_width, level);
  int *of_node = NEW(int, precedence->node_count);
  for (int v = 0; v < precedence->node_count; v++) of_node[v] = level[precedence->class_of[v]];
  free(level);
  return of_node;
}

/* Takes the levels with tied anchors if the clusters are lower so. The user's own rank sets come first. */
static void try_tied_anchors(const Document *document, const LevelRequest *request,
                             const Digraph *flow, const Clusters *clusters, LevelWishes *wishes,
                             int *level) {
  if (request->method != LEVEL_SIMPLEX || wishes->set_count > 0 ||
      !tie_anchors(document, clusters, wishes))
    return;
  Precedence precedence = precedence_new(flow, wishes, clusters, request->root);
  int count = flow->node_count, *tied = levels_of_nodes(document, request, &precedence, clusters);
  if (height_of_clusters(clusters, tied, count) < height_of_clusters(clusters, level, count))
    for (int v = 0; v < count; v++) level[v] = tied[v];
  free(tied);
  precedence_free(&precedence);
}

/* A rank set or a cluster gives a node its place, and a first or last level its meaning. */
static void fold_unplaced_nodes(const Document *document, const LevelWishes *wishes,
                                const Clusters *clusters, int *level) {
  const Digraph *graph = &document->graph;
  bool *bare = NEW(bool, graph->node_count), any = false, has_extremes = false;
  for (int v = 0; v < graph->node_count; v++) bare[v] = clusters->of_node[v] == 0;
  for (int e = 0; e < graph->edge_count; e++)
    if (graph->tail[e] != graph->head[e]) bare[graph->tail[e]] = bare[graph->head[e]] = false;
  for (const RankSet *set = wishes->sets; set < wishes->sets + wishes->set_count; set++) {
    has_extremes |= set->kind != RANK_SAME && set->cluster == 0;
    for (int i = 0; i < set->node_count; i++) bare[set->nodes[i]] = false;
  }
  for (int v = 0; v < graph->node_count; v++) any |= bare[v];
  if (any && !has_extremes) {
    Measures measures = measures_of_scene(measured_scene(document));
    fold_bare_nodes(graph, bare, &measures, level);
    measures_free(&measures);
  }
  free(bare);
}

void level_by_flow(Document *document, const LevelRequest *request) {
  LevelWishes wishes = read_level_wishes(document);
  /* These levels have a meaning, which pins would change by turning edges. */
  if (request->method == LEVEL_BFS || request->method == LEVEL_LONGEST_PATH) {
    free(wishes.pinned);
    wishes.pinned = NULL;
  }
  Clusters clusters = read_clusters(document, NULL);
  Digraph flow = flow_from_root(document, request->root);
  Precedence precedence = precedence_new(&flow, &wishes, &clusters, request->root);
  if (request->max_width) warn_of_wide_sets(document, &precedence, request->max_width);

  int *level = levels_of_nodes(document, request, &precedence, &clusters), count = 0;
  warn_of_conflicts(document, &precedence, level);
  try_tied_anchors(document, request, &flow, &clusters, &wishes, level);
  if (request->aim == AIM_READER && request->method == LEVEL_SIMPLEX && !wishes.pinned &&
      request->root < 0)
    fold_unplaced_nodes(document, &wishes, &clusters, level);
  for (int v = 0; v < flow.node_count; v++) count = max_int(count, level[v] + 1);
  annotations_write_levels(document, request->style, count, level);
  if (request->style == STYLE_LAYERED) annotations_write_root(document, request->root);
  free(level);
  precedence_free(&precedence);
  digraph_free(&flow);
  clusters_free(&clusters);
  level_wishes_free(&wishes);
}
