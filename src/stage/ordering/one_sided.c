#include "stage/ordering/ordering.h"

#include "dot/subgraphs.h"
#include "dot/values.h"
#include "sift/one_sided/order.h"

static bool any_edge_is_invisible(const Document *document) {
  if (!document_column(document, KIND_EDGE, "style")) return false;
  for (int e = 0; e < document->graph.edge_count; e++)
    if (has_style(document, KIND_EDGE, e, "invis")) return true;
  return false;
}

static bool restricts_order(const Document *document) {
  Clusters clusters = read_clusters(document, NULL);
  bool clustered = has_clusters(&clusters);
  clusters_free(&clusters);
  return clustered || any_edge_is_invisible(document) ||
         any_has(document, KIND_GRAPH, "ordering") || any_has(document, KIND_NODE, "ordering");
}

/* Where only some nodes of a fixed level have a place, the others are free to move. */
static bool is_wholly_fixed(const LevelGraph *graph, const SiftOptions *options, int level) {
  const int *row = level_row(graph, level);
  int width = level_width(graph, level);
  return width == 0 || options->placed[row[0]] == options->placed[row[width - 1]];
}

bool order_one_sided(const Document *document, LevelGraph *graph, const SiftOptions *options) {
  if (options->method != SIFT_AUTO || options->rounds || options->sweeps || !options->weights.inter)
    return false;
  if (graph->style != STYLE_LAYERED || graph->level_count != 2 || graph->arc_count ||
      graph->tail_port || options->fixed[0] == options->fixed[1])
    return false;
  int free_level = options->fixed[0];
  if (!is_wholly_fixed(graph, options, !free_level) || restricts_order(document)) return false;
  order_free_level(graph, free_level, &options->search);
  return true;
}
