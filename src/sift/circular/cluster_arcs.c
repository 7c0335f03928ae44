#include "sift/circular/cluster_arcs.h"

#include "base/memory.h"

ClusterArcs cluster_arcs_new(const Clusters *clusters, const int *number, int node_count) {
  int *of_node = NEW(int, node_count), *size = NEW(int, clusters->count);
  for (int v = 0; v < node_count; v++) size[of_node[number[v]] = clusters->of_node[v]]++;
  for (int c = clusters->count - 1; c > 0; c--) size[clusters->parent[c]] += size[c];
  return (ClusterArcs){
      clusters_new(clusters->count, COPY(int, clusters->parent, clusters->count), of_node), size};
}

void cluster_arcs_free(ClusterArcs *arcs) {
  clusters_free(&arcs->clusters);
  free(arcs->size);
}

int cluster_around_run(const ClusterArcs *arcs, const int *node, int first, int length) {
  const Clusters *clusters = &arcs->clusters;
  int n = arcs->size[0], around = clusters->of_node[node[first]];
  for (int i = 1; i < length; i++)
    around = common_cluster(clusters, around, clusters->of_node[node[(first + i) % n]]);
  while (around > 0 && arcs->size[around] == length) around = clusters->parent[around];
  for (int end = first; end <= first + length; end += length)
    if (!may_stand_between(arcs, around, node[(end + n - 1) % n], node[end % n])) return -1;
  return around;
}
