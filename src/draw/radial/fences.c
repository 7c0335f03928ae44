#include "draw/radial/fences.h"

/* A knot shapes its B-spline this far along the radius. */
#define KNOT_REACH (1.5 * HOOP_STEP)
#define MARGIN 1.5
#define LONGEST_SIDE 6.0
enum { ELLIPSE_CORNERS = 24 };

/* One obstacle, as the angles that it covers on each hoop from `first` to `last`. */
typedef struct {
  Strands *strands;
  double *from, *to; /* by hoop */
  int first, last;
  Polar pen; /* the last point of its outline; a negative radius before the first */
  double least, most;
} Fence;

static int first_hoop_beyond(const Strands *strands, double radius) {
  int low = 0, high = strands->hoop_count;
  while (low < high) {
    int middle = (low + high) / 2;
    if (strands->radius[middle] < radius)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

static void start_fence(Fence *fence) {
  for (int k = fence->first; k <= fence->last; k++) {
    fence->from[k] = INFINITY;
    fence->to[k] = -INFINITY;
  }
  *fence = (Fence){fence->strands, fence->from, fence->to, fence->strands->hoop_count, -1,
                   {-1, 0},        INFINITY,    -INFINITY};
}

static void add_point(Fence *fence, Point p) {
  const Strands *strands = fence->strands;
  Polar at = {point_length(p), atan2(p.y, p.x)};
  if (fence->pen.radius >= 0)
    at.angle = fence->pen.angle + remainder(at.angle - fence->pen.angle, FULL_TURN);
  fence->pen = at;
  fence->least = min_double(fence->least, at.angle);
  fence->most = max_double(fence->most, at.angle);
  for (int k = first_hoop_beyond(strands, at.radius - KNOT_REACH);
       k < strands->hoop_count && strands->radius[k] <= at.radius + KNOT_REACH; k++) {
    fence->from[k] = min_double(fence->from[k], at.angle);
    fence->to[k] = max_double(fence->to[k], at.angle);
    fence->first = min_int(fence->first, k);
    fence->last = max_int(fence->last, k);
  }
}

static void add_line(Fence *fence, Point from, Point to) {
  int steps = 1 + (int)(point_distance(from, to) / LONGEST_SIDE);
  for (int i = 0; i <= steps; i++) add_point(fence, point_between(from, to, (double)i / steps));
}

static void add_curve(Fence *fence, const Curve *curve) {
  Polyline line = {0};
  curve_flatten(curve, 0.3, &line);
  for (int i = 1; i < line.count; i++) add_line(fence, line.points[i - 1], line.points[i]);
  free(line.points);
}

static Point corner_of(const Outline *outline, int i) {
  if (outline->corner_count) return outline->corners[i % outline->corner_count];
  Point round = point_polar(0.5 / cos(M_PI / ELLIPSE_CORNERS), FULL_TURN * i / ELLIPSE_CORNERS);
  return (Point){round.x * outline->size.width, round.y * outline->size.height};
}

static void add_outline(Fence *fence, Point centre, const Outline *outline) {
  for (int i = 0; i < (outline->corner_count ? outline->corner_count : ELLIPSE_CORNERS); i++)
    add_line(fence, point_add(centre, corner_of(outline, i)),
             point_add(centre, corner_of(outline, i + 1)));
}

/* The whole turns that bring the obstacle next after the strand, counterclockwise on this hoop. */
static double turns_to_follow(const Fence *fence, int edge, int hoop) {
  const Strand *strand = &fence->strands->strands[edge];
  hoop = max_int(strand->first_hoop, min_int(hoop, strand->last_hoop));
  double ahead = (fence->least + fence->most) / 2 - knot_on(fence->strands, edge, hoop)->angle;
  return -FULL_TURN * floor(ahead / FULL_TURN);
}

static void narrow(Knot *knot, double low, double high) {
  knot->low = max_double(knot->low, low);
  knot->high = min_double(knot->high, high);
}

static void keep_out(const Fence *fence, Knot *knot, int hoop, double turns, double margin) {
  margin /= max_double(fence->strands->radius[hoop], HOOP_STEP);
  narrow(knot, fence->to[hoop] + turns - FULL_TURN + margin, fence->from[hoop] + turns - margin);
}

/* The edges of `node` end in it, and are let in. */
static void close_fence(const Fence *fence, int node) {
  const Strands *strands = fence->strands;
  for (int k = fence->first; k <= fence->last; k++)
    for (int i = strands->hoops.start[k]; i < strands->hoops.start[k + 1]; i++) {
      Knot *knot = &strands->knots[strands->hoops.items[i]];
      const Strand *strand = &strands->strands[knot->edge];
      if (strand->inner == node || strand->outer == node) continue;
      keep_out(fence, knot, k, turns_to_follow(fence, knot->edge, (fence->first + fence->last) / 2),
               MARGIN);
    }
}

/* A strand that reaches the circle under the arc stays between its ends; any other stays out. */
static void close_fence_of_arc(const Fence *fence, const Arc *arc, int circle) {
  const Strands *strands = fence->strands;
  for (int k = fence->first; k <= min_int(fence->last, circle); k++)
    for (int i = strands->hoops.start[k]; i < strands->hoops.start[k + 1]; i++) {
      Knot *knot = &strands->knots[strands->hoops.items[i]];
      const Strand *strand = &strands->strands[knot->edge];
      if (strand->last_hoop < circle) continue;
      double turns = turns_to_follow(fence, knot->edge, circle);
      double arrival = knot_on(strands, knot->edge, circle)->angle;
      bool shares_end = strand->outer == arc->tail || strand->outer == arc->head;
      bool under_next = arrival > fence->least + turns;
      if (shares_end || (!under_next && arrival > fence->most + turns - FULL_TURN)) {
        keep_out(fence, knot, k, turns, 0);
      } else {
        turns -= under_next ? 0 : FULL_TURN;
        narrow(knot, fence->least + turns, fence->most + turns);
      }
    }
}

static void fence_box(Fence *fence, Point centre, Size size) {
  double x = size.width / 2, y = size.height / 2;
  start_fence(fence);
  add_outline(fence, centre,
              &(Outline){size, 4, .corners = (Point[]){{-x, -y}, {x, -y}, {x, y}, {-x, y}}});
  close_fence(fence, -1);
}

static void fence_label(Fence *fence, int edge, Point centre, Size size) {
  fence_box(fence, centre, size);
  const Strand *own = &fence->strands->strands[edge];
  for (int k = max_int(fence->first, own->first_hoop); k <= min_int(fence->last, own->last_hoop);
       k++)
    knot_on(fence->strands, edge, k)->by_own_label = true;
}

static void fence_nodes(const RadialPlan *plan, const Drawing *drawing, Fence *fence) {
  for (int v = 0; v < plan->graph->node_count; v++) {
    if (is_centre(plan->graph, plan->graph->level[v])) continue;
    start_fence(fence);
    add_outline(fence, drawing->centres[v], &plan->scene->nodes[v].outline);
    close_fence(fence, v);
  }
}

static void fence_edges(const RadialPlan *plan, const Drawing *drawing, Fence *fence) {
  const LevelGraph *graph = plan->graph;
  for (int e = 0; e < graph->edge_count; e++) {
    const Route *route = &drawing->routes[e];
    if (route->labels[LABEL_MAIN].placed)
      fence_label(fence, e, route->labels[LABEL_MAIN].centre,
                  plan->scene->edges[e].labels[LABEL_MAIN]);
    if (graph->tail[e] != graph->head[e]) continue;
    start_fence(fence);
    add_curve(fence, &route->curve);
    close_fence(fence, -1);
  }
  for (const Arc *arc = graph->arcs; arc < graph->arcs + graph->arc_count; arc++) {
    if (graph->level[arc->tail] == 0) continue;
    start_fence(fence);
    add_curve(fence, &drawing->routes[arc->edge].curve);
    close_fence_of_arc(fence, arc, fence->strands->level_hoop[graph->level[arc->tail]]);
  }
}

void fence_strands(const RadialPlan *plan, const Drawing *drawing, Strands *strands) {
  Fence fence = {.strands = strands,
                 .from = NEW(double, strands->hoop_count),
                 .to = NEW(double, strands->hoop_count),
                 .last = strands->hoop_count - 1};
  fence_nodes(plan, drawing, &fence);
  fence_edges(plan, drawing, &fence);
  for (int level = 0; level < plan->graph->level_count; level++)
    if (plan->rings[level].crowded)
      fence_box(&fence, radial_caption_at(plan, level, radial_caption_opening(plan, level)),
                caption_size(plan->rings[level].caption));
  free(fence.from);
  free(fence.to);
}
