#include "draw/circular/nodes.h"

#include "draw/common/loops.h"

#include <string.h>

/* A regular polygon looks better, and is taken when it costs no more radius than this. A few
 * nodes at uneven angles would not even look like a circle, so they pay more, and come as near
 * to one as that allows. */
#define PRICE_OF_EVEN_ANGLES 27.0
#define PRICE_FOR_FEW_NODES 72.0
#define CLOSE_ENOUGH 1.002
#define LABEL_GAP 3.0
enum { FEW_NODES = 16, BLEND_STEPS = 8, MOST_PASSES = 30, DIRECTIONS = 16, RAY_REFINEMENTS = 2 };

/* The convex hull of a node with what it carries, from its centre. */
typedef struct {
  const Outline *outline;
  Point outward, loop_side;
  Box loops, label; /* empty when absent */
} Hull;

static double box_reach(Box box, Point direction) {
  if (box_is_empty(box)) return 0;
  return point_dot(box_centre(box), direction) + size_reach(box_size(box), direction);
}

static double hull_reach(const Hull *hull, Point direction) {
  return max_double(
      outline_reach(hull->outline, direction),
      max_double(box_reach(hull->loops, direction), box_reach(hull->label, direction)));
}

/* On the node's ray, as near as a strip between them allows. */
static Box label_beyond(const Hull *hull, Size label) {
  Point out = hull->outward;
  const Point normals[] = {out, {copysign(1, out.x), 0}, {0, copysign(1, out.y)}};
  double away = INFINITY;
  for (const Point *normal = normals; normal < normals + COUNT_OF(normals); normal++) {
    double width = hull_reach(hull, *normal) + LABEL_GAP + size_reach(label, *normal);
    if (point_dot(*normal, out) > 0.1) away = min_double(away, width / point_dot(*normal, out));
  }
  return box_around(point_scale(out, away), label);
}

static Hull hull_at(const Circle *circle, int place) {
  int v = circle_node(circle, place);
  const SceneNode *node = &circle->scene->nodes[v];
  Hull hull = {.outline = &node->outline,
               .outward = point_polar(1, circle_angle(circle, place)),
               .loops = EMPTY_BOX,
               .label = EMPTY_BOX};
  if (group_size(&circle->loops, v) > 0) {
    hull.loop_side =
        point_polar(1, circle_angle(circle, place) + circle->loop_turn[place % circle->count]);
    hull.loops = loops_bounds(circle->scene, &circle->loops, v, hull.loop_side);
  }
  if (has_size(node->external_label)) hull.label = label_beyond(&hull, node->external_label);
  return hull;
}

/* How far apart along `along` two hulls must be for a strip with this normal to part them. */
static double parted_by(const Hull *a, const Hull *b, Point along, Point normal, double width) {
  return (hull_reach(a, normal) + hull_reach(b, point_scale(normal, -1)) + width) /
         point_dot(normal, along);
}

static double least_distance(const CircleGap *gap, const Hull *a, const Hull *b, Point along,
                             const Point *compass) {
  double distance = parted_by(a, b, along, along, gap->clear);
  for (int i = 0; i < DIRECTIONS; i++)
    if (point_dot(compass[i], along) > 0.1)
      distance = min_double(distance, parted_by(a, b, along, compass[i], gap->clear));
  if (has_size(gap->label)) {
    double width = 2 * (size_reach(gap->label, along) + LABEL_GAP) + gap->arrows;
    distance = max_double(distance, parted_by(a, b, along, along, width));
  }
  return max_double(distance, gap->distance);
}

/* The radius at which neither hull reaches the ray of the other, `angle` further on. */
static double radius_to_clear_rays(const Hull *a, const Hull *b, double angle) {
  if (angle > M_PI / 2)
    return CIRCLE_CLEARANCE + max_double(hull_reach(a, point_scale(a->outward, -1)),
                                         hull_reach(b, point_scale(b->outward, -1)));
  double reach = max_double(hull_reach(a, point_left(b->outward)),
                            hull_reach(b, point_scale(point_left(a->outward), -1)));
  return (reach + 1.5 * CIRCLE_CLEARANCE) / sin(angle);
}

/* The radius at which a ray between them leaves each hull the margins of its bands. */
static double radius_to_part_bands(const CircleGap *gap, const Hull *a, const Hull *b,
                                   double angle) {
  double margins[] = {gap->borders[0] + BAND_GAP / 2, gap->borders[1] + BAND_GAP / 2};
  double start = atan2(a->outward.y, a->outward.x), share = 0.5, radius = INFINITY;
  for (int i = 0; i < RAY_REFINEMENTS; i++) {
    double turns[] = {min_double(share * angle, M_PI / 2),
                      min_double((1 - share) * angle, M_PI / 2)};
    double first = hull_reach(a, point_left(point_polar(1, start + turns[0]))) + margins[0];
    double second =
        hull_reach(b, point_left(point_polar(-1, start + angle - turns[1]))) + margins[1];
    radius = min_double(radius, max_double(first / sin(turns[0]), second / sin(turns[1])));
    share = first / (first + second);
  }
  return radius;
}

/* At fixed angles each gap asks for a radius of its own. Returns the greatest. */
static double radii_needed(const Circle *circle, const Point *compass, double *needed) {
  double most = 0;
  Hull a = hull_at(circle, 0);
  for (int i = 0; i < circle->count; i++) {
    Hull b = hull_at(circle, i + 1);
    double angle = circle_angle(circle, i + 1) - circle->angle[i];
    Point along = point_unit(point_sub(b.outward, a.outward));
    needed[i] = least_distance(&circle->gaps[i], &a, &b, along, compass) / (2 * sin(angle / 2));
    if (circle->count > 3) needed[i] = max_double(needed[i], radius_to_clear_rays(&a, &b, angle));
    if (circle->gaps[i].parts_bands)
      needed[i] = max_double(needed[i], radius_to_part_bands(&circle->gaps[i], &a, &b, angle));
    most = max_double(most, needed[i]);
    a = b;
  }
  return most;
}

/* Shares the turn out anew, in proportion to the arc that each gap needs. Returns the radius that
 * those arcs add up to. */
static double share_angles(Circle *circle, double *needed) {
  double total = 0, before = 0;
  for (int i = 0; i < circle->count; i++) {
    needed[i] *= circle_angle(circle, i + 1) - circle->angle[i];
    total += needed[i];
  }
  for (int i = 0; i < circle->count; i++) {
    circle->angle[i] = circle->first_angle + 2 * M_PI * before / total;
    before += needed[i];
  }
  return total / (2 * M_PI);
}

/* Moves the angles from even ones towards `tight` by this share. */
static void blend_angles(Circle *circle, const double *tight, double share) {
  for (int i = 0; i < circle->count; i++) {
    double even = circle->first_angle + 2 * M_PI * i / circle->count;
    circle->angle[i] = even + share * (tight[i] - even);
  }
}

static void choose_angles(Circle *circle, const Point *compass) {
  int n = circle->count;
  double *needed = NEW(double, n), *tight = NEW(double, n);
  blend_angles(circle, tight, 0);
  memcpy(tight, circle->angle, (size_t)n * sizeof *tight);
  double radius = n > 1 ? radii_needed(circle, compass, needed) : 0, least = radius;
  for (int pass = 0; pass < MOST_PASSES && n > 2; pass++) {
    if (share_angles(circle, needed) * CLOSE_ENOUGH > radius) break;
    radius = radii_needed(circle, compass, needed);
    if (radius >= least) continue;
    least = radius;
    memcpy(tight, circle->angle, (size_t)n * sizeof *tight);
  }
  int steps = n <= FEW_NODES ? BLEND_STEPS : 1;
  double most = least + (n <= FEW_NODES ? PRICE_FOR_FEW_NODES : PRICE_OF_EVEN_ANGLES);
  for (int step = 0; step <= steps; step++) {
    blend_angles(circle, tight, (double)step / steps);
    circle->radius = n > 1 ? radii_needed(circle, compass, needed) : 0;
    if (circle->radius <= most) break;
  }
  free(needed);
  free(tight);
}

/* The corners of a polygon round the hull. */
static void surround(Circle *circle, int place, const Hull *hull, const Point *compass) {
  double reach[DIRECTIONS];
  for (int i = 0; i < DIRECTIONS; i++) reach[i] = hull_reach(hull, compass[i]) + CIRCLE_CLEARANCE;
  for (int i = 0; i < DIRECTIONS; i++) {
    int next = (i + 1) % DIRECTIONS;
    double aside = (reach[next] - reach[i] * point_dot(compass[i], compass[next])) /
                   point_cross(compass[i], compass[next]);
    Point foot = point_step(circle_point(circle, place), compass[i], reach[i]);
    circle_add_obstacle(circle, 2 * place, point_step(foot, point_left(compass[i]), aside));
  }
}

void circle_place_nodes(Circle *circle, double growth) {
  Point compass[DIRECTIONS];
  for (int i = 0; i < DIRECTIONS; i++) compass[i] = point_polar(1, 2 * M_PI * i / DIRECTIONS);
  choose_angles(circle, compass);
  circle->radius *= growth;
  circle->cramped = false;
  for (int place = 0; place < circle->count; place++) {
    int v = circle_node(circle, place);
    Hull hull = hull_at(circle, place);
    Point centre = circle->drawing->centres[v] = point_scale(hull.outward, circle->radius);
    loops_draw(circle->scene, &circle->loops, v, hull.loop_side, circle->drawing);
    if (!box_is_empty(hull.label))
      circle->drawing->node_labels[v] = (Label){true, point_add(centre, box_centre(hull.label))};
    circle->obstacles[2 * place].count = circle->obstacles[2 * place + 1].count = 0;
    surround(circle, place, &hull, compass);
  }
}
