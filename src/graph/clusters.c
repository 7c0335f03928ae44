#include "graph/clusters.h"

#include "base/memory.h"
#include "base/numbers.h"

Clusters clusters_new(int count, int *parent, int *of_node) {
  int *end = NEW(int, count);
  for (int c = count - 1; c >= 0; c--) {
    end[c] = max_int(end[c], c + 1);
    if (c > 0) end[parent[c]] = max_int(end[parent[c]], end[c]);
  }
  return (Clusters){.count = count, .parent = parent, .end = end, .of_node = of_node};
}

void clusters_free(Clusters *clusters) {
  free(clusters->parent);
  free(clusters->end);
  free(clusters->of_node);
  *clusters = (Clusters){0};
}
