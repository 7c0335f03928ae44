#include "dot/subgraphs.h"

#include "dot/values.h"

#include <string.h>
#include <strings.h>

bool subgraph_is_cluster(const Document *document, int subgraph) {
  const char *mode = graph_text(document, 0, "clusterrank");
  if (subgraph == 0 || strcmp(mode, "none") == 0 || strcmp(mode, "global") == 0) return false;
  const char *name = document->tables[KIND_GRAPH].names[subgraph];
  return (name && strncasecmp(name, "cluster", 7) == 0) ||
         value_is_true(document_get(document, KIND_GRAPH, subgraph, "cluster"), false);
}

/* For each subgraph that is a cluster, the cluster subgraph around it, or the root; else -1. */
static int *outer_clusters(const Document *document) {
  int count = document_count(document, KIND_GRAPH);
  int *outer = ints_filled(count, -1), *nearest = NEW(int, count);
  for (int s = 1; s < count; s++) {
    nearest[s] = nearest[document->subgraphs[s].parent];
    if (!subgraph_is_cluster(document, s)) continue;
    outer[s] = nearest[s];
    nearest[s] = s;
  }
  free(nearest);
  return outer;
}

/* Gives each node its innermost cluster subgraph, and strikes the clusters left with no node. */
static int *claim_nodes(const Document *document, int *outer) {
  int *home = NEW(int, document->graph.node_count);
  for (int s = 1; s < document_count(document, KIND_GRAPH); s++) {
    const IntList *members = &document->subgraphs[s].nodes;
    int claimed = 0;
    for (int i = 0; i < members->count; i++)
      if (home[members->items[i]] == outer[s]) {
        home[members->items[i]] = s;
        claimed++;
      }
    if (!claimed) outer[s] = -1;
  }
  return home;
}

Clusters read_clusters(const Document *document, int **subgraph_of) {
  int subgraphs = document_count(document, KIND_GRAPH), count = 0, depth = 0;
  int *outer = outer_clusters(document), *of_node = claim_nodes(document, outer);
  Groups inner = groups_by_key(subgraphs, outer, subgraphs);
  int *number = NEW(int, subgraphs), *stack = NEW(int, subgraphs);
  int *parent = NEW(int, subgraphs), *source = NEW(int, subgraphs);
  for (stack[depth++] = 0; depth > 0; count++) {
    int s = source[count] = stack[--depth];
    number[s] = count;
    parent[count] = s ? number[outer[s]] : -1;
    for (int k = inner.start[s + 1] - 1; k >= inner.start[s]; k--) stack[depth++] = inner.items[k];
  }
  for (int v = 0; v < document->graph.node_count; v++) of_node[v] = number[of_node[v]];
  groups_free(&inner);
  free(outer);
  free(number);
  free(stack);
  if (subgraph_of)
    *subgraph_of = source;
  else
    free(source);
  return clusters_new(count, parent, of_node);
}

int cluster_at_end(const Document *document, const Clusters *clusters, const int *subgraph_of,
                   int edge, End end) {
  const char *name = attribute_text(document, KIND_EDGE, edge, end == END_HEAD ? "lhead" : "ltail");
  if (!*name || !value_is_true(graph_text(document, 0, "compound"), false)) return 0;
  int node = (end == END_HEAD ? document->graph.head : document->graph.tail)[edge];
  for (int c = clusters->of_node[node]; c > 0; c = clusters->parent[c]) {
    const char *own = document->tables[KIND_GRAPH].names[subgraph_of[c]];
    if (own && strcmp(own, name) == 0) return c;
  }
  return 0;
}

Clusters read_binding_clusters(const Document *document) {
  Clusters all = read_clusters(document, NULL);
  int count = document->graph.node_count, frame = count ? all.of_node[0] : 0;
  for (int v = 0; v < count; v++) frame = common_cluster(&all, frame, all.of_node[v]);
  if (frame == 0) return all;
  int *parent = NEW(int, all.count - frame), *of_node = NEW(int, count);
  for (int c = frame; c < all.count; c++) parent[c - frame] = all.parent[c] - frame;
  for (int v = 0; v < count; v++) of_node[v] = all.of_node[v] - frame;
  Clusters binding = clusters_new(all.count - frame, parent, of_node);
  clusters_free(&all);
  return binding;
}
