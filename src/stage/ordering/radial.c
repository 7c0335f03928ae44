#include "stage/ordering/ordering.h"

#include "base/message.h"
#include "dot/subgraphs.h"
#include "sift/radial/order.h"
#include "sift/radial/sectors.h"

void order_radially(const Document *document, LevelGraph *graph, const SiftOptions *options,
                    bool pinned, const bool *user_fixed) {
  graph->clusters = read_clusters(document, NULL);
  if (!pinned || !wind_as_pinned(document, graph, options->placed)) radial_order(graph, options);
  if (!has_clusters(&graph->clusters)) return;
  if (pinned && !has_sectors(graph)) {
    SiftOptions unpinned = *options;
    unpinned.fixed = user_fixed;
    radial_order(graph, &unpinned);
  }
  if (!has_sectors(graph)) warning("--fix keeps a cluster from standing together");
}
