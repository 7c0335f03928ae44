#include "dot/ranks.h"

#include "base/limits.h"
#include "base/message.h"
#include "base/numbers.h"
#include "dot/pins.h"
#include "dot/subgraphs.h"
#include "dot/values.h"

#include <math.h>
#include <string.h>

static void read_edges(const Document *document, LevelWishes *wishes) {
  const Column *minlen = document_column(document, KIND_EDGE, "minlen");
  const Column *weight = document_column(document, KIND_EDGE, "weight");
  const Column *constraint = document_column(document, KIND_EDGE, "constraint");
  for (int e = 0; e < document->graph.edge_count; e++) {
    if (minlen)
      wishes->min_length[e] =
          (int)attribute_number(document, KIND_EDGE, e, "minlen", 1, 0, MAX_LEVELS - 1);
    if (weight) {
      double number = attribute_number(document, KIND_EDGE, e, "weight", 1, 0, MAX_EDGE_WEIGHT);
      wishes->weight[e] = number > 0 && number < 1 ? 1 : llround(number);
    }
    if (constraint) wishes->constrains[e] = value_is_true(column_value(constraint, e), true);
  }
}

/* -1 for a subgraph that is no rank set. */
static int rank_kind(const Document *document, int subgraph) {
  static const char *const names[] = {"same", "min", "source", "max", "sink"};
  const char *value = graph_text(document, subgraph, "rank");
  for (int kind = 0; kind < COUNT_OF(names); kind++)
    if (strcmp(value, names[kind]) == 0) return kind;
  return -1;
}

/* The innermost cluster that holds each subgraph, by the numbers of read_clusters. */
static int *enclosing_clusters(const Document *document) {
  int *subgraph_of, *cluster = NEW(int, document_count(document, KIND_GRAPH));
  Clusters clusters = read_clusters(document, &subgraph_of);
  for (int c = 1; c < clusters.count; c++) cluster[subgraph_of[c]] = c;
  for (int s = 1; s < document_count(document, KIND_GRAPH); s++)
    if (!cluster[s]) cluster[s] = cluster[document->subgraphs[s].parent];
  clusters_free(&clusters);
  free(subgraph_of);
  return cluster;
}

/* TBbalance=min takes the sources to the first level, and max the sinks to the last. It leaves
 * those that a cluster or a rank set holds, and yields to a set that wants the level for itself. */
static void add_balancing_set(const Document *document, LevelWishes *wishes) {
  const char *side = graph_text(document, 0, "TBbalance");
  bool is_first = strcmp(side, "min") == 0;
  if (!is_first && strcmp(side, "max") != 0) return;
  for (int s = 0; s < wishes->set_count; s++)
    if (wishes->sets[s].kind == (is_first ? RANK_SOURCE : RANK_SINK) && !wishes->sets[s].cluster)
      return;
  const Digraph *graph = &document->graph;
  bool *held = NEW(bool, graph->node_count);
  for (int e = 0; e < graph->edge_count; e++)
    if (wishes->constrains[e] && graph->tail[e] != graph->head[e])
      held[is_first ? graph->head[e] : graph->tail[e]] = true;
  for (int s = 0; s < wishes->set_count; s++)
    for (int i = 0; i < wishes->sets[s].node_count; i++) held[wishes->sets[s].nodes[i]] = true;
  Clusters clusters = read_clusters(document, NULL);
  IntList nodes = {0};
  for (int v = 0; v < graph->node_count; v++)
    if (!held[v] && !clusters.of_node[v]) int_list_push(&nodes, v);
  if (nodes.count)
    wishes->sets[wishes->set_count++] =
        (RankSet){is_first ? RANK_MIN : RANK_MAX, nodes.count, nodes.items, 0};
  clusters_free(&clusters);
  free(held);
}

LevelWishes read_level_wishes(const Document *document) {
  LevelWishes wishes = level_wishes_new(document->graph.edge_count);
  read_edges(document, &wishes);
  wishes.pinned = read_pinned_levels(document);
  wishes.sets = NEW(RankSet, document_count(document, KIND_GRAPH) + 1); /* one for TBbalance */
  int *cluster = enclosing_clusters(document);
  bool newrank = value_is_true(graph_text(document, 0, "newrank"), false);
  bool *in_set = NEW(bool, document_count(document, KIND_GRAPH));
  for (int s = newrank ? 0 : 1; s < document_count(document, KIND_GRAPH); s++) {
    const Subgraph *subgraph = &document->subgraphs[s];
    /* As in dot, a cluster is no rank set without newrank, whatever `rank` it has or inherits; and
     * nothing inside a set is another. */
    in_set[s] = s > 0 && in_set[subgraph->parent];
    int kind = rank_kind(document, s),
        count = s ? subgraph->nodes.count : document->graph.node_count;
    if (kind < 0 || count == 0 || in_set[s] || (subgraph_is_cluster(document, s) && !newrank))
      continue;
    in_set[s] = true;
    wishes.sets[wishes.set_count++] = (RankSet){
        (RankKind)kind, count, s ? COPY(int, subgraph->nodes.items, count) : ints_counting(count),
        s ? cluster[subgraph->parent] : 0};
  }
  free(in_set);
  free(cluster);
  add_balancing_set(document, &wishes);
  return wishes;
}

bool wants_global_ranks(const Document *document) {
  for (int s = 0; s < document_count(document, KIND_GRAPH); s++)
    if (value_is_true(graph_text(document, s, "sugi_lanes"), false)) return true;
  return value_is_true(graph_text(document, 0, "newrank"), false) ||
         strcmp(graph_text(document, 0, "clusterrank"), "global") == 0;
}
