#include "dot/annotations.h"

#include "base/limits.h"
#include "base/numbers.h"
#include "base/text.h"
#include "dot/annotation_values.h"
#include "dot/fitting.h"
#include "dot/pins.h"
#include "dot/values.h"

#include <math.h>
#include <string.h>

enum { MAX_PORT_OFFSET = 4 * 72 * MAX_INCHES, LEAST_X_DISTANCE = 4 };

static const char *annotation(const Document *document, Kind kind, int index, const char *name) {
  return attribute_text(document, kind, index, name);
}

static int stream_format(const Document *document) {
  if (!*annotation(document, KIND_GRAPH, 0, "sugi_format")) return FIRST_FORMAT;
  return whole_number(document, KIND_GRAPH, 0, "sugi_format", FIRST_FORMAT, INT32_MAX);
}

void annotations_check_format(const Document *document) {
  if (stream_format(document) > NEWEST_FORMAT)
    fail("sugi_format=%d comes from a later release; this one reads up to format %d",
         stream_format(document), NEWEST_FORMAT);
}

bool annotations_are_by_panel(const Document *document) {
  return stream_format(document) >= FORMAT_OF_PANELS &&
         any_has(document, KIND_GRAPH, "sugi_level") &&
         annotations_style(document) == STYLE_LAYERED;
}

Style annotations_style(const Document *document) {
  const char *name = annotation(document, KIND_GRAPH, 0, "sugi_style");
  for (Style style = 0; STYLE_NAMES[style]; style++)
    if (!*name || strcmp(name, STYLE_NAMES[style]) == 0) return style;
  fail("sugi_style=\"%.60s\" is not layered, radial, cyclic or circular", name);
}

static bool any_node_has(const Document *document, const char *name) {
  const Column *column = document_column(document, KIND_NODE, name);
  for (int v = 0; v < document->graph.node_count; v++)
    if (*column_value(column, v)) return true;
  return document->graph.node_count == 0;
}

bool annotations_have_levels(const Document *document) {
  return any_node_has(document, "sugi_level");
}

bool annotations_have_order(const Document *document) {
  return any_node_has(document, "sugi_order");
}

/* NULL if no edge has the attribute. A reader of format 1 would send these edges round the ring. */
static bool *read_shortcuts(const Document *document) {
  if (!document_column(document, KIND_EDGE, "sugi_shortcut")) return NULL;
  bool *shortcut = NEW(bool, document->graph.edge_count);
  for (int e = 0; e < document->graph.edge_count; e++) {
    const char *text = annotation(document, KIND_EDGE, e, "sugi_shortcut");
    shortcut[e] = strcmp(text, "true") == 0;
    if (*text && !shortcut[e] && strcmp(text, "false") != 0)
      fail("%s: sugi_shortcut=\"%.60s\" is neither true nor false",
           document_describe(document, KIND_EDGE, e), text);
    if (shortcut[e] && stream_format(document) < FORMAT_OF_SHORTCUTS)
      fail("%s has sugi_shortcut, so the graph needs sugi_format=%d",
           document_describe(document, KIND_EDGE, e), FORMAT_OF_SHORTCUTS);
  }
  return shortcut;
}

static LevelGraph read_levels(const Document *document) {
  if (!annotations_have_levels(document)) fail("the graph has no levels; run sugi-level first");
  if (annotations_are_by_panel(document))
    fail("some clusters have levels of their own, which are of no use here; run sugi-level again");
  Style style = annotations_style(document);
  int most = style == STYLE_CIRCULAR ? 1 : MAX_LEVELS, highest = most - 1, count = 0;
  if (*annotation(document, KIND_GRAPH, 0, "sugi_levels"))
    most = count =
        whole_number(document, KIND_GRAPH, 0, "sugi_levels", document->graph.node_count > 0, most);
  int *level = NEW(int, document->graph.node_count);
  for (int v = 0; v < document->graph.node_count; v++) {
    if (!*annotation(document, KIND_NODE, v, "sugi_level"))
      fail("%s has no sugi_level; run sugi-level first", document_describe(document, KIND_NODE, v));
    level[v] = whole_number(document, KIND_NODE, v, "sugi_level", 0, highest);
    if (level[v] >= most)
      fail("%s: sugi_level=%d, but sugi_levels=%d and the levels count from 0",
           document_describe(document, KIND_NODE, v), level[v], most);
    count = max_int(count, level[v] + 1);
  }
  bool *shortcut = style == STYLE_CYCLIC ? read_shortcuts(document) : NULL;
  LevelGraph graph = level_graph_with_shortcuts(&document->graph, style, count, level, shortcut);
  free(shortcut);
  free(level);
  return graph;
}

int annotations_level_count(const Document *document) {
  LevelGraph graph = read_levels(document);
  int count = graph.level_count;
  level_graph_free(&graph);
  return count;
}

/* False when the edge has no such attribute; otherwise it must hold exactly `count` numbers. */
static bool read_numbers(const Document *document, int edge, const char *name, int count,
                         double *numbers) {
  int found = scan_numbers(document, edge, name, count, numbers);
  if (found && found != count)
    fail("%s: %s has %d number%s, but the edge needs %d",
         document_describe(document, KIND_EDGE, edge), name, found, found == 1 ? "" : "s", count);
  return found > 0;
}

static const char *describe_vertex(const Document *document, const LevelGraph *graph, int vertex) {
  return is_via(graph, vertex) ? document_describe(document, KIND_EDGE, edge_of_via(graph, vertex))
                               : document_describe(document, KIND_NODE, vertex);
}

/* A number for each vertex, from an attribute of nodes and one of edges; infinity for none. */
static double *read_vertex_numbers(const Document *document, const LevelGraph *graph,
                                   const char *on_nodes, const char *on_edges) {
  double *numbers = read_node_numbers(document, on_nodes, graph->vertex_count);
  for (int e = 0; e < graph->edge_count; e++)
    read_numbers(document, e, on_edges, via_count(graph, e), numbers + graph->via_start[e]);
  return numbers;
}

static bool *read_places(const Document *document, LevelGraph *graph) {
  double *key = read_vertex_numbers(document, graph, "sugi_order", "sugi_via");
  level_graph_sort(graph, key);
  for (int i = 1; i < graph->vertex_count; i++) {
    int u = graph->rows.items[i - 1], v = graph->rows.items[i];
    if (key[u] == key[v] && isfinite(key[v]) && graph->level[u] == graph->level[v])
      fail("%s and %s both have place %.15g on level %d", describe_vertex(document, graph, u),
           describe_vertex(document, graph, v), key[v], graph->level[v]);
  }
  bool *placed = NEW(bool, graph->vertex_count);
  for (int v = 0; v < graph->vertex_count; v++) placed[v] = isfinite(key[v]);
  free(key);
  return placed;
}

static void read_offsets(const Document *document, LevelGraph *graph) {
  double *offsets = NEW(double, graph->level_count + 1);
  for (int e = 0; e < graph->edge_count; e++) {
    int first = graph->segment_start[e], count = graph->segment_start[e + 1] - first;
    if (count == 0 || !read_numbers(document, e, "sugi_offset", count, offsets)) continue;
    for (int i = 0; i < count; i++)
      graph->segments[first + i].offset =
          whole_within(document, e, "sugi_offset", offsets[i], MAX_OFFSET) *
          (runs_backward(graph, e) ? -1 : 1);
  }
  for (Arc *arc = graph->arcs; arc < graph->arcs + graph->arc_count; arc++)
    if (read_numbers(document, arc->edge, "sugi_offset", 1, offsets))
      arc->offset = whole_within(document, arc->edge, "sugi_offset", offsets[0], 1);
  free(offsets);
}

static void read_sides(const Document *document, LevelGraph *graph) {
  for (Arc *arc = graph->arcs; arc < graph->arcs + graph->arc_count; arc++) {
    const char *side = annotation(document, KIND_EDGE, arc->edge, "sugi_side");
    arc->outside = strcmp(side, "outside") == 0;
    if (*side && !arc->outside && strcmp(side, "inside") != 0)
      fail("%s: sugi_side=\"%.60s\" is neither inside nor outside",
           document_describe(document, KIND_EDGE, arc->edge), side);
  }
}

static void read_port_offsets(const Document *document, LevelGraph *graph) {
  if (!document_column(document, KIND_EDGE, "sugi_ports")) return;
  graph->tail_port = NEW(int, graph->edge_count);
  graph->head_port = NEW(int, graph->edge_count);
  for (int e = 0; e < graph->edge_count; e++) {
    double offsets[2] = {0, 0};
    read_numbers(document, e, "sugi_ports", 2, offsets);
    graph->tail_port[e] = whole_within(document, e, "sugi_ports", offsets[0], MAX_PORT_OFFSET);
    graph->head_port[e] = whole_within(document, e, "sugi_ports", offsets[1], MAX_PORT_OFFSET);
  }
}

LevelGraph annotations_read_partial_order(const Document *document, bool **placed) {
  LevelGraph graph = read_levels(document);
  *placed = read_places(document, &graph);
  if (graph.style == STYLE_RADIAL) read_offsets(document, &graph);
  if (graph.style == STYLE_CIRCULAR) read_sides(document, &graph);
  if (graph.style == STYLE_LAYERED) read_port_offsets(document, &graph);
  return graph;
}

LevelGraph annotations_read_order(const Document *document) {
  if (!annotations_have_levels(document))
    fail("the graph has no levels; run sugi-level and sugi-sift first");
  bool *placed;
  LevelGraph graph = annotations_read_partial_order(document, &placed);
  if (!annotations_have_order(document)) fail("the graph has no order; run sugi-sift first");
  for (int v = 0; v < graph.vertex_count; v++)
    if (!placed[v])
      fail("%s has no %s; run sugi-sift first", describe_vertex(document, &graph, v),
           is_via(&graph, v) ? "sugi_via" : "sugi_order");
  free(placed);
  return graph;
}

typedef struct {
  const char *name;
  Kind kind;
  int style; /* the only one that has it, or ANY_STYLE */
} Annotation;

enum { ANY_STYLE = -1 };

/* All that the stages after the leveling add. */
static const Annotation AFTER_LEVELS[] = {
    {"sugi_order", KIND_NODE, ANY_STYLE},     {"sugi_via", KIND_EDGE, ANY_STYLE},
    {"sugi_offset", KIND_EDGE, STYLE_RADIAL}, {"sugi_side", KIND_EDGE, STYLE_CIRCULAR},
    {"sugi_ports", KIND_EDGE, STYLE_LAYERED}, {"sugi_x", KIND_NODE, STYLE_CYCLIC},
    {"sugi_via_x", KIND_EDGE, STYLE_CYCLIC}};

static void check_belongs(const Document *document, const Annotation *which) {
  Style style = annotations_style(document);
  const Column *column = document_column(document, which->kind, which->name);
  for (int i = 0; i < document_count(document, which->kind); i++) {
    if (!*column_value(column, i)) continue;
    const char *object = document_describe(document, which->kind, i);
    if (!annotations_have_levels(document))
      fail("%s has %s, but the graph has no levels; run sugi-level first", object, which->name);
    if (which->style != ANY_STYLE && which->style != (int)style)
      fail("%s: %s belongs to the %s style, and this graph is %s", object, which->name,
           STYLE_NAMES[which->style], STYLE_NAMES[style]);
    return;
  }
}

static void check_intermediate(const Document *document, const LevelGraph *graph) {
  double *x = read_vertex_numbers(document, graph, "sugi_x", "sugi_via_x");
  for (int i = 0; i < graph->vertex_count; i++) {
    int v = graph->rows.items[i], left = graph->place[v] ? graph->rows.items[i - 1] : -1;
    if (!isfinite(x[v]))
      fail("%s has no %s", describe_vertex(document, graph, v),
           is_via(graph, v) ? "sugi_via_x" : "sugi_x");
    /* Each x may have been rounded to hundredths. */
    if (left >= 0 && x[v] - x[left] < LEAST_X_DISTANCE - 0.011)
      fail("%s must lie %d points or more to the right of %s on level %d",
           describe_vertex(document, graph, v), LEAST_X_DISTANCE,
           describe_vertex(document, graph, left), graph->level[v]);
  }
  free(x);
}

void annotations_check_all(const Document *document) {
  for (int i = 0; i < COUNT_OF(AFTER_LEVELS); i++) check_belongs(document, &AFTER_LEVELS[i]);
  check_belongs(document, &(Annotation){"sugi_shortcut", KIND_EDGE, STYLE_CYCLIC});
  free(read_pinned_levels(document));
  free(read_node_numbers(document, "sugi_pin_order", document->graph.node_count));
  if (!annotations_have_levels(document)) return;
  bool *placed = NULL, drawn = any_node_has(document, "sugi_x") ||
                               document_column(document, KIND_EDGE, "sugi_via_x");
  LevelGraph graph =
      drawn ? annotations_read_order(document) : annotations_read_partial_order(document, &placed);
  if (drawn) check_intermediate(document, &graph);
  free(read_folds(document, &graph));
  free(read_stacked_edges(document));
  level_graph_free(&graph);
  free(placed);
}

void annotations_drop_intermediate(Document *document) {
  document_drop(document, KIND_NODE, "sugi_x");
  document_drop(document, KIND_EDGE, "sugi_via_x");
  document_drop(document, KIND_GRAPH, "sugi_sketch");
  document_drop(document, KIND_NODE, "sugi_sketch");
  document_drop(document, KIND_NODE, "sugi_sketch_sum");
  document_drop(document, KIND_EDGE, "sugi_sketch");
}

static void drop_order(Document *document) {
  drop_fitting(document);
  document_drop(document, KIND_GRAPH, "sugi_order");
  for (int i = 0; i < COUNT_OF(AFTER_LEVELS); i++)
    document_drop(document, AFTER_LEVELS[i].kind, AFTER_LEVELS[i].name);
}

static void set_graph_number(Document *document, const char *name, int value) {
  Text text = {0};
  text_add_integer(&text, value);
  document_set_everywhere(document, name, text.bytes);
  text_free(&text);
}

void annotations_write_levels(Document *document, Style style, int level_count, const int *level) {
  if (level_count > MAX_LEVELS) fail("the graph needs more than %d levels", MAX_LEVELS);
  drop_order(document);
  document_drop(document, KIND_GRAPH, "sugi_ranges");
  document_drop(document, KIND_GRAPH, "sugi_clusters");
  set_graph_number(document, "sugi_format", FIRST_FORMAT);
  document_drop(document, KIND_EDGE, "sugi_shortcut");
  document_set_everywhere(document, "sugi_style", STYLE_NAMES[style]);
  set_graph_number(document, "sugi_levels", level_count);
  document_drop(document, KIND_GRAPH, "sugi_root");
  document_drop(document, KIND_GRAPH, "sugi_level");
  document_drop(document, KIND_NODE, "sugi_root");
  document_drop(document, KIND_NODE, "sugi_level");
  for (int v = 0; v < document->graph.node_count; v++)
    document_set_integer(document, KIND_NODE, v, "sugi_level", level[v]);
}

void annotations_start_panels(Document *document, bool nested) {
  int *level = NEW(int, document->graph.node_count);
  annotations_write_levels(document, STYLE_LAYERED, 1, level);
  free(level);
  if (nested) set_graph_number(document, "sugi_format", FORMAT_OF_PANELS);
}

void annotations_write_level_count(Document *document, int level_count) {
  set_graph_number(document, "sugi_levels", level_count);
}

void annotations_write_root(Document *document, int root) {
  if (root >= 0) document_set(document, KIND_NODE, root, "sugi_root", "true");
}

int annotations_root(const Document *document) {
  const Column *marks = document_column(document, KIND_NODE, "sugi_root");
  for (int v = 0; marks && v < document->graph.node_count; v++)
    if (value_is_true(column_value(marks, v), false)) return v;
  return -1;
}

void annotations_write_shortcuts(Document *document, const bool *shortcut) {
  bool any = false;
  for (int e = 0; e < document->graph.edge_count; e++) {
    if (shortcut[e]) document_set(document, KIND_EDGE, e, "sugi_shortcut", "true");
    any |= shortcut[e];
  }
  if (any) set_graph_number(document, "sugi_format", FORMAT_OF_SHORTCUTS);
}

static void add_to_list(Text *list, int number) {
  if (list->length) text_add_char(list, ' ');
  text_add_integer(list, number);
}

static void store_list(Document *document, int edge, const char *name, Text *list, bool wanted) {
  if (wanted) document_set(document, KIND_EDGE, edge, name, text_string(list));
  text_clear(list);
}

static void write_edge(Document *document, const LevelGraph *graph, int e, Text *list) {
  for (int v = graph->via_start[e]; v < graph->via_start[e + 1]; v++)
    add_to_list(list, graph->place[v]);
  store_list(document, e, "sugi_via", list, list->length > 0);
  if (graph->style == STYLE_RADIAL) {
    bool winds = false;
    for (int s = graph->segment_start[e]; s < graph->segment_start[e + 1]; s++) {
      winds |= graph->segments[s].offset != 0;
      add_to_list(list, graph->segments[s].offset * (runs_backward(graph, e) ? -1 : 1));
    }
    store_list(document, e, "sugi_offset", list, winds);
  }
  if (graph->tail_port) {
    add_to_list(list, graph->tail_port[e]);
    add_to_list(list, graph->head_port[e]);
    store_list(document, e, "sugi_ports", list, graph->tail_port[e] || graph->head_port[e]);
  }
}

void annotations_write_order(Document *document, const LevelGraph *graph) {
  drop_order(document);
  if (graph->style == STYLE_LAYERED) restore_pinned_fitting(document);
  for (int v = 0; v < graph->node_count; v++)
    document_set_integer(document, KIND_NODE, v, "sugi_order", graph->place[v]);
  Text list = {0};
  for (int e = 0; e < graph->edge_count; e++) write_edge(document, graph, e, &list);
  text_free(&list);
  for (const Arc *arc = graph->arcs; arc < graph->arcs + graph->arc_count; arc++) {
    if (arc->offset)
      document_set_integer(document, KIND_EDGE, arc->edge, "sugi_offset", arc->offset);
    if (arc->outside) document_set(document, KIND_EDGE, arc->edge, "sugi_side", "outside");
  }
}
