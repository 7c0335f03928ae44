#include "cmd/ordering.h"

#include "base/message.h"
#include "dot/edge_ordering.h"
#include "dot/subgraphs.h"
#include "dot/values.h"
#include "sift/ordering.h"

static void warn_of(const Document *document, Concessions conceded) {
  if (conceded.clustered_node >= 0)
    warning("--fix keeps the cluster of %s from standing together and clear of the others",
            document_describe(document, KIND_NODE, conceded.clustered_node));
  if (conceded.ordered_node >= 0)
    warning("%s: its edges cannot all keep their written order, because of a cluster, a fixed "
            "level or the ordering of another node",
            document_describe(document, KIND_NODE, conceded.ordered_node));
}

void order_levels(const Document *document, LevelGraph *graph, const SiftOptions *options) {
  if (graph->style == STYLE_LAYERED) graph->clusters = read_clusters(document, NULL);
  bool *out = NEW(bool, graph->node_count), *in = NEW(bool, graph->node_count);
  EdgeOrdering ordering = {0};
  if (read_edge_ordering(document, out, in)) {
    ordering = (EdgeOrdering){out, in, NEW(bool, graph->edge_count)};
    const Column *constraint = document_column(document, KIND_EDGE, "constraint");
    for (int e = 0; e < graph->edge_count; e++)
      ordering.loose[e] = !value_is_true(column_value(constraint, e), true);
  }
  warn_of(document, sift_levels(graph, options, &ordering));
  free(out);
  free(in);
  free(ordering.loose);
}
