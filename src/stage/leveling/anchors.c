#include "stage/leveling/anchors.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "dot/values.h"

/* Whether it has edges, and all are cut at a cluster's border on its side. */
static bool has_only_cut_edges(const Document *document, int node) {
  const Groups *out = &document->graph.out, *in = &document->graph.in;
  for (int i = out->start[node]; i < out->start[node + 1]; i++)
    if (!*attribute_text(document, KIND_EDGE, out->items[i], "ltail")) return false;
  for (int i = in->start[node]; i < in->start[node + 1]; i++)
    if (!*attribute_text(document, KIND_EDGE, in->items[i], "lhead")) return false;
  return group_size(out, node) + group_size(in, node) > 0;
}

bool tie_anchors(const Document *document, const Clusters *clusters, LevelWishes *wishes) {
  if (!has_clusters(clusters) || !value_is_true(graph_text(document, 0, "compound"), false))
    return false;
  int count = document->graph.node_count, former = wishes->set_count, capacity = former;
  int *first_visible = ints_filled(clusters->count, -1);
  for (int v = 0; v < count; v++) {
    if (has_style(document, KIND_NODE, v, "invis")) continue;
    for (int c = clusters->of_node[v]; c > 0 && first_visible[c] < 0; c = clusters->parent[c])
      first_visible[c] = v;
  }
  for (int v = 0; v < count; v++) {
    int member = first_visible[clusters->of_node[v]];
    if (member < 0 || !has_style(document, KIND_NODE, v, "invis") ||
        !has_only_cut_edges(document, v))
      continue;
    const int pair[] = {min_int(v, member), max_int(v, member)};
    RESERVE(RankSet, wishes->sets, capacity, wishes->set_count + 1);
    wishes->sets[wishes->set_count++] = (RankSet){RANK_SAME, 2, COPY(int, pair, 2), 0};
  }
  free(first_visible);
  return wishes->set_count > former;
}

int64_t height_of_clusters(const Clusters *clusters, const int *level, int node_count) {
  int *first = ints_filled(clusters->count, INT32_MAX), *last = NEW(int, clusters->count);
  for (int v = 0; v < node_count; v++)
    for (int c = clusters->of_node[v]; c > 0; c = clusters->parent[c]) {
      first[c] = min_int(first[c], level[v]);
      last[c] = max_int(last[c], level[v]);
    }
  int64_t sum = 0;
  for (int c = 1; c < clusters->count; c++) sum += last[c] - first[c];
  free(first);
  free(last);
  return sum;
}
