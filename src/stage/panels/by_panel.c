#include "stage/panels/by_panel.h"

#include "base/message.h"
#include "dot/annotations.h"
#include "dot/measuring/measure.h"
#include "stage/panels/drawn_panels.h"

typedef void Leveler(Document *document, const char *root, void *context);

static void level_each(Panels *panels, const char *root, Leveler *level, void *context) {
  Document *whole = panels->document;
  int root_node = root ? document_find_node(whole, root) : NO_ITEM;
  if (root && root_node < 0) fail("--root: there is no node \"%s\"", root);
  warn_of_straddling_sets(panels);
  annotations_start_panels(whole, panels->count > 1);
  for (int p = 0; p < panels->count; p++) {
    PanelView view = panel_view(panels, p, NULL, WITHOUT_LANES);
    int node = view_node(&view, root_node);
    level(view.part.document, node < 0 ? NULL : node_name(view.part.document, node), context);
    panel_view_store(&view);
    panel_view_free(&view);
  }
}

static void level_one(Document *document, const char *root, void *request) {
  level_document(document, *(const LevelRequest *)request, root);
}

void level_panels(Document *document, LevelRequest request, const char *root) {
  Panels panels = wished_panels(document);
  bool has_panels = request.style == STYLE_LAYERED && request.method < LEVEL_DEGREE;
  if (!has_panels)
    warn_of_ignored_panels(&panels, request.style == STYLE_LAYERED ? "a leveling by a value"
                                                                   : "a round style");
  if (has_panels && !is_one_panel(&panels))
    level_each(&panels, root, level_one, &request);
  else
    level_document(document, request, root);
  panels_free(&panels);
}

static void order_one(DrawnPanels *drawn, int panel, SiftOptions options, const IntList *to_fix) {
  Scaffold scaffold = scaffold_new(drawn->panels, panel, &drawn->shapes, true);
  int last = scaffold.item_levels - 1;
  for (int i = 0; panel == 0 && i < to_fix->count; i++) {
    if (to_fix->items[i] > last)
      fail("--fix=%d: the graph's last level is %d, counted from 0", to_fix->items[i], last);
    int_list_push(&scaffold.post_rows, to_fix->items[i] + scaffold.first_level);
  }
  order_document(scaffold.view.part.document, options, &scaffold.post_rows);
  panel_view_store(&scaffold.view);
  scaffold_free(&scaffold);
}

static void order_each(Panels *panels, SiftOptions options, const IntList *to_fix, bool all) {
  DrawnPanels drawn = drawn_panels_new(panels);
  for (int p = panels->count - 1; p >= 0; p--) {
    if (all || needs_scaffold(panels, p)) order_one(&drawn, p, options, to_fix);
    if (p) draw_panel(&drawn, p, NULL);
  }
  drawn_panels_free(&drawn);
}

void order_panels(Document *document, SiftOptions options, const IntList *levels_to_fix) {
  Panels panels = annotated_panels(document);
  if (is_one_panel(&panels))
    order_document(document, options, levels_to_fix);
  else
    order_each(&panels, options, levels_to_fix, true);
  panels_free(&panels);
}

typedef struct {
  const Search *search;
  UpwardSettings settings;
} UpwardCall;

static void lay_out_one(Document *document, const char *root, void *context) {
  UpwardCall *call = context;
  call->settings.root = root;
  lay_out_upward(document, call->search, &call->settings);
}

void lay_out_panels_upward(Document *document, const Search *search, void *settings) {
  Panels panels = wished_panels(document);
  UpwardCall call = {search, *(const UpwardSettings *)settings};
  if (is_one_panel(&panels)) {
    lay_out_upward(document, search, settings);
  } else {
    level_each(&panels, call.settings.root, lay_out_one, &call);
    order_each(&panels, (SiftOptions){.weights = EQUAL_WEIGHTS, .search = *search}, &(IntList){0},
               false);
  }
  panels_free(&panels);
}

static void rearrange_one(DrawnPanels *drawn, int panel, const Search *search, void *settings,
                          Rearrangement *rearrange) {
  Scaffold scaffold = scaffold_new(drawn->panels, panel, &drawn->shapes, false);
  Document *document = scaffold.view.part.document;
  for (int i = 0; i < scaffold.plan.lane_count; i++)
    document_set_integer(document, KIND_NODE, scaffold.plan.lanes[i].posts[0], "sugi_pin_order", i);
  if (annotations_have_order(document) && has_ports(document)) {
    LevelGraph graph = annotations_read_order(document);
    measure_port_offsets(document, &graph);
    annotations_write_order(document, &graph);
    level_graph_free(&graph);
  }
  rearrange(document, search, settings);
  panel_view_store(&scaffold.view);
  scaffold_free(&scaffold);
}

static void rearrange_some(Document *document, const Search *search, void *settings,
                           Rearrangement *rearrange, bool only_outer) {
  Panels panels = annotated_panels(document);
  if (is_one_panel(&panels)) {
    rearrange(document, search, settings);
  } else {
    DrawnPanels drawn = drawn_panels_new(&panels);
    for (int p = panels.count - 1; p >= 0; p--) {
      if (only_outer ? p == 0 : !needs_scaffold(&panels, p))
        rearrange_one(&drawn, p, search, settings, rearrange);
      if (p) draw_panel(&drawn, p, NULL);
    }
    drawn_panels_free(&drawn);
  }
  panels_free(&panels);
}

void rearrange_panels(Document *document, const Search *search, void *settings,
                      Rearrangement *rearrange) {
  rearrange_some(document, search, settings, rearrange, false);
}

void rearrange_outer_panel(Document *document, const Search *search, void *settings,
                           Rearrangement *rearrange) {
  rearrange_some(document, search, settings, rearrange, true);
}

void visit_panels(const Document *document, PanelVisitor *visit, void *context) {
  /* A view that is never stored changes nothing. */
  Panels panels = annotated_panels((Document *)document);
  if (panels.count == 1) visit(document, context);
  for (int p = 0; p < panels.count && panels.count > 1; p++) {
    PanelView view = panel_view(&panels, p, NULL, WITH_LANES);
    visit(view.part.document, context);
    panel_view_free(&view);
  }
  panels_free(&panels);
}
