/* Panels: the clusters that are laid out by themselves, and stand in their parents as one node.
 *
 * A cluster is a panel if it has a direction or lanes of its own, or if an edge ends on its border
 * from within or loops from it. Panel 0 is the graph. A panel's items are its own nodes and the
 * panels just inside it. An edge is at home in the innermost panel that holds both its ends; in
 * each panel between there and an end it has another piece, a lead.
 *
 * Needs:  any document.
 * Gives:  the tree of panels, and what belongs to each.
 * Costs:  linear in the pieces, and in the members of all subgraphs times the depth.
 */
#ifndef SUGI_DOT_PANELS_PANELS_H
#define SUGI_DOT_PANELS_PANELS_H

#include "dot/document.h"
#include "graph/clusters.h"
#include "scene/scene.h"

typedef struct {
  int cluster, subgraph;
  int parent; /* -1 for panel 0; a panel comes after its parent */
  Flow flow;
  bool has_lanes;
  bool is_lane; /* its parent draws its box and its title */
  IntList items, edges, subgraphs;
} Panel;

/* An item is a node, or the number of nodes plus a panel. */
enum { NO_ITEM = -1 };

/* Where an edge really ends. */
typedef struct {
  int panel;
  int item;         /* NO_ITEM for the panel's border, met from within */
  bool is_resolved; /* the item is the cluster that lhead or ltail names */
} Terminus;

typedef struct {
  Document *document;
  Clusters clusters;
  int *subgraph_of, *panel_of; /* by cluster */
  int *cluster_of;             /* by subgraph; 0 for one that is none */
  int count;
  Panel *list;
  Terminus (*ends)[2]; /* by edge and End */
  int *home;           /* by edge */
  int *place;          /* by item: in its panel's list */
} Panels;

/* What the graph asks for. Refuses an unknown direction. */
Panels wished_panels(Document *document);
/* Those that the stream's levels were made for: in an earlier format, at most the graph's lanes. */
Panels annotated_panels(Document *document);
void panels_free(Panels *panels);

/* Whether the graph is just one panel, with no lanes. Then nothing is shared out. */
static inline bool is_one_panel(const Panels *panels) {
  return panels->count == 1 && !panels->list[0].has_lanes;
}

/* The panel that an item is, or -1 for a node. */
static inline int panel_as_item(const Panels *panels, int item) {
  return max_int(item - panels->document->graph.node_count, -1);
}
/* The item of `panel` that is or holds `item`; NO_ITEM if there is none. */
int item_within(const Panels *panels, int panel, int item);
bool is_lane(const Panels *panels, int cluster);

void warn_of_straddling_sets(const Panels *panels);
/* For a layout that has no panels. */
void warn_of_ignored_panels(const Panels *panels, const char *who);

#endif
