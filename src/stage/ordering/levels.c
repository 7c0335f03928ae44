#include "stage/ordering/ordering.h"

#include "base/message.h"
#include "dot/edge_ordering.h"
#include "dot/ranks.h"
#include "dot/subgraphs.h"
#include "dot/values.h"
#include "sift/cyclic/flat_chains.h"
#include "sift/layered/ordering.h"
#include "sift/layered/pinned_order.h"

static void warn_of(const Document *document, Concessions conceded) {
  if (conceded.clustered_node >= 0)
    warning("--fix keeps the cluster of %s from standing together and clear of the others",
            document_describe(document, KIND_NODE, conceded.clustered_node));
  if (conceded.ordered_node >= 0)
    warning("%s: its edges cannot all keep their written order, because of a cluster, a fixed "
            "level or the ordering of another node",
            document_describe(document, KIND_NODE, conceded.ordered_node));
}

/* Edges within a level are how users of dot set nodes side by side, above all invisible ones. An
 * edge that only the clusters' ranking has laid flat says nothing of that. */
static bool *rightward_edges(const Document *document, const EdgeWishes *wishes, Aim aim) {
  const Digraph *graph = &document->graph;
  if (aim != AIM_READER && !wishes->invisible) return NULL;
  bool *rightward = NEW(bool, graph->edge_count);
  for (int e = 0; wishes->invisible && e < graph->edge_count; e++)
    rightward[e] = wishes->invisible[e] && !wishes->loose[e];
  if (aim != AIM_READER) return rightward;
  LevelWishes levels = read_level_wishes(document);
  Clusters clusters = read_clusters(document, NULL);
  bool global = wants_global_ranks(document);
  for (int e = 0; e < graph->edge_count; e++) {
    bool by_chance = !global && levels.min_length[e] > 0 &&
                     clusters.of_node[graph->tail[e]] != clusters.of_node[graph->head[e]];
    rightward[e] |= !wishes->loose[e] && levels.weight[e] > 0 && !by_chance;
  }
  level_wishes_free(&levels);
  clusters_free(&clusters);
  return rightward;
}

EdgeWishes read_edge_wishes(const Document *document, Aim aim) {
  int nodes = document->graph.node_count, edges = document->graph.edge_count;
  EdgeWishes wishes = {NEW(bool, nodes), NEW(bool, nodes), .loose = NEW(bool, edges)};
  if (!read_edge_ordering(document, wishes.out, wishes.in)) {
    free(wishes.out);
    wishes.out = NULL;
  }
  const Column *constraint = document_column(document, KIND_EDGE, "constraint");
  for (int e = 0; constraint && e < edges; e++)
    wishes.loose[e] = !value_is_true(column_value(constraint, e), true);
  if (document_column(document, KIND_EDGE, "style")) wishes.invisible = NEW(bool, edges);
  for (int e = 0; wishes.invisible && e < edges; e++)
    wishes.invisible[e] = has_style(document, KIND_EDGE, e, "invis");
  wishes.rightward = rightward_edges(document, &wishes, aim);
  return wishes;
}

/* Whether the user has said nothing about the order. */
static bool order_is_free(const LevelGraph *graph, const SiftOptions *options,
                          const EdgeWishes *wishes) {
  bool bound = wishes->out != NULL;
  for (int v = 0; v < graph->vertex_count; v++)
    bound |= options->placed[v] || options->fixed[graph->level[v]];
  for (int a = 0; a < graph->arc_count && wishes->invisible; a++)
    bound |= wishes->invisible[graph->arcs[a].edge];
  return !bound;
}

void order_levels(const Document *document, LevelGraph *graph, const SiftOptions *options,
                  const bool *user_fixed) {
  if (graph->style == STYLE_LAYERED) graph->clusters = read_binding_clusters(document);
  EdgeWishes wishes =
      read_edge_wishes(document, graph->style == STYLE_LAYERED ? options->aim : AIM_CROSSINGS);
  if (user_fixed) reconcile_pins(graph, options, user_fixed, &wishes);
  warn_of(document, sift_levels(graph, options, &wishes));
  if (graph->shortcut && order_is_free(graph, options, &wishes)) hang_flat_chains(graph);
  edge_wishes_free(&wishes);
}
