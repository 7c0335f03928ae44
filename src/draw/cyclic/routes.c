#include "draw/cyclic/routes.h"

#include "base/text.h"
#include "draw/common/loops.h"
#include "draw/cyclic/flat_edges.h"

#include <string.h>

#define TOLERANCE 0.05 /* of a Bézier against the curve that it stands for */
#define GUIDE_OVERHANG 12.0
#define CAPTION_GAP 3.0
enum { MOST_PIECES = 48, RIM_PIECES = 8 };

void add_strip_copies(const LevelGraph *graph, const Surface *surface, Scene *scene) {
  int level = surface_first_level(surface), width = level_width(graph, level);
  SceneNode *nodes = ARENA_NEW(&scene->arena, SceneNode, scene->node_count + width);
  memcpy(nodes, scene->nodes, (size_t)scene->node_count * sizeof *nodes);
  scene->nodes = nodes;
  int *copy = NEW(int, width);
  scene->clusters.of_node = RESIZE(int, scene->clusters.of_node, scene->node_count + width);
  for (int i = 0; i < width; i++) {
    int v = level_row(graph, level)[i];
    if (is_via(graph, v)) continue;
    copy[i] = scene->node_count++;
    for (int j = graph->up.start[v]; j < graph->up.start[v + 1]; j++) {
      int edge = graph->segments[graph->up.items[j]].edge;
      scene->edges[edge].ends[runs_backward(graph, edge) ? END_TAIL : END_HEAD].node = copy[i];
    }
    nodes[copy[i]] = nodes[v];
    scene->clusters.of_node[copy[i]] = 0;
    nodes[copy[i]].external_label = (Size){0, 0};
  }
  for (const Arc *arc = graph->arcs; arc < graph->arcs + graph->arc_count; arc++) {
    if (!flat_edge_is_at_copies(graph, surface, arc)) continue;
    scene->edges[arc->edge].ends[END_TAIL].node = copy[graph->place[arc->tail]];
    scene->edges[arc->edge].ends[END_HEAD].node = copy[graph->place[arc->head]];
  }
  free(copy);
}

static int row_of_segment(const CyclicLayout *layout, int segment) {
  return row_of_vertex(layout, layout->graph->segments[segment].upper);
}

Point segment_point(const CyclicLayout *layout, int segment, double t) {
  return surface_point(&layout->surface, curve_x(&layout->curves[segment], t),
                       row_of_segment(layout, segment) + t);
}

/* `stretch` lengthens the part that comes from going round. */
static Point velocity(const Surface *surface, const Ordinates *shape, double row, double t,
                      double stretch) {
  return point_step(point_scale(surface_across(surface, row + t), curve_slope(shape, t)),
                    surface_along(surface, curve_x(shape, t), row + t), stretch);
}

Point segment_velocity(const CyclicLayout *layout, int segment, double t) {
  return velocity(&layout->surface, &layout->curves[segment], row_of_segment(layout, segment), t,
                  1);
}

Point node_point(const CyclicLayout *layout, int node) {
  return surface_point(&layout->surface, layout->x[node], row_of_vertex(layout, node));
}

/* A Hermite piece errs by 1/384 of the fourth derivative, which shrinks with the fourth power of
 * the piece. On the ring, that derivative comes from the radius changing while it turns. */
static int pieces_needed(const Surface *surface, const Ordinates *shape) {
  const double *x = shape->x;
  double step = surface_step(surface), fourth = 0;
  if (surface->view == VIEW_RING) {
    double third = 6 * fabs(x[3] - 3 * x[2] + 3 * x[1] - x[0]);
    double second = 6 * max_double(fabs(x[2] - 2 * x[1] + x[0]), fabs(x[3] - 2 * x[2] + x[1]));
    fourth = step * (4 * third + step * (6 * second + step * 4 * fabs(x[3] - x[0])));
  }
  double for_the_turn = step / (M_PI / 4);
  return 1 + (int)min_double(max_double(sqrt(sqrt(fourth / 384 / TOLERANCE)), for_the_turn),
                             MOST_PIECES);
}

/* Appends the curve from fraction 0 to `end` of the gap after `row`. */
static void follow(const Surface *surface, const Ordinates *shape, double row, double end,
                   int pieces, Curve *curve) {
  double length = end / pieces, quarter = surface_step(surface) * length / 4;
  /* This puts the middle of a circular arc on its circle. */
  double stretch = quarter > 0 ? tan(quarter) / quarter : 1;
  Point control = {0, 0};
  for (int i = 0; i <= pieces; i++) {
    double t = length * i;
    Point at = surface_point(surface, curve_x(shape, t), row + t);
    Point lead = point_scale(velocity(surface, shape, row, t, stretch), length / 3);
    if (i > 0)
      curve_cubic_to(curve, control, point_sub(at, lead), at);
    else if (curve->count == 0)
      curve_start(curve, at);
    control = point_add(at, lead);
  }
}

static bool keeps_to(const Ordinates *shape, double x) {
  for (int i = 0; i < COUNT_OF(shape->x); i++)
    if (fabs(shape->x[i] - x) > 1e-9) return false;
  return true;
}

/* How many of the `most` segments from `first` on run upright, short of the strip's end. */
static int upright_run(const CyclicLayout *layout, int first, int step, int most) {
  int count = 0;
  for (int s = first; count < most && keeps_to(&layout->curves[s], layout->curves[first].x[0]) &&
                      (s == first || row_of_segment(layout, s) > 0);
       s += step)
    count++;
  return count;
}

static void reverse_route(Route *route) {
  curve_reverse(&route->curve);
  if (route->continued.count == 0) return;
  curve_reverse(&route->continued);
  Curve last = route->curve;
  route->curve = route->continued;
  route->continued = last;
}

/* Draws it downwards, and turns it round if it runs backwards. */
static void draw_edge(const CyclicLayout *layout, int edge, Route *route) {
  const Surface *surface = &layout->surface;
  const int *start = layout->graph->segment_start + edge;
  bool backward = runs_backward(layout->graph, edge);
  Curve *curve = &route->curve;
  for (int done = 0, count; done < start[1] - start[0]; done += count) {
    int s = backward ? start[1] - 1 - done : start[0] + done;
    int row = row_of_segment(layout, s), pieces = pieces_needed(surface, &layout->curves[s]);
    if (surface->view == VIEW_STRIP && row == 0 && done > 0) curve = &route->continued;
    count = max_int(upright_run(layout, s, backward ? -1 : 1, start[1] - start[0] - done), 1);
    if (count > 1) pieces = 1 + (int)(count * surface_step(surface) / (M_PI / 4));
    follow(surface, &layout->curves[s], row, count, pieces, curve);
  }
  if (backward) reverse_route(route);
}

void draw_cyclic_routes(const CyclicLayout *layout, Drawing *drawing) {
  const LevelGraph *graph = layout->graph;
  for (int v = 0; v < graph->node_count; v++) {
    const Footprint *footprint = &layout->footprints[v];
    drawing->centres[v] = node_point(layout, v);
    drawing->node_labels[v] =
        (Label){footprint->label.placed, point_add(drawing->centres[v], footprint->label.centre)};
    loops_draw(layout->scene, &layout->loops, v, footprint->loop_side, drawing);
  }
  const int *first_row = level_row(graph, surface_first_level(&layout->surface));
  for (int copy = graph->node_count; copy < drawing->node_count; first_row++)
    if (!is_via(graph, *first_row))
      drawing->centres[copy++] =
          surface_point(&layout->surface, layout->x[*first_row], graph->level_count);
  for (int e = 0; e < graph->edge_count; e++) draw_edge(layout, e, &drawing->routes[e]);
  draw_flat_edges(layout, drawing);
}

static void draw_level(const Surface *surface, int row, const double *ends, Drawing *drawing) {
  int out = surface->view == VIEW_RING && surface->outward > 0;
  Point from = surface->view == VIEW_RING ? (Point){0, 0} : surface_point(surface, ends[!out], row);
  Point to = surface_point(surface, ends[out], row), direction = point_unit(point_sub(to, from));
  Curve *line = drawing_add_guide(drawing);
  curve_start(line, from);
  curve_line_to(line, to);
  Text number = {0};
  text_add_integer(&number, (surface_first_level(surface) + row) % surface->level_count);
  double away = CAPTION_GAP + size_reach(caption_size(number.bytes), direction);
  drawing_add_caption(drawing, number.bytes, point_step(to, direction, away));
  text_free(&number);
}

static void draw_outline(Surface cylinder, const double *ends, Drawing *drawing) {
  cylinder.turn = 0;
  for (int i = 0; i < 2; i++) {
    Ordinates rim = {{ends[i], ends[i], ends[i], ends[i]}};
    follow(&cylinder, &rim, 0, cylinder.level_count, RIM_PIECES, drawing_add_guide(drawing));
    Curve *horizon = drawing_add_guide(drawing);
    curve_start(horizon, surface_point(&cylinder, ends[0], i * cylinder.level_count / 2.0));
    curve_line_to(horizon, surface_point(&cylinder, ends[1], i * cylinder.level_count / 2.0));
  }
}

void draw_cyclic_guides(const CyclicLayout *layout, bool levels, Drawing *drawing) {
  const Surface *surface = &layout->surface;
  double ends[2] = {INFINITY, -INFINITY};
  for (int v = 0; v < layout->graph->vertex_count; v++) {
    const double *reach = layout->footprints[v].reach;
    ends[0] = min_double(ends[0], layout->x[v] - reach[LEFTWARDS] - GUIDE_OVERHANG);
    ends[1] = max_double(ends[1], layout->x[v] + reach[RIGHTWARDS] + GUIDE_OVERHANG);
  }
  if (surface->view == VIEW_CYLINDER) draw_outline(*surface, ends, drawing);
  int rows = levels ? surface->level_count + (surface->view == VIEW_STRIP) : 0;
  for (int row = 0; row < rows; row++) draw_level(surface, row, ends, drawing);
}
