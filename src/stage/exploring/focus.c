#include "stage/exploring/focus.h"

#include "base/limits.h"
#include "dot/editing.h"
#include "dot/marks.h"
#include "dot/values.h"
#include "select/bypasses.h"
#include "select/reach.h"
#include "stage/exploring/patterns.h"

#include <stdio.h>

#define NAMED_PEN 3.0
#define LOST_COLOUR "#2f6fde"
#define NAMED_FILL "#fff2b3"

static bool is_named(const Selection *selection, int node) {
  return (selection->from && selection->from[node]) || (selection->to && selection->to[node]) ||
         (selection->around && selection->around[node]);
}

/* A node that the user has asked about stays, however many edges it has. */
static void hide_hubs(const Digraph *graph, const Selection *selection, int most, bool *hidden) {
  int *edges = NEW(int, graph->node_count);
  for (int e = 0; e < graph->edge_count; e++) {
    edges[graph->tail[e]]++;
    edges[graph->head[e]] += graph->head[e] != graph->tail[e];
  }
  for (int v = 0; v < graph->node_count; v++)
    hidden[v] |= edges[v] > most && !is_named(selection, v);
  free(edges);
}

/* A fill of ours could hide text that has a colour of its own. */
static void mark_named(Document *document, int node) {
  document_set(document, KIND_NODE, node, "sugi_focus", "true");
  widen_pen(document, KIND_NODE, node, NAMED_PEN);
  if (has_style(document, KIND_NODE, node, "filled") ||
      *document_get(document, KIND_NODE, node, "fontcolor"))
    return;
  add_style(document, KIND_NODE, node, "filled");
  document_set(document, KIND_NODE, node, "fillcolor", NAMED_FILL);
}

/* On top of those that an earlier sugi-focus has put out of view. */
static void mark_lost_neighbours(Document *document, int node, int lost) {
  int earlier = (int)attribute_number(document, KIND_NODE, node, "sugi_hidden", 0, 0, MAX_NODES);
  char remark[16];
  snprintf(remark, sizeof remark, "+%d", earlier);
  if (earlier) remove_remark(document, KIND_NODE, node, (Remark){remark, LOST_COLOUR});
  snprintf(remark, sizeof remark, "+%d", earlier + lost);
  add_remark(document, KIND_NODE, node, (Remark){remark, LOST_COLOUR});
  document_set_integer(document, KIND_NODE, node, "sugi_hidden", earlier + lost);
}

/* A default label or port speaks of the user's edges, and a bridge is none of them. */
static void add_bridges(Document *document, const Digraph *graph, const bool *kept) {
  static const char *const not_inherited[] = {
      "label", "xlabel", "headlabel", "taillabel", "lhead", "headport", "ltail", "tailport", NULL};
  Bypasses bypasses = find_bypasses(graph, document->directed, kept);
  for (int i = 0; i < bypasses.tails.count; i++) {
    int edge = document_add_edge(document, bypasses.tails.items[i], bypasses.heads.items[i], NULL);
    clear_attributes(document, KIND_EDGE, edge, not_inherited);
    document_set(document, KIND_EDGE, edge, "style", "dashed");
    document_set(document, KIND_EDGE, edge, "sugi_bridge", "true");
  }
  document_reindex(document);
  bypasses_free(&bypasses);
}

static void keep_only(Document *document, const Digraph *graph, const Selection *selection) {
  bool *kept = select_nodes(graph, selection), *removed = NEW(bool, graph->node_count);
  int *lost = count_lost_neighbours(graph, kept), count = 0;
  for (int v = 0; v < graph->node_count; v++) {
    removed[v] = !kept[v];
    count += kept[v];
    if (kept[v] && is_named(selection, v)) mark_named(document, v);
    if (kept[v] && lost[v]) mark_lost_neighbours(document, v, lost[v]);
  }
  const char *name = document_describe(document, KIND_GRAPH, 0);
  if (count == 0 && graph->node_count > 0)
    warning("no node of %s is left%s", name,
            selection->on_cycles               ? ": none of those chosen lies on a cycle"
            : selection->from && selection->to ? ": there is no such path"
                                               : "");
  note("%s: kept %d of %d nodes", name, count, graph->node_count);
  if (selection->through_hidden) add_bridges(document, graph, kept);
  document_prune(document, removed, NULL);
  free(kept);
  free(removed);
  free(lost);
}

void focus_on(Document *document, const Focus *focus) {
  bool *from = nodes_matching(document, &focus->from, "--from");
  bool *to = nodes_matching(document, &focus->to, "--to");
  bool *around = nodes_matching(document, &focus->around, "--around");
  bool *hidden = nodes_matching(document, &focus->hide, "--hide");
  if (!hidden) hidden = NEW(bool, document->graph.node_count);
  const Selection selection = {.directed = document->directed,
                               .from = from,
                               .to = to,
                               .around = around,
                               .depth = focus->depth < 0 ? ANY_DEPTH : focus->depth,
                               .hidden = hidden,
                               .through_hidden = focus->bridges,
                               .on_cycles = focus->only_cycles};
  Digraph graph = visible_graph(document);
  if (focus->most_edges >= 0) hide_hubs(&graph, &selection, focus->most_edges, hidden);
  keep_only(document, &graph, &selection);
  digraph_free(&graph);
  free(from);
  free(to);
  free(around);
  free(hidden);
}
