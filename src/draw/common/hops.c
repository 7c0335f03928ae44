#include "draw/common/hops.h"

#include "base/sort.h"
#include "draw/common/obstacles.h"

#define HOP_RADIUS 3.5 /* beyond half the pens */
#define SMALLEST_HOP 2.0
#define PAST_THE_LINE 1.0 /* an upright piece that ends sooner makes a junction */
#define IN_LINE 0.01
enum { MOST_HOP_WORK = 100000000 };

typedef struct {
  const Scene *scene;
  Obstacles uprights;
  IntList met;
  double *along; /* by obstacle: how far along the present piece it stands */
} Hopper;

static bool is_level(const Point *piece) {
  return fabs(piece[1].y - piece[0].y) + fabs(piece[2].y - piece[0].y) +
             fabs(piece[3].y - piece[0].y) <
         IN_LINE;
}

static void add_uprights(Obstacles *uprights, int edge, const Curve *curve) {
  for (int i = 0; i + 3 < curve->count; i += 3) {
    const Point *p = &curve->points[i];
    if (fabs(p[1].x - p->x) + fabs(p[2].x - p->x) + fabs(p[3].x - p->x) > IN_LINE ||
        fabs(p[3].y - p->y) < 2 * PAST_THE_LINE)
      continue;
    Point inward = {0, copysign(PAST_THE_LINE, p[3].y - p->y)};
    obstacles_add(uprights, OBSTACLE_LINE, edge, point_add(p[0], inward), point_sub(p[3], inward));
  }
}

/* From `start` to `end`, as distances along the level line that leaves `from` in `direction`. */
static void add_bridge(Curve *curve, Point from, double direction, double start, double end,
                       double radius) {
  Point up = {0, radius}, on = {direction * radius, 0};
  Point foot = {from.x + direction * start, from.y}, far = {from.x + direction * end, from.y};
  Point top = point_add(point_add(foot, up), on), last = point_sub(point_add(far, up), on);
  if (point_distance(curve_end(curve), foot) > IN_LINE) curve_line_to(curve, foot);
  curve_cubic_to(curve, point_step(foot, up, QUARTER_CIRCLE_HANDLE),
                 point_step(top, on, -QUARTER_CIRCLE_HANDLE), top);
  if (point_distance(top, last) > IN_LINE) curve_line_to(curve, last);
  curve_cubic_to(curve, point_step(last, on, QUARTER_CIRCLE_HANDLE),
                 point_step(far, up, QUARTER_CIRCLE_HANDLE), far);
}

static void hop_along(Hopper *hopper, int edge, Point from, Point to, Curve *curve) {
  double direction = copysign(1, to.x - from.x), length = fabs(to.x - from.x), pen = 0;
  obstacles_met(&hopper->uprights, from, to, 0, &hopper->met);
  int *met = hopper->met.items, count = 0;
  for (int i = 0; i < hopper->met.count; i++) {
    const Obstacle *upright = &hopper->uprights.items[met[i]];
    double along = hopper->along[met[i]] = direction * (upright->a.x - from.x);
    if (upright->owner == edge || along < SMALLEST_HOP || along > length - SMALLEST_HOP) continue;
    pen = max_double(pen, hopper->scene->edges[upright->owner].pen_width);
    met[count++] = met[i];
  }
  sort_by_key(met, count, hopper->along);
  double widest = HOP_RADIUS + (pen + hopper->scene->edges[edge].pen_width) / 2 - 1;
  for (int first = 0, last = 0; first < count; first = ++last) {
    while (last + 1 < count && hopper->along[met[last + 1]] - hopper->along[met[last]] < 2 * widest)
      last++;
    double start = hopper->along[met[first]], end = hopper->along[met[last]];
    double radius = min_double(widest, min_double(start, length - end));
    add_bridge(curve, from, direction, start - radius, end + radius, radius);
  }
  if (count == 0 || point_distance(curve_end(curve), to) > IN_LINE) curve_line_to(curve, to);
}

static void hop_curve(Hopper *hopper, int edge, Curve *curve) {
  if (curve->count == 0) return;
  Curve old = *curve;
  *curve = (Curve){0};
  curve_start(curve, old.points[0]);
  for (const Point *piece = old.points; piece + 1 < old.points + old.count; piece += 3)
    if (is_level(piece) && hopper->uprights.work < MOST_HOP_WORK)
      hop_along(hopper, edge, piece[0], piece[3], curve);
    else
      curve_cubic_to(curve, piece[1], piece[2], piece[3]);
  curve_free(&old);
}

void add_hops(const Scene *scene, Drawing *drawing) {
  Hopper hopper = {scene, .uprights = obstacles_new(bounds_of_nodes(scene, drawing))};
  for (int e = 0; e < scene->edge_count; e++) {
    if (scene->edges[e].invisible) continue;
    add_uprights(&hopper.uprights, e, &drawing->routes[e].curve);
    add_uprights(&hopper.uprights, e, &drawing->routes[e].continued);
  }
  hopper.along = NEW(double, hopper.uprights.count);
  for (int e = 0; e < scene->edge_count; e++) {
    if (scene->edges[e].invisible) continue;
    hop_curve(&hopper, e, &drawing->routes[e].curve);
    hop_curve(&hopper, e, &drawing->routes[e].continued);
  }
  obstacles_free(&hopper.uprights);
  free(hopper.met.items);
  free(hopper.along);
}
