#include "dot/panels/panels.h"

#include "base/message.h"
#include "dot/annotations.h"
#include "dot/positions.h"
#include "dot/subgraphs.h"
#include "dot/values.h"

#include <string.h>

static Flow own_flow(const Document *document, int subgraph, Flow inherited) {
  const char *name = graph_text(document, subgraph, "sugi_rankdir");
  Flow flow = inherited;
  if (*name && !parse_flow(name, &flow))
    fail("%s: sugi_rankdir=\"%.60s\" is not TB, LR, BT or RL",
         document_describe(document, KIND_GRAPH, subgraph), name);
  return flow;
}

/* A subgraph inherits every attribute, but the clusters within a lane are no lanes. */
static bool asks_for_lanes(const Panels *panels, int cluster) {
  const Document *document = panels->document;
  const char *value = graph_text(document, panels->subgraph_of[cluster], "sugi_lanes");
  if (!value_is_true(value, false) || panels->clusters.end[cluster] == cluster + 1) return false;
  return cluster == 0 ||
         strcmp(value, graph_text(document, panels->subgraph_of[panels->clusters.parent[cluster]],
                                  "sugi_lanes")) != 0;
}

bool is_lane(const Panels *panels, int cluster) {
  if (cluster == 0) return false;
  int parent = panels->clusters.parent[cluster];
  const Panel *panel = &panels->list[panels->panel_of[parent]];
  return panel->has_lanes && panel->cluster == parent;
}

static int node_at(const Document *document, int edge, End end) {
  return (end == END_TAIL ? document->graph.tail : document->graph.head)[edge];
}

static int named_cluster(const Panels *panels, int edge, End end) {
  return cluster_at_end(panels->document, &panels->clusters, panels->subgraph_of, edge, end);
}

/* Whether the cluster that this end names holds the other end, be that a node or a cluster. */
static bool holds_other_end(const Panels *panels, int edge, End end, int cluster) {
  int other = named_cluster(panels, edge, !end);
  return cluster_holds(&panels->clusters, cluster,
                       other ? other
                             : panels->clusters.of_node[node_at(panels->document, edge, !end)]);
}

static bool *find_bordered(const Panels *panels) {
  bool *bordered = NEW(bool, panels->clusters.count);
  for (int e = 0; e < panels->document->graph.edge_count; e++)
    for (End end = END_TAIL; end <= END_HEAD; end++) {
      int cluster = named_cluster(panels, e, end);
      bordered[cluster] |= cluster && holds_other_end(panels, e, end, cluster);
    }
  return bordered;
}

static void choose_panels(Panels *panels, bool nested) {
  const Document *document = panels->document;
  bool *bordered = nested && has_clusters(&panels->clusters) ? find_bordered(panels) : NULL;
  panels->list[panels->count++] =
      (Panel){.parent = -1, .flow = read_flow(document), .has_lanes = asks_for_lanes(panels, 0)};
  for (int c = 1; c < panels->clusters.count; c++) {
    int outer = panels->panel_of[c] = panels->panel_of[panels->clusters.parent[c]];
    int subgraph = panels->subgraph_of[c];
    panels->cluster_of[subgraph] = c;
    Panel own = {c,
                 subgraph,
                 outer,
                 own_flow(document, subgraph, panels->list[outer].flow),
                 asks_for_lanes(panels, c),
                 .is_lane = is_lane(panels, c)};
    if (!bordered ||
        (own.flow == panels->list[outer].flow && !own.has_lanes && (own.is_lane || !bordered[c])))
      continue;
    panels->panel_of[c] = panels->count;
    panels->list[panels->count++] = own;
  }
  free(bordered);
}

static int panel_around(const Panels *panels, int item) {
  int panel = panel_as_item(panels, item);
  return panel < 0 ? panels->panel_of[panels->clusters.of_node[item]] : panels->list[panel].parent;
}

int item_within(const Panels *panels, int panel, int item) {
  while (item != NO_ITEM) {
    int around = panel_around(panels, item);
    if (around == panel) break;
    item = around > panel ? panels->document->graph.node_count + around : NO_ITEM;
  }
  return item;
}

static int common_panel(const Panels *panels, int a, int b) {
  return panels->panel_of[common_cluster(&panels->clusters, panels->list[a].cluster,
                                         panels->list[b].cluster)];
}

static Terminus terminus_of(const Panels *panels, int edge, End end) {
  int node = node_at(panels->document, edge, end), cluster = named_cluster(panels, edge, end);
  int panel = panels->panel_of[cluster];
  bool is_panel = panels->list[panel].cluster == cluster;
  bool is_framed = is_panel && !panels->list[panel].is_lane;
  bool from_within = cluster && holds_other_end(panels, edge, end, cluster);
  if (!cluster || (from_within && !is_framed))
    return (Terminus){panel_around(panels, node), node, false};
  if (from_within && named_cluster(panels, edge, !end) != cluster)
    return (Terminus){panel, NO_ITEM, true};
  if (is_panel) panel = panels->list[panel].parent;
  return (Terminus){panel, item_within(panels, panel, node), is_framed};
}

static void share_out_edges(Panels *panels) {
  const Document *document = panels->document;
  for (int e = 0; e < document->graph.edge_count; e++) {
    Terminus *ends = panels->ends[e];
    for (End end = END_TAIL; end <= END_HEAD; end++) ends[end] = terminus_of(panels, e, end);
    int home = panels->home[e] = common_panel(panels, ends[END_TAIL].panel, ends[END_HEAD].panel);
    int_list_push(&panels->list[home].edges, e);
    /* An edge that nobody sees needs no leads. */
    bool unseen = has_style(document, KIND_EDGE, e, "invis");
    for (Terminus *end = ends; end <= ends + END_HEAD; end++) {
      if (unseen && end->panel != home)
        *end = (Terminus){home, item_within(panels, home, end->item), true};
      for (int p = end->panel; p != home; p = panels->list[p].parent)
        int_list_push(&panels->list[p].edges, e);
    }
  }
}

/* A panel stands where its first node was written. */
static void share_out_items(Panels *panels) {
  int node_count = panels->document->graph.node_count;
  for (int v = 0; v < node_count; v++)
    for (int item = v; item != node_count;) {
      int around = panel_around(panels, item);
      panels->place[item] = panels->list[around].items.count;
      int_list_push(&panels->list[around].items, item);
      if (panels->list[around].items.count > 1) break;
      item = node_count + around;
    }
}

/* -1 for one that no panel holds as a subgraph. */
static int panel_of_subgraph(const Panels *panels, int subgraph) {
  int cluster = panels->cluster_of[subgraph];
  const Panel *panel = &panels->list[panels->panel_of[cluster]];
  if (cluster && panel->cluster == cluster) return panel->is_lane ? panel->parent : -1;
  if (cluster) return panels->panel_of[cluster];
  const IntList *nodes = &panels->document->subgraphs[subgraph].nodes;
  if (nodes->count == 0 || subgraph_is_cluster(panels->document, subgraph)) return -1;
  int common = panel_around(panels, nodes->items[0]);
  for (int i = 1; i < nodes->count; i++)
    common = common_panel(panels, common, panel_around(panels, nodes->items[i]));
  return common;
}

static Panels read_panels(Document *document, bool nested) {
  int subgraphs = document_count(document, KIND_GRAPH);
  Panels panels = {.document = document, .cluster_of = NEW(int, subgraphs)};
  panels.clusters = read_clusters(document, &panels.subgraph_of);
  panels.panel_of = NEW(int, panels.clusters.count);
  panels.list = NEW(Panel, panels.clusters.count);
  choose_panels(&panels, nested);
  if (is_one_panel(&panels)) return panels;
  panels.ends = memory_zeroed(document->graph.edge_count, sizeof *panels.ends);
  panels.home = NEW(int, document->graph.edge_count);
  panels.place = NEW(int, document->graph.node_count + panels.count);
  share_out_items(&panels);
  share_out_edges(&panels);
  for (int s = 1; s < subgraphs; s++) {
    int panel = panel_of_subgraph(&panels, s);
    if (panel >= 0) int_list_push(&panels.list[panel].subgraphs, s);
  }
  return panels;
}

Panels wished_panels(Document *document) { return read_panels(document, true); }

Panels annotated_panels(Document *document) {
  Panels panels = read_panels(document, annotations_are_by_panel(document));
  if (panels.list[0].has_lanes &&
      (annotations_style(document) != STYLE_LAYERED || *graph_text(document, 0, "sugi_ranges")))
    panels.list[0].has_lanes = false;
  return panels;
}

void panels_free(Panels *panels) {
  for (Panel *panel = panels->list; panel < panels->list + panels->count; panel++) {
    free(panel->items.items);
    free(panel->edges.items);
    free(panel->subgraphs.items);
  }
  clusters_free(&panels->clusters);
  free(panels->subgraph_of);
  free(panels->panel_of);
  free(panels->cluster_of);
  free(panels->list);
  free(panels->ends);
  free(panels->home);
  free(panels->place);
}

static void warn_if_straddling(const Panels *panels, int panel, int set) {
  const Document *document = panels->document;
  const IntList *nodes = &document->subgraphs[set].nodes;
  for (int i = 0; i < nodes->count; i++) {
    int inner = panel_as_item(panels, item_within(panels, panel, nodes->items[i]));
    if (inner < 0) continue;
    const char *name = document->tables[KIND_GRAPH].names[set];
    warning("the rank set %s%.120s%swith %s straddles %s, which is laid out by itself; "
            "the whole cluster takes that rank",
            name ? "\"" : "", name ? name : "", name ? "\" " : "",
            document_describe(document, KIND_NODE, nodes->items[i]),
            document_describe(document, KIND_GRAPH, panels->list[inner].subgraph));
    return;
  }
}

void warn_of_straddling_sets(const Panels *panels) {
  for (int p = 0; p < panels->count; p++)
    for (int i = 0; i < panels->list[p].subgraphs.count; i++) {
      int set = panels->list[p].subgraphs.items[i];
      if (!panels->cluster_of[set] && *graph_text(panels->document, set, "rank"))
        warn_if_straddling(panels, p, set);
    }
}

void warn_of_ignored_panels(const Panels *panels, const char *who) {
  for (const Panel *panel = panels->list; panel < panels->list + panels->count; panel++) {
    if (panel->has_lanes) warning("%s ignores sugi_lanes", who);
    if (panel->parent >= 0 && panel->flow != panels->list[panel->parent].flow)
      warning("%s ignores sugi_rankdir", who);
  }
}
