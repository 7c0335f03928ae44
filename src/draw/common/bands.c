#include "draw/common/bands.h"

#define CORNER_RADIUS 14.0
#define CORNER_PER_MARGIN 2.0 /* a rounder corner would cut into a box that stands in it */
enum { ELLIPSE_CORNERS = 32 };

static void set_box(Outline *outline, Size size, Point *corners) {
  for (int i = 0; i < 4; i++)
    corners[i] = (Point){(i == 1 || i == 2 ? size.width : -size.width) / 2,
                         (i >= 2 ? size.height : -size.height) / 2};
  *outline = (Outline){size, 4, .corners = corners};
}

static Scene scene_with_titles(const Scene *scene, const int *title, int node_count) {
  const Clusters *clusters = &scene->clusters;
  Scene titled = *scene;
  titled.arena = (Arena){0};
  titled.node_count = node_count;
  titled.nodes = ARENA_NEW(&titled.arena, SceneNode, node_count);
  int *of_node = NEW(int, node_count);
  for (int v = 0; v < scene->node_count; v++) {
    titled.nodes[v] = scene->nodes[v];
    of_node[v] = clusters->of_node[v];
  }
  for (int c = 1; c < clusters->count; c++) {
    if (title[c] < 0) continue;
    of_node[title[c]] = c;
    set_box(&titled.nodes[title[c]].outline, scene->frames[c].label,
            ARENA_NEW(&titled.arena, Point, 4));
  }
  titled.clusters =
      clusters_new(clusters->count, COPY(int, clusters->parent, clusters->count), of_node);
  return titled;
}

static LevelGraph graph_with_titles(const LevelGraph *graph, const Bands *bands,
                                    const BandWish *wishes) {
  int node_count = bands->scene.node_count, added = node_count - graph->node_count;
  int *level = NEW(int, graph->vertex_count + added);
  double *key = NEW(double, graph->vertex_count + added);
  for (int v = 0; v < graph->vertex_count; v++) {
    level[v + added * is_via(graph, v)] = graph->level[v];
    key[v + added * is_via(graph, v)] = graph->place[v];
  }
  for (int c = 1; c < bands->scene.clusters.count; c++) {
    if (bands->title[c] < 0) continue;
    level[bands->title[c]] = wishes[c].level;
    key[bands->title[c]] = wishes[c].place;
  }
  Digraph plain = digraph_new(node_count, graph->edge_count, graph->tail, graph->head);
  LevelGraph titled = level_graph_new(&plain, graph->style, graph->level_count, level);
  level_graph_sort(&titled, key);
  for (int s = 0; s < graph->segment_count; s++)
    titled.segments[s].offset = graph->segments[s].offset;
  for (int a = 0; a < graph->arc_count; a++) titled.arcs[a] = graph->arcs[a];
  digraph_free(&plain);
  free(level);
  free(key);
  return titled;
}

Bands bands_new(const LevelGraph *graph, const Scene *scene, const BandWish *wishes) {
  int count = scene->clusters.count, node_count = scene->node_count;
  Bands bands = {.title = ints_filled(count, -1),
                 .drawn = NEW(bool, count),
                 .inset = NEW(double, count),
                 .sectors = NEW(Sector, count)};
  for (int c = 1; c < count; c++) {
    bands.drawn[c] = wishes[c].drawn;
    bands.inset[c] =
        bands.inset[scene->clusters.parent[c]] + wishes[c].drawn * scene->frames[c].margin;
    if (wishes[c].drawn && has_size(scene->frames[c].label)) bands.title[c] = node_count++;
  }
  bands.scene = scene_with_titles(scene, bands.title, node_count);
  bands.graph = graph_with_titles(graph, &bands, wishes);
  bands_clear(&bands);
  return bands;
}

void bands_free(Bands *bands) {
  level_graph_free(&bands->graph);
  scene_free(&bands->scene);
  free(bands->title);
  free(bands->drawn);
  free(bands->inset);
  free(bands->sectors);
}

void bands_clear(Bands *bands) {
  for (int c = 0; c < bands->scene.clusters.count; c++)
    bands->sectors[c] = (Sector){INFINITY, 0, INFINITY, -INFINITY, 0};
}

static Point corner_of(const Outline *outline, int i) {
  if (outline->corner_count) return outline->corners[i];
  Point round = point_polar(0.5, 2 * M_PI * i / ELLIPSE_CORNERS);
  return (Point){round.x * outline->size.width, round.y * outline->size.height};
}

/* From a node to the outline of a band that holds it. */
static double margin_round(const Bands *bands, int node, int cluster) {
  const Clusters *clusters = &bands->scene.clusters;
  return bands->inset[clusters->of_node[node]] - bands->inset[clusters->parent[cluster]];
}

void bands_hold(Bands *bands, int node, double angle, Point centre, const Outline *outline) {
  const Clusters *clusters = &bands->scene.clusters;
  Point outward = point_polar(1, angle);
  for (int c = clusters->of_node[node]; c > 0; c = clusters->parent[c]) {
    Sector *sector = &bands->sectors[c];
    double margin = margin_round(bands, node, c);
    double inner = point_dot(centre, outward) - outline_reach(outline, point_scale(outward, -1));
    sector->inner = min_double(sector->inner, max_double(inner - margin, 0));
    for (int i = 0; i < (outline->corner_count ? outline->corner_count : ELLIPSE_CORNERS); i++) {
      Point p = point_add(centre, corner_of(outline, i));
      double at = angle + atan2(point_cross(outward, p), point_dot(outward, p));
      double aside = margin / max_double(point_length(p), margin + 1);
      sector->outer = max_double(sector->outer, point_length(p) + margin);
      sector->from = min_double(sector->from, at - aside);
      sector->to = max_double(sector->to, at + aside);
    }
  }
}

void bands_hold_box(Bands *bands, int node, double angle, Box box) {
  if (box_is_empty(box)) return;
  Point corners[4];
  Outline outline;
  set_box(&outline, box_size(box), corners);
  bands_hold(bands, node, angle, box_centre(box), &outline);
}

void bands_hold_centre(Bands *bands, int node, double radius) {
  const Clusters *clusters = &bands->scene.clusters;
  for (int c = clusters->of_node[node]; c > 0; c = clusters->parent[c])
    bands->sectors[c].core = radius + margin_round(bands, node, c);
}

static void add_rim(Curve *curve, double radius, double from, double to) {
  if (radius > 0) curve_spiral(curve, (Point){0, 0}, radius, from, radius, to);
}

/* Goes on to `to`, by way of a rounded corner. */
static void add_corner(Curve *curve, Point corner, Point to) {
  curve_cubic_to(curve, point_between(curve_end(curve), corner, QUARTER_CIRCLE_HANDLE),
                 point_between(to, corner, QUARTER_CIRCLE_HANDLE), to);
}

/* From the rim of radius `near` along the side at `angle` to the rim of radius `far`. Each rim stops
 * short of the side by its angle. */
static void add_side(Curve *curve, double angle, double near, double far, double rounding,
                     double far_angle) {
  double step = copysign(rounding, far - near);
  add_corner(curve, point_polar(near, angle), point_polar(near + step, angle));
  curve_line_to(curve, point_polar(far - step, angle));
  add_corner(curve, point_polar(far, angle), point_polar(far, far_angle));
}

/* Counterclockwise along the outer rim. A core takes the inner rim the other way round. */
static void draw_sector(Curve *curve, Sector sector, double rounding) {
  double span = sector.to - sector.from;
  if (span <= 0 || span >= 2 * M_PI) {
    add_rim(curve, max_double(sector.outer, sector.core), 0, 2 * M_PI);
    return;
  }
  double inner = sector.core > 0 ? sector.core : sector.inner;
  double outer = max_double(sector.outer, inner + 1), way = sector.core > 0 ? -1 : 1;
  double inner_span = sector.core > 0 ? 2 * M_PI - span : span;
  rounding = min_double(rounding, (outer - inner) / 2);
  double outer_cut = min_double(rounding / outer, span / 2);
  double inner_cut = way * min_double(rounding / max_double(inner, 1), inner_span / 2);
  curve_start(curve, point_polar(outer, sector.from + outer_cut));
  add_rim(curve, outer, sector.from + outer_cut, sector.to - outer_cut);
  add_side(curve, sector.to, outer, inner, rounding, sector.to - inner_cut);
  add_rim(curve, inner, sector.to - inner_cut, sector.to - way * inner_span + inner_cut);
  add_side(curve, sector.from, inner, outer, rounding, sector.from + outer_cut);
}

void bands_draw(const Bands *bands, Drawing *drawing) {
  for (int c = 1; c < bands->scene.clusters.count; c++) {
    if (!bands->drawn[c]) continue;
    draw_sector(&drawing->bands[c].outline, bands->sectors[c],
                min_double(CORNER_RADIUS, CORNER_PER_MARGIN * bands->scene.frames[c].margin));
  }
}

void bands_hand_over(const Bands *bands, Drawing *drawing) {
  for (int c = 1; c < bands->scene.clusters.count; c++) {
    if (bands->title[c] < 0) continue;
    drawing->frames[c].label = (Label){true, drawing->centres[bands->title[c]]};
    drawing->bands[c].title = bands->scene.frames[c].label;
    drawing->node_count--;
  }
}
