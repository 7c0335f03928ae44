#include "draw/common/clipping.h"

#define BAND_FLATNESS 0.2
#define PRECISION 0.02
enum { SAMPLES_PER_PIECE = 4, MOST_FALSE_POSITIONS = 6, MOST_HALVINGS = 40 };

typedef struct {
  Point centre;
  Outline outline;
} Region;

static bool holds(const Region *region, Point p) {
  return outline_contains(&region->outline, point_sub(p, region->centre));
}

static double radii_beyond_ellipse(const Region *region, Point p) {
  Size size = region->outline.size;
  p = point_sub(p, region->centre);
  return 2 * point_length((Point){p.x / size.width, p.y / size.height}) - 1;
}

/* By false position, which mostly needs two steps where halving needs ten. It aims just outside.
 * False if it has not got there. */
static bool leaves_ellipse_at(const Curve *curve, const Region *region, double inside, Point in,
                              double outside, Point out, double *found) {
  Size size = region->outline.size;
  double aim = PRECISION / max_double(size.width, size.height);
  double under = radii_beyond_ellipse(region, in) - aim,
         over = radii_beyond_ellipse(region, out) - aim;
  for (int i = 0; i < MOST_FALSE_POSITIONS && under < 0 && over > 0; i++) {
    *found = inside + (outside - inside) * under / (under - over);
    double miss = radii_beyond_ellipse(region, curve_at(curve, *found)) - aim;
    if (fabs(miss) < aim) return true;
    *(miss < 0 ? &inside : &outside) = *found;
    *(miss < 0 ? &under : &over) = miss;
  }
  return false;
}

/* The parameter at which the curve, followed from one end, first leaves the region. If it never
 * does, the parameter of that end. */
static double leaving(const Curve *curve, End end, const Region *region) {
  double last = curve_pieces(curve), start = end == END_TAIL ? 0 : last;
  double step = (end == END_TAIL ? 1.0 : -1.0) / SAMPLES_PER_PIECE, inside = start, outside = start;
  Point in = curve_at(curve, start), out = in;
  while (holds(region, out)) {
    inside = outside;
    in = out;
    outside += step;
    if (outside < 0 || outside > last) return start;
    out = curve_at(curve, outside);
  }
  double found;
  if (inside != outside && region->outline.corner_count == 0 &&
      leaves_ellipse_at(curve, region, inside, in, outside, out, &found))
    return found;
  for (int i = 0; i < MOST_HALVINGS && fabs(in.x - out.x) + fabs(in.y - out.y) > PRECISION; i++) {
    double middle = (inside + outside) / 2;
    Point p = curve_at(curve, middle);
    bool is_in = holds(region, p);
    *(is_in ? &inside : &outside) = middle;
    *(is_in ? &in : &out) = p;
  }
  return outside;
}

static void cut_off(Curve *curve, End end, const Region *region) {
  double t = leaving(curve, end, region);
  curve_trim(curve, end == END_TAIL ? t : 0, end == END_TAIL ? curve_pieces(curve) : t);
}

static void cut_off_box(Curve *curve, End end, Box box) {
  Size size = box_size(box);
  double x = size.width / 2, y = size.height / 2;
  Point corners[] = {{-x, -y}, {x, -y}, {x, y}, {-x, y}};
  cut_off(curve, end, &(Region){box_centre(box), {size, 4, .corners = corners}});
}

static void cut_off_band(Curve *curve, End end, const Curve *band) {
  Polyline rim = {0};
  curve_flatten(band, BAND_FLATNESS, &rim);
  Box box = curve_bounds(band);
  for (int i = 0; i < rim.count; i++) rim.points[i] = point_sub(rim.points[i], box_centre(box));
  cut_off(curve, end,
          &(Region){box_centre(box), {box_size(box), rim.count, .corners = rim.points}});
  free(rim.points);
}

double time_at_distance(const Curve *curve, double distance) {
  double t =
      leaving(curve, END_TAIL, &(Region){curve->points[0], {.size = {2 * distance, 2 * distance}}});
  return t > 0 ? t : curve_pieces(curve);
}

void shorten_curve(Curve *curve, End end, double distance) {
  Point tip = end == END_TAIL ? curve->points[0] : curve_end(curve);
  cut_off(curve, end, &(Region){tip, {.size = {2 * distance, 2 * distance}}});
}

static Curve *part_at(Route *route, End end) {
  return end == END_HEAD && route->continued.count ? &route->continued : &route->curve;
}

/* Carries an end that stops on the rim on to the middle of its port, or of its node. */
static void lead_inside(Curve *curve, End end, Point to) {
  if (end == END_TAIL) curve_reverse(curve);
  Point from = curve_end(curve), heading = curve_heading(curve, curve_pieces(curve));
  double distance = point_distance(from, to);
  Point control = point_step(from, heading, distance / 3);
  if (distance > 1) curve_cubic_to(curve, control, point_between(control, to, 0.5), to);
  if (end == END_TAIL) curve_reverse(curve);
}

void clip_route(const Scene *scene, int edge, Drawing *drawing) {
  Route *route = &drawing->routes[edge];
  const SceneEnd *ends = scene->edges[edge].ends;
  for (End end = END_TAIL; end <= END_HEAD; end++) {
    int node = ends[end].node;
    Box cluster = drawing->frames[ends[end].cluster].box;
    const Curve *band = &drawing->bands[ends[end].cluster].outline;
    if (band->count)
      cut_off_band(part_at(route, end), end, band);
    else if (ends[end].cluster && !box_is_empty(cluster))
      cut_off_box(part_at(route, end), end, cluster);
    else if (ends[end].clipped && !route->ended[end])
      cut_off(part_at(route, end), end,
              &(Region){drawing->centres[node], drawn_outline(&scene->nodes[node].outline)});
    else if (!ends[end].clipped && route->ended[end])
      lead_inside(part_at(route, end), end,
                  point_step(drawing->centres[node], ends[end].port.at, ends[end].port.named));
  }
  for (End end = END_TAIL; end <= END_HEAD; end++) {
    if (ends[end].arrow <= 0) continue;
    Curve *curve = part_at(route, end);
    Point tip = end == END_TAIL ? curve->points[0] : curve_end(curve);
    /* An edge shorter than its arrow keeps a stub, which gives the arrow its direction. */
    double length = ends[end].arrow;
    double room = point_distance(curve->points[0], curve_end(curve));
    if (!is_loop(&scene->edges[edge])) length = min_double(length, 0.9 * room);
    shorten_curve(curve, end, length);
    route->tips[end] = tip;
    route->tipped[end] = true;
  }
  if (!route->tipped[END_TAIL] || !route->continued.count) return;
  route->cut_tip = route->continued.points[0];
  shorten_curve(&route->continued, END_TAIL, ends[END_TAIL].arrow);
}
