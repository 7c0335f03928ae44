#include "stage/panels/drawn_panels.h"

#include "base/message.h"
#include "dot/annotations.h"
#include "dot/measuring/arrows.h"
#include "dot/measuring/measure.h"
#include "draw/panels/lanes.h"
#include "draw/panels/leads.h"
#include "graph/measures.h"
#include "scene/composition.h"
#include "stage/ordering/ordering.h"
#include "stage/panels/pairing.h"

typedef struct DrawnPanel {
  Drawing drawing;
  int *node, *edge, *frame; /* as in a DrawingMap, but an inner panel's node is its item */
  End *continues;
  bool curved;
} DrawnPanel;

/* Whatever the aim, for every stage must find a panel's ports where the last one will draw them. */
static const PlaceOptions INNER_OPTIONS = {.aim = AIM_READER};

DrawnPanels drawn_panels_new(Panels *panels) {
  return (DrawnPanels){panels,
                       {NEW(Size, panels->count),
                        memory_zeroed(panels->document->graph.edge_count, sizeof(Port[2]))},
                       NEW(DrawnPanel, panels->count)};
}

void drawn_panels_free(DrawnPanels *drawn) {
  for (DrawnPanel *panel = drawn->list; panel < drawn->list + drawn->panels->count; panel++) {
    drawing_free(&panel->drawing);
    free(panel->node);
    free(panel->edge);
    free(panel->frame);
    free(panel->continues);
  }
  free(drawn->list);
  free(drawn->shapes.size);
  free(drawn->shapes.port);
}

/* The stream has no places for the leads: they are the best for the order that it has. */
static void place_leads(const Scaffold *scaffold) {
  const PanelView *view = &scaffold->view;
  PanelView bare = panel_view(view->panels, view->panel, NULL, WITH_LANES);
  LevelGraph whole_order = annotations_read_order(bare.part.document);
  level_graph_free(&whole_order);
  panel_view_free(&bare);
  Document *document = view->part.document;
  document_drop(document, KIND_NODE, "sugi_pin_order");
  document_drop(document, KIND_NODE, "ordering");
  document_drop(document, KIND_GRAPH, "ordering");
  IntList fixed = {0};
  for (int level = 0; level < scaffold->item_levels; level++)
    int_list_push(&fixed, scaffold->first_level + level);
  for (int i = 0; i < scaffold->post_rows.count; i++)
    int_list_push(&fixed, scaffold->post_rows.items[i]);
  bool verbose = message_is_verbose();
  message_set_verbose(false);
  order_document(document, (SiftOptions){.weights = EQUAL_WEIGHTS, .search = DEFAULT_SEARCH},
                 &fixed);
  message_set_verbose(verbose);
  free(fixed.items);
}

static void map_to_whole(const Scaffold *scaffold, DrawnPanel *drawn) {
  const PanelView *view = &scaffold->view;
  const IntList *source = view->part.source;
  drawn->node = COPY(int, source[KIND_NODE].items, source[KIND_NODE].count);
  drawn->edge = COPY(int, source[KIND_EDGE].items, source[KIND_EDGE].count);
  drawn->continues = NEW(End, source[KIND_EDGE].count);
  for (int i = 0; i < scaffold->plan.lead_count; i++)
    drawn->continues[scaffold->plan.leads[i].edge] = !scaffold->plan.leads[i].outer;
  drawn->frame = clusters_in_whole(&view->part, view->panels->cluster_of);
  const Panel *panel = &view->panels->list[view->panel];
  drawn->frame[0] = panel->is_lane ? -1 : panel->cluster;
}

static bool leads_pass_behind(const DrawnPanels *drawn, const DrawnPanel *panel,
                              const PanelPlan *plan) {
  const Document *whole = drawn->panels->document;
  for (int i = 0; i < plan->lead_count; i++)
    if (!may_be_interrupted(whole, panel->edge[plan->leads[i].edge])) return false;
  return true;
}

static void close_border(DrawnPanels *drawn, const Scaffold *scaffold, const Scene *scene,
                         const double *arrows) {
  const PanelPlan *plan = &scaffold->plan;
  int panel = scaffold->view.panel;
  const Panel *own = &drawn->panels->list[panel];
  DrawnPanel *result = &drawn->list[panel];
  SceneFrame wish = {0};
  if (!own->is_lane) wish = measure_frame(drawn->panels->document, own->subgraph);
  Port *ports = NEW(Port, plan->lead_count);
  frame_panel(plan, arrows, &wish, leads_pass_behind(drawn, result, plan), &result->drawing, ports);
  pair_leads(&scaffold->view, plan, scene, ports, &drawn->shapes, result->edge);
  drawn->shapes.size[panel] = box_size(result->drawing.frames[0].box);
  for (int i = 0; i < plan->lead_count; i++)
    drawn->shapes.port[result->edge[plan->leads[i].edge]][!plan->leads[i].outer] = ports[i];
  free(ports);
}

void draw_panel(DrawnPanels *drawn, int panel, const PlaceOptions *options) {
  Scaffold scaffold = scaffold_new(drawn->panels, panel, &drawn->shapes, false);
  const PanelPlan *plan = &scaffold.plan;
  Document *document = scaffold.view.part.document;
  if (scaffold.has_free_gates) place_leads(&scaffold);
  LevelGraph graph = annotations_read_order(document);
  measure_port_offsets(document, &graph);
  Scene scene = measure_scene(document);
  double *arrows = aim_at_gates(plan, graph.level, &scene);
  hang_titles_on_posts(plan, &scene);
  scene.clusters.are_lanes = plan->lane_count > 0;
  DrawnPanel *result = &drawn->list[panel];
  result->drawing = drawing_new(&scene);
  result->curved = scene.splines == SPLINES_CURVED && !scene.right_angles;
  map_to_whole(&scaffold, result);
  place_fitted(document, &graph, &scene, panel ? &INNER_OPTIONS : options, &result->drawing);
  trim_leads(plan, arrows, &scene, &result->drawing);
  draw_lanes(plan, &scene, &result->drawing);
  for (const Lane *lane = plan->lanes; lane < plan->lanes + plan->lane_count; lane++)
    if (result->frame[lane->cluster] < 0) outline_lane(lane, &result->drawing);
  drawing_finish(&scene, &result->drawing);
  if (panel) close_border(drawn, &scaffold, &scene, arrows);
  free(arrows);
  scene_free(&scene);
  level_graph_free(&graph);
  scaffold_free(&scaffold);
}

/* From the outside in, so that each lead finds the piece that it continues. */
static Drawing compose(DrawnPanels *drawn) {
  const Panels *panels = drawn->panels;
  const Digraph *graph = &panels->document->graph;
  Drawing whole = drawing_of_size(graph->node_count, graph->edge_count, panels->clusters.count);
  Point *centre = NEW(Point, panels->count);
  for (int p = 0; p < panels->count; p++) {
    DrawnPanel *own = &drawn->list[p];
    Point by = {0, 0};
    if (p) by = point_sub(centre[p], box_centre(own->drawing.frames[0].box));
    for (int v = 0; v < own->drawing.node_count; v++) {
      int inner = panel_as_item(panels, own->node[v]);
      if (inner < 0) continue;
      centre[inner] = point_add(own->drawing.centres[v], by);
      own->node[v] = -1;
    }
    drawing_insert(&whole, &own->drawing,
                   &(DrawingMap){own->node, own->edge, own->frame, own->continues, own->curved},
                   by);
  }
  free(centre);
  return whole;
}

Drawing place_panels(Document *document, const PlaceOptions *options) {
  Panels panels = annotated_panels(document);
  Drawing whole;
  if (is_one_panel(&panels)) {
    whole = place_document(document, options);
  } else {
    DrawnPanels drawn = drawn_panels_new(&panels);
    for (int p = panels.count - 1; p >= 0; p--) draw_panel(&drawn, p, options);
    whole = compose(&drawn);
    drawn_panels_free(&drawn);
  }
  panels_free(&panels);
  return whole;
}
