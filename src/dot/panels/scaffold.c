#include "dot/panels/scaffold.h"

#include "base/limits.h"
#include "base/message.h"
#include "dot/annotation_values.h"
#include "dot/subgraphs.h"
#include "dot/values.h"

#define LANE_MARGIN "14"
#define OUTERMOST "1e300"

static int item_level(const Panels *panels, int item) {
  int panel = panel_as_item(panels, item);
  Kind kind = panel < 0 ? KIND_NODE : KIND_GRAPH;
  int index = panel < 0 ? item : panels->list[panel].subgraph;
  if (!*item_text(panels, item, "sugi_level"))
    fail("%s has no sugi_level; run sugi-level first",
         document_describe(panels->document, kind, index));
  return whole_number(panels->document, kind, index, "sugi_level", 0, MAX_LEVELS - 1);
}

typedef struct {
  int first, last;
} LevelRange;

static LevelRange levels_of_panel(const Panels *panels, int panel) {
  LevelRange range = {MAX_LEVELS, 0};
  const IntList *items = &panels->list[panel].items;
  for (int i = 0; i < items->count; i++) {
    int level = item_level(panels, items->items[i]);
    range = (LevelRange){min_int(range.first, level), max_int(range.last, level)};
  }
  return range;
}

/* In the frame of the edge's home. An edge to the border takes the shorter way, and else the flow's.
 * One within a level goes straight to a neighbour, and else over the row. */
static Point side_at_home(const Panels *panels, int edge, End end) {
  int home = panels->home[edge], own = item_within(panels, home, panels->ends[edge][end].item);
  int other = item_within(panels, home, panels->ends[edge][!end].item);
  int level = item_level(panels, own);
  if (other == NO_ITEM) {
    LevelRange range = levels_of_panel(panels, home);
    int before = level - range.first, after = range.last - level;
    return (Point){0, (before == after ? end == END_TAIL : after < before) ? 1 : -1};
  }
  if (item_level(panels, other) != level)
    return (Point){0, item_level(panels, other) > level ? 1 : -1};
  double apart = strtod(item_text(panels, other, "sugi_order"), NULL) -
                 strtod(item_text(panels, own, "sugi_order"), NULL);
  return fabs(apart) == 1 ? (Point){apart, 0} : (Point){0, -1};
}

bool needs_scaffold(const Panels *panels, int panel) {
  const Panel *own = &panels->list[panel];
  for (const int *e = own->edges.items; e < own->edges.items + own->edges.count; e++)
    for (End end = END_TAIL; end <= END_HEAD; end++)
      if (item_within(panels, panel, panels->ends[*e][end].item) == NO_ITEM) return true;
  return own->has_lanes;
}

/* Until they are added, the leads' edges are those of the whole. */
static void list_leads(const Panels *panels, int panel, PanelPlan *plan) {
  const IntList *edges = &panels->list[panel].edges;
  for (const int *e = edges->items; e < edges->items + edges->count; e++)
    for (End end = END_TAIL; end <= END_HEAD; end++) {
      if (item_within(panels, panel, panels->ends[*e][end].item) != NO_ITEM) continue;
      RESERVE(Lead, plan->leads, plan->lead_capacity, plan->lead_count + 1);
      plan->leads[plan->lead_count++] = (Lead){
          *e, end, to_page(panels->list[panels->home[*e]].flow, side_at_home(panels, *e, !end))};
    }
}

static int add_on_level(Scaffold *scaffold, const char *name, int level) {
  int node = view_add_node(&scaffold->view, name);
  document_set_integer(scaffold->view.part.document, KIND_NODE, node, "sugi_level", level);
  return node;
}

typedef struct {
  int *level;           /* by item's node, as in the view */
  int *lane;            /* the same: its lane's subgraph, or 0 */
  int last_level;       /* of the items */
  int beyond;           /* from the items' rows to those of the gates */
  int (*side_gates)[2]; /* by item's level: left and right, or 0 */
  int rails[2];         /* the lanes of those gates, or 0 */
} GateRows;

static int gate_for(Scaffold *scaffold, GateRows *rows, const Lead *lead, int node) {
  PanelView *view = &scaffold->view;
  const Digraph *whole = &view->panels->document->graph;
  const char *name = node_name(view->panels->document,
                               (lead->outer == END_TAIL ? whole->tail : whole->head)[lead->edge]);
  Point side = from_page(view->overlay->flow, lead->side);
  scaffold->has_free_gates |= side.y != 0;
  if (side.y != 0) {
    int level = side.y > 0 ? rows->last_level + rows->beyond : scaffold->first_level - rows->beyond;
    int gate = add_on_level(scaffold, name, level);
    view_add_member(view, rows->lane[node], gate);
    return gate;
  }
  int *gate = &rows->side_gates[rows->level[node]][side.x > 0];
  if (*gate) return *gate;
  *gate = add_on_level(scaffold, name, rows->level[node]);
  document_set(view->part.document, KIND_NODE, *gate, "sugi_order",
               side.x > 0 ? OUTERMOST : "-" OUTERMOST);
  view_add_member(view, rows->rails[side.x > 0], *gate);
  return *gate;
}

static void add_leads(Scaffold *scaffold, GateRows *rows, const PanelShapes *shapes) {
  PanelView *view = &scaffold->view;
  PanelPlan *plan = &scaffold->plan;
  for (Lead *lead = plan->leads; lead < plan->leads + plan->lead_count; lead++) {
    int nodes[2];
    nodes[!lead->outer] = view_node(view, view->panels->ends[lead->edge][!lead->outer].item);
    nodes[lead->outer] = gate_for(scaffold, rows, lead, nodes[!lead->outer]);
    lead->edge = view_add_piece(view, lead->edge, nodes, shapes);
    /* Its direction says nothing of the order, and its length is not the whole edge's. */
    document_set(view->part.document, KIND_EDGE, lead->edge, "constraint", "false");
    document_set(view->part.document, KIND_EDGE, lead->edge, "minlen", "1");
  }
}

static void add_lane(Scaffold *scaffold, int subgraph) {
  PanelPlan *plan = &scaffold->plan;
  RESERVE(Lane, plan->lanes, plan->lane_capacity, plan->lane_count + 1);
  plan->lanes[plan->lane_count++] = (Lane){.cluster = subgraph};
  Document *document = scaffold->view.part.document;
  if (!*graph_text(document, subgraph, "margin"))
    document_set(document, KIND_GRAPH, subgraph, "margin", LANE_MARGIN);
}

/* The written lanes, and then one for the items in none. */
static void add_own_lanes(Scaffold *scaffold) {
  PanelView *view = &scaffold->view;
  int *subgraph_of, untitled = 0;
  Clusters clusters = read_clusters(view->part.document, &subgraph_of);
  for (int c = 1; c < clusters.count; c = clusters.end[c]) add_lane(scaffold, subgraph_of[c]);
  for (int v = 0; v < scaffold->plan.own_count; v++) {
    if (clusters.of_node[v]) continue;
    if (!untitled) add_lane(scaffold, untitled = view_add_cluster(view));
    view_add_member(view, untitled, v);
  }
  clusters_free(&clusters);
  free(subgraph_of);
}

static void add_posts(Scaffold *scaffold, int last_level) {
  PanelPlan *plan = &scaffold->plan;
  Document *document = scaffold->view.part.document;
  for (int after = 0; after <= 1 && plan->lane_count > 0; after++) {
    int level = after ? last_level + 1 : scaffold->first_level - 1;
    int_list_push(&scaffold->post_rows, level);
    for (int i = 0; i < plan->lane_count; i++) {
      int post = plan->lanes[i].posts[after] = add_on_level(scaffold, "a lane", level);
      document_set_integer(document, KIND_NODE, post, "sugi_order", i);
      view_add_member(&scaffold->view, plan->lanes[i].cluster, post);
    }
  }
}

/* From subgraphs to clusters. */
static void number_lanes(Scaffold *scaffold) {
  Clusters clusters = read_clusters(scaffold->view.part.document, NULL);
  for (int i = 0; i < scaffold->plan.lane_count; i++)
    scaffold->plan.lanes[i].cluster = clusters.of_node[scaffold->plan.lanes[i].posts[0]];
  clusters_free(&clusters);
}

static bool any_lead_leaves(const PanelPlan *plan, Flow flow, Point side) {
  for (int i = 0; i < plan->lead_count; i++)
    if (point_dot(plan->leads[i].side, to_page(flow, side)) > 0) return true;
  return false;
}

static void add_lanes(Scaffold *scaffold, bool has_lanes, const bool *railed, int *rails) {
  if (railed[0]) add_lane(scaffold, rails[0] = view_add_cluster(&scaffold->view));
  if (has_lanes) add_own_lanes(scaffold);
  if (!has_lanes && (railed[0] || railed[1])) add_lane(scaffold, 1);
  if (railed[1]) add_lane(scaffold, rails[1] = view_add_cluster(&scaffold->view));
}

Scaffold scaffold_new(Panels *panels, int panel, const PanelShapes *shapes, bool for_search) {
  const Panel *own = &panels->list[panel];
  Scaffold scaffold = {.plan = {.own_count = own->items.count}};
  list_leads(panels, panel, &scaffold.plan);
  const bool railed[] = {for_search && any_lead_leaves(&scaffold.plan, own->flow, (Point){-1, 0}),
                         for_search && any_lead_leaves(&scaffold.plan, own->flow, (Point){1, 0})};
  bool wrapped = !own->has_lanes && (railed[0] || railed[1]);
  scaffold.view = panel_view(panels, panel, shapes, wrapped ? IN_ONE_LANE : WITH_LANES);
  Document *document = scaffold.view.part.document;
  GateRows rows = {NEW(int, own->items.count), .lane = NEW(int, own->items.count)};
  add_lanes(&scaffold, own->has_lanes, railed, rows.rails);
  for (const Lane *lane = scaffold.plan.lanes;
       lane < scaffold.plan.lanes + scaffold.plan.lane_count; lane++)
    for (int i = 0; i < document->subgraphs[lane->cluster].nodes.count; i++)
      rows.lane[document->subgraphs[lane->cluster].nodes.items[i]] = lane->cluster;
  bool has_posts = scaffold.plan.lane_count > 0;
  scaffold.first_level = has_posts + any_lead_leaves(&scaffold.plan, own->flow, (Point){0, -1});
  LevelRange range = levels_of_panel(panels, panel);
  for (int v = 0; v < own->items.count; v++) {
    rows.level[v] = item_level(panels, own->items.items[v]) - range.first + scaffold.first_level;
    document_set_integer(document, KIND_NODE, v, "sugi_level", rows.level[v]);
  }
  rows.last_level = range.last - range.first + scaffold.first_level;
  scaffold.item_levels = range.last - range.first + 1;
  rows.beyond = 1 + has_posts;
  rows.side_gates = memory_zeroed(rows.last_level + 1, sizeof *rows.side_gates);
  add_leads(&scaffold, &rows, shapes);
  add_posts(&scaffold, rows.last_level);
  document_reindex(document);
  number_lanes(&scaffold);
  free(rows.level);
  free(rows.lane);
  free(rows.side_gates);
  return scaffold;
}

void scaffold_free(Scaffold *scaffold) {
  panel_view_free(&scaffold->view);
  free(scaffold->plan.leads);
  free(scaffold->plan.lanes);
  free(scaffold->post_rows.items);
}
