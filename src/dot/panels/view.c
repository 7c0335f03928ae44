#include "dot/panels/view.h"

#include "base/text.h"
#include "dot/annotations.h"
#include "dot/values.h"

#include <string.h>

/* What the stages write on nodes, on edges, and on the graph for its levels or its order. */
static const char *const OF_ITEMS[] = {"sugi_level",     "sugi_order",     "sugi_root",
                                       "sugi_pin_level", "sugi_pin_order", "sugi_fold",
                                       "sugi_pin_fold"};
static const char *const OF_PIECES[] = {"sugi_via", "sugi_ports", "sugi_pin_via", "sugi_stacked",
                                        "sugi_pin_stacked"};
static const char *const OF_PANELS[] = {"sugi_clusters", "sugi_most_width", "sugi_most_levels",
                                        "sugi_most_nodes", "sugi_pin_most_width"};

/* Declares no column for the sake of an empty value. */
static void put(Document *document, Kind kind, int index, const char *name, const char *value) {
  if (*value || *document_get(document, kind, index, name))
    document_set(document, kind, index, name, value);
}

const char *item_text(const Panels *panels, int item, const char *name) {
  int panel = panel_as_item(panels, item);
  return panel < 0 ? attribute_text(panels->document, KIND_NODE, item, name)
                   : graph_text(panels->document, panels->list[panel].subgraph, name);
}

int view_node(const PanelView *view, int item) {
  item = item_within(view->panels, view->panel, item);
  return item == NO_ITEM ? -1 : view->panels->place[item];
}

static void blank(Document *document, Kind kind, int index) {
  const Table *table = &document->tables[kind];
  for (int c = 0; c < table->column_count; c++) table->columns[c]->values[index] = "";
}

static void set_inches(Document *document, int node, const char *name, double points) {
  Text text = {0};
  text_add_format(&text, "%.9g", points / POINTS_PER_INCH);
  document_set(document, KIND_NODE, node, name, text.bytes);
  text_free(&text);
}

static int add_box(PanelView *view, const char *name, int source, Size size) {
  Document *document = view->part.document;
  int node = document_add_node(document, name);
  int_list_push(&view->part.source[KIND_NODE], source);
  document_declare(document, KIND_NODE, "label", "\\N");
  blank(document, KIND_NODE, node);
  document_set(document, KIND_NODE, node, "shape", "box");
  document_set(document, KIND_NODE, node, "fixedsize", "true");
  document_set(document, KIND_NODE, node, "penwidth", "0");
  if (!has_size(size)) return node;
  set_inches(document, node, "width", size.width);
  set_inches(document, node, "height", size.height);
  return node;
}

int view_add_node(PanelView *view, const char *name) {
  int node = add_box(view, name, -1, (Size){2, 2});
  document_set(view->part.document, KIND_NODE, node, "style", "invis");
  return node;
}

/* The middle of the cluster's box, in a graph that has been drawn. */
static void take_position(PanelView *view, int node, const char *box) {
  double numbers[4];
  for (int i = 0; i < COUNT_OF(numbers); i++) {
    char *end;
    numbers[i] = strtod(box, &end);
    if (end == box) return;
    box = end + (*end == ',');
  }
  Text text = {0};
  text_add_format(&text, "%.2f,%.2f", (numbers[0] + numbers[2]) / 2, (numbers[1] + numbers[3]) / 2);
  document_set(view->part.document, KIND_NODE, node, "pos", text.bytes);
  text_free(&text);
}

static void add_item(PanelView *view, int item, const PanelShapes *shapes) {
  const Panels *panels = view->panels;
  const Document *whole = panels->document;
  int panel = panel_as_item(panels, item);
  if (panel < 0) {
    document_add_node(view->part.document, node_name(whole, item));
    part_take_values(whole, &view->part, KIND_NODE, item);
    return;
  }
  const char *own = whole->tables[KIND_GRAPH].names[panels->list[panel].subgraph];
  Text name = {0};
  if (own) text_add_format(&name, "subgraph %s", own);
  if (!own) text_add_format(&name, "subgraph %d", panels->list[panel].subgraph);
  int node = add_box(view, name.bytes, item, shapes ? shapes->size[panel] : (Size){0, 0});
  text_free(&name);
  for (int i = 0; i < COUNT_OF(OF_ITEMS); i++)
    put(view->part.document, KIND_NODE, node, OF_ITEMS[i], item_text(panels, item, OF_ITEMS[i]));
  take_position(view, node, item_text(panels, item, "bb"));
}

int view_add_cluster(PanelView *view) {
  Document *document = view->part.document;
  int subgraph = document_add_subgraph(document, 0, "cluster");
  int_list_push(&view->part.source[KIND_GRAPH], -1);
  blank(document, KIND_GRAPH, subgraph);
  return subgraph;
}

void view_add_member(PanelView *view, int subgraph, int node) {
  Subgraph *subgraphs = view->part.document->subgraphs;
  for (; subgraph > 0; subgraph = subgraphs[subgraph].parent)
    int_list_push(&subgraphs[subgraph].nodes, node);
}

static int by_number(const void *a, const void *b) { return *(const int *)a - *(const int *)b; }

static void take_members(const PanelView *view, int subgraph, IntList *members) {
  const Panels *panels = view->panels;
  const IntList *nodes = &panels->document->subgraphs[subgraph].nodes;
  for (const int *v = nodes->items; v < nodes->items + nodes->count; v++)
    if (cluster_holds(&panels->clusters, panels->cluster_of[subgraph],
                      panels->clusters.of_node[*v]))
      int_list_push(members, view_node(view, *v));
  if (members->count > 1) qsort(members->items, (size_t)members->count, sizeof(int), by_number);
  int kept = 0;
  for (int i = 0; i < members->count; i++)
    if (kept == 0 || members->items[i] != members->items[kept - 1])
      members->items[kept++] = members->items[i];
  members->count = kept;
}

/* The view's innermost subgraph that is or holds this one of the whole. */
static int nearest_subgraph(const PanelView *view, int subgraph, int outermost) {
  const int *source = view->part.source[KIND_GRAPH].items + outermost + 1;
  int count = view->part.source[KIND_GRAPH].count - outermost - 1;
  for (; subgraph > 0; subgraph = view->panels->document->subgraphs[subgraph].parent) {
    int at = count_below(source, count, subgraph);
    if (at < count && source[at] == subgraph) return outermost + 1 + at;
  }
  return outermost;
}

static void add_subgraphs(PanelView *view, ViewedLanes lanes) {
  int outermost = lanes == IN_ONE_LANE ? view_add_cluster(view) : 0;
  for (int v = 0; v < view->part.source[KIND_NODE].count; v++) view_add_member(view, outermost, v);
  const Document *whole = view->panels->document;
  const IntList *list = &view->panels->list[view->panel].subgraphs;
  for (const int *s = list->items; s < list->items + list->count; s++) {
    if (lanes == WITHOUT_LANES && is_lane(view->panels, view->panels->cluster_of[*s])) continue;
    int parent = nearest_subgraph(view, whole->subgraphs[*s].parent, outermost);
    int own =
        document_add_subgraph(view->part.document, parent, whole->tables[KIND_GRAPH].names[*s]);
    part_take_values(whole, &view->part, KIND_GRAPH, *s);
    take_members(view, *s, &view->part.document->subgraphs[own].nodes);
  }
}

/* \T and \H must still give the true ends' names. */
static void keep_names_in_labels(PanelView *view, int edge, int piece) {
  static const char *const labels[] = {"label", "xlabel", "taillabel", "headlabel"};
  const Document *whole = view->panels->document;
  Text text = {0};
  for (int i = 0; i < COUNT_OF(labels); i++) {
    const char *label = document_get(whole, KIND_EDGE, edge, labels[i]);
    if (!strchr(label, '\\')) continue;
    expand_escapes(whole, KIND_EDGE, edge, label, &text);
    document_set(view->part.document, KIND_EDGE, piece, labels[i], text_string(&text));
    text_clear(&text);
  }
  text_free(&text);
}

static void dress_end(PanelView *view, int edge, int piece, End end, const PanelShapes *shapes) {
  enum { PORT, CLIP, SAME, CLUSTER, LABEL, ARROW };
  static const char *const names[][6] = {
      {"tailport", "tailclip", "sametail", "ltail", "taillabel", "arrowtail"},
      {"headport", "headclip", "samehead", "lhead", "headlabel", "arrowhead"}};
  Document *document = view->part.document;
  const Terminus *terminus = &view->panels->ends[edge][end];
  bool ends_here = terminus->panel == view->panel;
  bool on_node =
      ends_here && terminus->item != NO_ITEM && panel_as_item(view->panels, terminus->item) < 0;
  const bool kept[] = {on_node, on_node, ends_here && terminus->item != NO_ITEM,
                       ends_here && !terminus->is_resolved, ends_here};
  for (int i = 0; i < COUNT_OF(kept); i++)
    if (!kept[i]) put(document, KIND_EDGE, piece, names[end][i], "");
  /* Edges that are parallel only in the view can still be told apart. */
  const Document *whole = view->panels->document;
  if (!on_node)
    document_set(document, KIND_EDGE, piece, end == END_TAIL ? "sugi_tail" : "sugi_head",
                 node_name(whole, (end == END_TAIL ? whole->graph.tail : whole->graph.head)[edge]));
  if (ends_here) return;
  document_set(document, KIND_EDGE, piece, names[end][ARROW], "none");
  if (!shapes || view_node(view, terminus->item) < 0) return;
  document_declare(document, KIND_EDGE, names[end][PORT], "");
  view->overlay->ports[piece][end] = shapes->port[edge][end];
}

int view_add_piece(PanelView *view, int edge, const int nodes[2], const PanelShapes *shapes) {
  const Document *whole = view->panels->document;
  Document *document = view->part.document;
  int piece = document_add_edge(document, nodes[END_TAIL], nodes[END_HEAD],
                                whole->tables[KIND_EDGE].names[edge]);
  part_take_values(whole, &view->part, KIND_EDGE, edge);
  keep_names_in_labels(view, edge, piece);
  for (End end = END_TAIL; end <= END_HEAD; end++) dress_end(view, edge, piece, end, shapes);
  if (view->panels->home[edge] == view->panel) return piece;
  put(document, KIND_EDGE, piece, "label", "");
  put(document, KIND_EDGE, piece, "xlabel", "");
  for (int i = 0; i < COUNT_OF(OF_PIECES); i++) put(document, KIND_EDGE, piece, OF_PIECES[i], "");
  return piece;
}

static void take_graph(PanelView *view) {
  static const char *const of_the_whole[] = {"label", "ratio", "_background", "sugi_aspect",
                                             "rank"};
  static const char *const spent[] = {"sugi_format", "sugi_levels", "sugi_lanes", "sugi_rankdir"};
  const Document *whole = view->panels->document;
  Document *document = view->part.document;
  for (int i = 0; i < COUNT_OF(spent); i++) document_drop(document, KIND_GRAPH, spent[i]);
  if (view->panel == 0) return;
  int subgraph = view->panels->list[view->panel].subgraph;
  for (int i = 0; i < COUNT_OF(of_the_whole); i++)
    put(document, KIND_GRAPH, 0, of_the_whole[i], "");
  for (int i = 0; i < COUNT_OF(OF_PANELS); i++)
    put(document, KIND_GRAPH, 0, OF_PANELS[i], graph_text(whole, subgraph, OF_PANELS[i]));
  put(document, KIND_GRAPH, 0, "ordering", graph_text(whole, subgraph, "ordering"));
}

PanelView panel_view(Panels *panels, int panel, const PanelShapes *shapes, ViewedLanes lanes) {
  const Panel *own = &panels->list[panel];
  PanelView view = {panels, panel, .part = part_without_nodes(panels->document)};
  Arena *arena = &view.part.document->arena;
  view.overlay = ARENA_NEW(arena, PanelOverlay, 1);
  *view.overlay = (PanelOverlay){own->flow, arena_zeroed(arena, own->edges.count, sizeof(Port[2]))};
  view.part.document->overlay = view.overlay;
  for (int i = 0; i < own->items.count; i++) add_item(&view, own->items.items[i], shapes);
  add_subgraphs(&view, lanes);
  take_graph(&view);
  for (const int *e = own->edges.items; e < own->edges.items + own->edges.count; e++) {
    const int nodes[] = {view_node(&view, panels->ends[*e][END_TAIL].item),
                         view_node(&view, panels->ends[*e][END_HEAD].item)};
    if (nodes[END_TAIL] < 0 || nodes[END_HEAD] < 0) continue;
    int piece = view_add_piece(&view, *e, nodes, shapes);
    view.part.document->edge_home[piece] =
        nearest_subgraph(&view, panels->document->edge_home[*e], lanes == IN_ONE_LANE);
  }
  if (lanes == WITHOUT_LANES && own->has_lanes) /* lhead and ltail may name them */
    document_drop(view.part.document, KIND_GRAPH, "compound");
  document_reindex(view.part.document);
  return view;
}

/* The levels start at 0 again, without the rows that were added before them. Returns their number. */
static int store_items(const PanelView *view) {
  const Panels *panels = view->panels;
  const Document *document = view->part.document;
  const IntList *items = &panels->list[view->panel].items;
  int first = INT32_MAX, last = 0, *level = NEW(int, items->count);
  for (int v = 0; v < items->count; v++) {
    level[v] = (int)strtol(attribute_text(document, KIND_NODE, v, "sugi_level"), NULL, 10);
    first = min_int(first, level[v]);
    last = max_int(last, level[v]);
  }
  for (int v = 0; v < items->count; v++) {
    int panel = panel_as_item(panels, items->items[v]);
    Kind kind = panel < 0 ? KIND_NODE : KIND_GRAPH;
    int index = panel < 0 ? items->items[v] : panels->list[panel].subgraph;
    for (int i = 0; i < COUNT_OF(OF_ITEMS); i++)
      put(panels->document, kind, index, OF_ITEMS[i],
          document_get(document, KIND_NODE, v, OF_ITEMS[i]));
    if (*document_get(document, KIND_NODE, v, "sugi_level"))
      document_set_integer(panels->document, kind, index, "sugi_level", level[v] - first);
  }
  free(level);
  return last - first + 1;
}

void panel_view_store(const PanelView *view) {
  Document *whole = view->panels->document;
  const Document *document = view->part.document;
  const Panel *panel = &view->panels->list[view->panel];
  int level_count = store_items(view);
  if (view->panel == 0 && annotations_have_levels(document))
    annotations_write_level_count(whole, level_count);
  for (int piece = 0; piece < document->graph.edge_count; piece++) {
    if (max_int(document->graph.tail[piece], document->graph.head[piece]) >= panel->items.count)
      continue;
    for (int i = 0; i < COUNT_OF(OF_PIECES); i++)
      put(whole, KIND_EDGE, view->part.source[KIND_EDGE].items[piece], OF_PIECES[i],
          document_get(document, KIND_EDGE, piece, OF_PIECES[i]));
  }
  for (int i = 0; i < COUNT_OF(OF_PANELS); i++)
    put(whole, KIND_GRAPH, panel->subgraph, OF_PANELS[i], graph_text(document, 0, OF_PANELS[i]));
}

void panel_view_free(PanelView *view) { part_free(&view->part); }

Document *panel_view_release(PanelView *view) {
  for (Kind kind = 0; kind < KIND_COUNT; kind++) free(view->part.source[kind].items);
  return view->part.document;
}
