#include "draw/circular/circle.h"

#define LEAST_WIDENING 1.04
#define MOST_WIDENING 3.0
#define MOST_PREFERRED 1.25

static Bundle bundle_between(const Circle *circle, const Arc *arc) {
  int tail = circle->graph->place[arc->tail], head = circle->graph->place[arc->head];
  int low = min_int(tail, head), high = max_int(tail, head);
  double angle = circle->angle[high] - circle->angle[low];
  /* The tolerance keeps rounding from choosing the side of a diameter. */
  if (angle <= M_PI + 1e-9) return (Bundle){.from = low, .to = high, .angle = angle};
  return (Bundle){.from = high, .to = low + circle->count, .angle = 2 * M_PI - angle};
}

Bundles circle_bundles(const Circle *circle, bool outside) {
  const LevelGraph *graph = circle->graph;
  int *arcs = NEW(int, graph->arc_count), count = 0;
  double *from = NEW(double, graph->arc_count), *angle = NEW(double, graph->arc_count);
  for (int a = 0; a < graph->arc_count; a++) {
    if (graph->arcs[a].outside != outside) continue;
    Bundle bundle = bundle_between(circle, &graph->arcs[a]);
    from[a] = bundle.from;
    angle[a] = bundle.angle;
    arcs[count++] = a;
  }
  sort_by_key(arcs, count, from);
  sort_by_key(arcs, count, angle);
  Bundles bundles = {NEW(Bundle, count), 0, NEW(int, count)};
  for (int i = 0; i < count; i++) {
    Bundle bundle = bundle_between(circle, &graph->arcs[arcs[i]]);
    bundle.first = i;
    if (i == 0 || bundle.from != bundles.items[bundles.count - 1].from ||
        bundle.to != bundles.items[bundles.count - 1].to)
      bundles.items[bundles.count++] = bundle;
    bundles.items[bundles.count - 1].count++;
    bundles.edges[i] = graph->arcs[arcs[i]].edge;
  }
  free(arcs);
  free(from);
  free(angle);
  return bundles;
}

void circle_bundles_free(Bundles *bundles) {
  free(bundles->items);
  free(bundles->edges);
}

void circle_add_obstacle(Circle *circle, int slot, Point at) {
  Polyline *points = circle_slot(circle, slot);
  RESERVE(Point, points->points, points->capacity, points->count + 1);
  points->points[points->count++] = at;
}

int circle_gap_slot(const Circle *circle, Point at) {
  double angle = atan2(at.y, at.x);
  angle -= 2 * M_PI * floor((angle - circle->angle[0]) / (2 * M_PI));
  int low = 0, high = circle->count;
  while (high - low > 1) {
    int middle = (low + high) / 2;
    *(circle->angle[middle] <= angle ? &low : &high) = middle;
  }
  return 2 * low + 1;
}

void circle_add_box(Circle *circle, Box box) {
  enum { STEPS = 4 };
  const Point corners[] = {box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}};
  for (int i = 0; i < 4 * STEPS; i++) {
    int side = i / STEPS;
    Point at = point_between(corners[side], corners[(side + 1) % 4], (double)(i % STEPS) / STEPS);
    circle_add_obstacle(circle, circle_gap_slot(circle, at), at);
  }
}

void circle_widen(Circle *circle, int slot, double factor) {
  slot += 2 * circle->count;
  for (int place = (slot - 1) / 2; place <= slot / 2; place++) {
    CircleGap *gap = &circle->gaps[place % circle->count];
    double now = point_distance(circle_point(circle, place), circle_point(circle, place + 1));
    gap->distance = max_double(gap->distance, now * clamp(factor, LEAST_WIDENING, MOST_WIDENING));
  }
  circle->cramped = true;
}

void circle_prefer_wider(Circle *circle, int slot, double factor) {
  if (circle->generous) circle_widen(circle, slot, min_double(factor, MOST_PREFERRED));
}

void circle_orient(const Circle *circle, int edge, int place) {
  if (circle->graph->tail[edge] != circle_node(circle, place))
    curve_reverse(&circle->drawing->routes[edge].curve);
}
