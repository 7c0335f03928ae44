#include "stage/like/matching.h"

#include "base/dictionary.h"
#include "base/numbers.h"
#include "dot/subgraphs.h"
#include "select/twins.h"

#include <string.h>

typedef struct {
  const char *name;
  int node;
} NamedNode;

static int by_name(const void *a, const void *b) {
  return strcmp(((const NamedNode *)a)->name, ((const NamedNode *)b)->name);
}

static void match_nodes(const Document *document, const Document *earlier,
                        GraphMatching *matching) {
  size_t count = (size_t)earlier->graph.node_count;
  NamedNode *sorted = NEW(NamedNode, count);
  for (int v = 0; v < earlier->graph.node_count; v++)
    sorted[v] = (NamedNode){node_name(earlier, v), v};
  qsort(sorted, count, sizeof *sorted, by_name);
  for (int v = 0; v < document->graph.node_count; v++) {
    const NamedNode *found =
        bsearch(&(NamedNode){node_name(document, v), v}, sorted, count, sizeof *sorted, by_name);
    matching->node[v] = found ? found->node : -1;
    matching->count += found != NULL;
  }
  free(sorted);
}

void match_edges(const Digraph *graph, const Digraph *earlier, bool directed, const int *kind,
                 GraphMatching *matching) {
  int old_count = earlier->edge_count, count = old_count + graph->edge_count;
  int *tail = NEW(int, count), *head = NEW(int, count), *partner = ints_filled(count, -1);
  /* The nodes are numbered from 1, and all new ones are 0, which no earlier edge has. */
  for (int e = 0; e < count; e++) {
    tail[e] = 1 + (e < old_count ? earlier->tail[e] : matching->node[graph->tail[e - old_count]]);
    head[e] = 1 + (e < old_count ? earlier->head[e] : matching->node[graph->head[e - old_count]]);
  }
  const EdgeEnds ends = {earlier->node_count + 1, count, tail, head};
  if (kind) pair_twins(&ends, old_count, directed, kind, partner);
  pair_twins(&ends, old_count, directed, NULL, partner);
  for (int e = 0; e < graph->edge_count; e++) matching->edge[e] = partner[old_count + e];
  free(tail);
  free(head);
  free(partner);
}

int *earlier_clusters(const Clusters *now, const Clusters *before, const int *was, int node_count) {
  int *leader = NEW(int, now->count), *lead = NEW(int, now->count);
  for (int v = 0; v < node_count; v++) {
    int c = now->of_node[v];
    if (was[v] < 0 || c == 0) continue;
    if (lead[c] == 0) leader[c] = before->of_node[was[v]];
    lead[c] += leader[c] == before->of_node[was[v]] ? 1 : -1;
  }
  free(lead);
  return leader;
}

static void number_edge_looks(const Document *document, Dictionary *looks, int *kind) {
  static const char *const names[] = {
      "label",     "xlabel", "headlabel", "taillabel",  "headport",  "tailport",
      "dir",       "style",  "color",     "penwidth",   "arrowhead", "arrowtail",
      "arrowsize", "weight", "minlen",    "constraint", "sugi_tail", "sugi_head"};
  for (int i = 0; i < COUNT_OF(names); i++) {
    const Column *column = document_column(document, KIND_EDGE, names[i]);
    for (int e = 0; column && e < document->graph.edge_count; e++)
      if (*column->values[e])
        kind[e] = 1 + dictionary_enter(looks, kind[e] * COUNT_OF(names) + i, column->values[e]);
  }
}

/* Graphviz writes parallel edges in an order of its own, so those that look alike pair first. */
static void match_edges_by_look(const Document *document, const Document *earlier,
                                GraphMatching *matching) {
  int *kind = NEW(int, earlier->graph.edge_count + document->graph.edge_count);
  Dictionary looks = {0};
  number_edge_looks(earlier, &looks, kind);
  number_edge_looks(document, &looks, kind + earlier->graph.edge_count);
  match_edges(&document->graph, &earlier->graph, true, kind, matching);
  dictionary_free(&looks);
  free(kind);
}

GraphMatching match_graphs(const Document *document, const Document *earlier) {
  int count = document->graph.node_count;
  GraphMatching matching = {NEW(int, count), ints_filled(document->graph.edge_count, -1),
                            NEW(bool, count), 0};
  match_nodes(document, earlier, &matching);
  match_edges_by_look(document, earlier, &matching);
  Clusters now = read_clusters(document, NULL), before = read_clusters(earlier, NULL);
  int *leader = earlier_clusters(&now, &before, matching.node, count);
  bool *survives = NEW(bool, before.count);
  for (int c = 0; c < now.count; c++) survives[leader[c]] = true;
  /* The nodes of a cluster that was dissolved have not moved. */
  for (int v = 0; v < count; v++) {
    int was = matching.node[v] < 0 ? -1 : before.of_node[matching.node[v]];
    matching.regrouped[v] =
        was >= 0 && was != leader[now.of_node[v]] && (now.of_node[v] > 0 || survives[was]);
  }
  free(survives);
  free(leader);
  clusters_free(&now);
  clusters_free(&before);
  return matching;
}

void graph_matching_free(GraphMatching *matching) {
  free(matching->node);
  free(matching->edge);
  free(matching->regrouped);
}
