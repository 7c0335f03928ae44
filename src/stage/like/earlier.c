#include "stage/like/earlier.h"

#include "base/message.h"
#include "dot/annotations.h"
#include "dot/panels/view.h"
#include "dot/positions.h"
#include "dot/sketches.h"
#include "dot/values.h"
#include "dot/writing/picture.h"
#include "dot/writing/renderer.h"

#define SAME_LEVEL 1.0       /* centres this near along the flow share a level */
#define LEAST_LEVEL_GAP 12.0 /* nearer levels are chance, in a picture that has none */
#define USUAL_PITCH 72.0     /* between places, where no positions say more */
#define KEY_STEP 0.02        /* survives being written in hundredths */
#define FLATNESS 0.5

typedef struct {
  Point *centres; /* by node, on the page; NULL unless all have one */
  Curve *splines; /* by edge */
  int edge_count;
  Flow flow;
} Geometry;

/* The copies in a cyclic strip come last, so the numbers survive picture_drop. */
static Geometry read_geometry(const Document *document) {
  const Digraph *graph = &document->graph;
  Geometry geometry = {NEW(Point, graph->node_count), NEW(Curve, graph->edge_count),
                       graph->edge_count, flow_of_levels(document)};
  bool all = true;
  for (int v = 0; v < graph->node_count; v++)
    all &= read_position(document, v, &geometry.centres[v]);
  for (int e = 0; all && e < graph->edge_count; e++) geometry.splines[e] = read_spline(document, e);
  if (!all) free(geometry.centres);
  if (!all) geometry.centres = NULL;
  return geometry;
}

static void geometry_free(Geometry *geometry) {
  for (int e = 0; e < geometry->edge_count; e++) curve_free(&geometry->splines[e]);
  free(geometry->splines);
  free(geometry->centres);
}

static Point in_frame(const Geometry *geometry, int node) {
  return from_page(geometry->flow, geometry->centres[node]);
}

/* Returns their number, or 0 if the nodes do not stand on levels. */
static int levels_from_positions(const Geometry *geometry, int count, int *level) {
  int *nodes = ints_counting(count), levels = 1;
  double *y = NEW(double, count);
  for (int v = 0; v < count; v++) y[v] = in_frame(geometry, v).y;
  sort_by_key(nodes, count, y);
  for (int i = 1; i < count && levels; i++) {
    double gap = y[nodes[i]] - y[nodes[i - 1]];
    if (gap > SAME_LEVEL) levels = gap < LEAST_LEVEL_GAP ? 0 : levels + 1;
    level[nodes[i]] = levels - 1;
  }
  for (int v = 0; v < count && !levels; v++) level[v] = 0;
  free(nodes);
  free(y);
  return levels;
}

/* Each via where its spline meets the level, or else on the line between the edge's ends. */
static void key_vias(const Geometry *geometry, const LevelGraph *graph, const double *level_y,
                     int edge, double *key) {
  Polyline line = {0};
  curve_flatten(&geometry->splines[edge], FLATNESS, &line);
  for (int i = 0; i < line.count; i++) line.points[i] = from_page(geometry->flow, line.points[i]);
  double from = key[graph->tail[edge]], to = key[graph->head[edge]];
  for (int step = 1, count = via_count(graph, edge), at = 1; step <= count; step++) {
    int via = edge_vertex(graph, edge, step), i = at;
    double y = level_y[graph->level[via]];
    while (i < line.count && (line.points[i - 1].y < y) == (line.points[i].y < y)) i++;
    key[via] = i < line.count ? point_at_height(line.points[i - 1], line.points[i], y).x
                              : from + (to - from) * step / (count + 1);
    if (i < line.count) at = i;
  }
  free(line.points);
}

static void key_across_flow(const Geometry *geometry, const LevelGraph *graph, double *key) {
  double *level_y = NEW(double, graph->level_count);
  for (int level = 0; level < graph->level_count; level++) level_y[level] = INFINITY;
  for (int v = 0; v < graph->node_count; v++) {
    key[v] = in_frame(geometry, v).x;
    level_y[graph->level[v]] = in_frame(geometry, v).y;
  }
  for (int e = 0; e < graph->edge_count; e++)
    if (via_count(graph, e)) key_vias(geometry, graph, level_y, e, key);
  free(level_y);
}

/* In degrees, counterclockwise from the top. Returns the node nearest to the middle. */
static int key_round_centre(const Geometry *geometry, int count, Style style, double *key) {
  Box box = EMPTY_BOX;
  for (int v = 0; v < count; v++) box = box_with(box, geometry->centres[v]);
  Point middle = box_centre(box);
  int nearest = 0;
  for (int v = 0; v < count; v++)
    if (point_distance(geometry->centres[v], middle) <
        point_distance(geometry->centres[nearest], middle))
      nearest = v;
  if (style == STYLE_RADIAL) middle = geometry->centres[nearest];
  for (int v = 0; v < count; v++) {
    Point ray = point_sub(geometry->centres[v], middle);
    key[v] = fmod(atan2(-ray.x, ray.y) * 180 / M_PI + 360, 360);
  }
  return nearest;
}

static double key_of_place(const LevelGraph *graph, int vertex) {
  int width = level_width(graph, graph->level[vertex]);
  double middle = graph->place[vertex] + 0.5;
  if (graph->style == STYLE_RADIAL || graph->style == STYLE_CIRCULAR) return 360 * middle / width;
  return USUAL_PITCH * (middle - width / 2.0);
}

static void read_annotated(EarlierDrawing *earlier, const Geometry *geometry) {
  bool *placed;
  earlier->graph = annotations_read_partial_order(earlier->document, &placed);
  const LevelGraph *graph = &earlier->graph;
  double *key = earlier->key = NEW(double, graph->vertex_count);
  for (int v = 0; v < graph->vertex_count; v++) key[v] = key_of_place(graph, v);
  if (graph->style == STYLE_LAYERED && geometry->centres) key_across_flow(geometry, graph, key);
  for (int i = 0; i < graph->vertex_count; i++) {
    int v = graph->rows.items[i];
    if (graph->place[v]) key[v] = max_double(key[v], key[graph->rows.items[i - 1]] + KEY_STEP);
    if (!placed[v]) key[v] = INFINITY;
  }
  earlier->has_levels = earlier->annotated = true;
  free(placed);
}

static void read_positioned(EarlierDrawing *earlier, const Geometry *geometry, Style style) {
  const Digraph *graph = &earlier->document->graph;
  int *level = NEW(int, graph->node_count);
  int count =
      style == STYLE_LAYERED ? levels_from_positions(geometry, graph->node_count, level) : 0;
  earlier->has_levels = count > 0;
  earlier->graph = level_graph_new(graph, STYLE_LAYERED, max_int(count, 1), level);
  earlier->key = NEW(double, earlier->graph.vertex_count);
  if (style == STYLE_RADIAL || style == STYLE_CIRCULAR)
    earlier->centre = key_round_centre(geometry, graph->node_count, style, earlier->key);
  else
    key_across_flow(geometry, &earlier->graph, earlier->key);
  free(level);
}

static EarlierDrawing read_one_panel(Document *document, Style style) {
  Geometry geometry = read_geometry(document);
  EarlierDrawing earlier = {document, .centre = -1};
  if (style == STYLE_CYCLIC) earlier.sketch = read_sketch(document, "sugi_sketch");
  picture_drop(document);
  bool has_levels = annotations_have_levels(document);
  if (document->graph.node_count == 0 || (has_levels && annotations_style(document) == style))
    read_annotated(&earlier, &geometry);
  else if (geometry.centres)
    read_positioned(&earlier, &geometry, style);
  else if (has_levels)
    fail("%s is in the %s style and has no positions, so it says nothing of a %s drawing",
         document_describe(document, KIND_GRAPH, 0), STYLE_NAMES[annotations_style(document)],
         STYLE_NAMES[style]);
  else
    fail("%s is no drawing: it needs sugi's levels, or a pos on every node",
         document_describe(document, KIND_GRAPH, 0));
  geometry_free(&geometry);
  return earlier;
}

bool is_drawing(const Document *document, Style style) {
  annotations_check_format(document);
  if (document->graph.node_count == 0) return false;
  if (annotations_have_levels(document) && annotations_style(document) == style) return true;
  Point centre;
  for (int v = 0; v < document->graph.node_count; v++)
    if (!read_position(document, v, &centre)) return false;
  return true;
}

EarlierDrawing earlier_drawing_new(Document *document, Style style) {
  annotations_check_format(document);
  renderer_restore(document);
  Panels panels =
      annotations_have_levels(document) ? annotated_panels(document) : wished_panels(document);
  bool by_panel =
      panels.count > 1 && (style == STYLE_LAYERED || annotations_are_by_panel(document));
  EarlierDrawing earlier = {document, .centre = -1};
  if (by_panel) {
    earlier.panels = NEW(EarlierDrawing, earlier.panel_count = panels.count);
    earlier.panel_subgraphs = NEW(int, panels.count);
  }
  for (int p = 0; p < earlier.panel_count; p++) {
    PanelView view = panel_view(&panels, p, NULL, WITH_LANES);
    earlier.panels[p] = read_one_panel(panel_view_release(&view), style);
    earlier.panel_subgraphs[p] = panels.list[p].subgraph;
  }
  panels_free(&panels);
  return by_panel ? earlier : read_one_panel(document, style);
}

void earlier_drawing_free(EarlierDrawing *earlier) {
  for (int p = 0; p < earlier->panel_count; p++) earlier_drawing_free(&earlier->panels[p]);
  free(earlier->panels);
  free(earlier->panel_subgraphs);
  document_free(earlier->document);
  level_graph_free(&earlier->graph);
  free(earlier->key);
  free(earlier->sketch.items);
}
