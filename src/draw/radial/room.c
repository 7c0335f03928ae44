#include "draw/radial/room.h"

#include "draw/common/loops.h"
#include "draw/radial/arcs.h"
#include "scene/drawing.h"

#define CLEARANCE 3.0       /* between a node or label and the end of its node zone */
#define VIA_WIDTH 9.0       /* where many long edges run side by side */
#define END_WIDTH 2.5       /* for each edge that ends at a node */
#define SPLINE_WIDTH 5.0    /* of the gap, for each segment that winds through one direction */
#define LEAST_PITCH 0.14    /* of the gap, for the length that a segment winds */
#define MOST_PITCHED_GAPS 3 /* in ranksep */
#define FILL 0.94           /* the share of its circle that a crowded level takes */
#define KEPT_MARGIN 0.7     /* the share of nodesep and ranksep that is kept in any case */
#define LABEL_GAP 6.0
#define STEEPEST_AT_LABEL 1.2

RadialPlan radial_plan_new(const LevelGraph *graph, const Scene *scene, const int *label_via) {
  RadialPlan plan = {.graph = graph,
                     .scene = scene,
                     .label_via = label_via,
                     .loops = loops_by_node(scene),
                     .arcs = arcs_shortest_first(graph),
                     .centre_after = -1};
  plan.angle = ARENA_NEW(&plan.arena, double, graph->vertex_count);
  plan.holds_to_label = ARENA_NEW(&plan.arena, bool, graph->edge_count);
  plan.distance = ARENA_NEW(&plan.arena, double, graph->vertex_count);
  plan.extents = ARENA_NEW(&plan.arena, AngularExtent, graph->vertex_count);
  plan.radius = ARENA_NEW(&plan.arena, double, graph->level_count);
  plan.least_radius = ARENA_NEW(&plan.arena, double, graph->level_count);
  plan.step = ARENA_NEW(&plan.arena, double, graph->level_count);
  plan.rings = ARENA_NEW(&plan.arena, Ring, graph->level_count);
  plan.arc_shapes = ARENA_NEW(&plan.arena, RadialArc, graph->arc_count);
  for (int level = 0; level < graph->level_count; level++) {
    plan.rings[level].caption_after = -1;
    plan.radius[level] = is_centre(graph, level) ? 0 : POINTS_PER_INCH * (level + 1);
  }
  for (const Arc *arc = graph->arcs; arc < graph->arcs + graph->arc_count; arc++) {
    plan.extents[arc_start(graph, arc)].arcs[COUNTERCLOCKWISE]++;
    plan.extents[arc_end(graph, arc)].arcs[CLOCKWISE]++;
  }
  return plan;
}

void radial_plan_free(RadialPlan *plan) {
  groups_free(&plan->loops);
  groups_free(&plan->arcs);
  arena_free(&plan->arena);
}

static bool has_loops(const RadialPlan *plan, int vertex) {
  return !is_via(plan->graph, vertex) && group_size(&plan->loops, vertex) > 0;
}

/* The vertex after which the circle is most open near the top, or -1. */
static int opening_near_top(const RadialPlan *plan, int level) {
  int best = -1;
  double least = INFINITY;
  for (int i = 0; i < level_width(plan->graph, level); i++) {
    int v = level_row(plan->graph, level)[i];
    double gap = angle_to_next(plan->graph, v, plan->angle);
    double away = fabs(remainder(plan->angle[v] + gap / 2 - TOP, FULL_TURN)) - gap;
    if (away >= least) continue;
    least = away;
    best = v;
  }
  return best;
}

void radial_plan_make_openings(RadialPlan *plan) {
  const LevelGraph *graph = plan->graph;
  for (int level = 0; level < graph->level_count; level++)
    if (plan->rings[level].crowded && !is_centre(graph, level))
      plan->rings[level].caption_after = opening_near_top(plan, level);
  if (graph->level_count > 1 && level_width(graph, 0) == 1 &&
      (plan->rings[0].crowded || has_loops(plan, graph->rows.items[0])))
    plan->centre_after = opening_near_top(plan, 1);
}

static double centre_opening(const RadialPlan *plan) {
  int v = plan->centre_after;
  return v < 0 ? TOP : plan->angle[v] + angle_to_next(plan->graph, v, plan->angle) / 2;
}

double radial_caption_opening(const RadialPlan *plan, int level) {
  if (is_centre(plan->graph, level)) return centre_opening(plan);
  int v = plan->rings[level].caption_after;
  if (v < 0) return TOP;
  return plan->angle[v] +
         (angle_to_next(plan->graph, v, plan->angle) + plan->extents[v].whole[COUNTERCLOCKWISE] -
          plan->extents[next_on_circle(plan->graph, v)].whole[CLOCKWISE]) /
             2;
}

static bool loops_point_outward(const RadialPlan *plan, int node) {
  return group_size(&plan->graph->down, node) == 0;
}

Point radial_loop_side(const RadialPlan *plan, int node) {
  if (is_centre(plan->graph, plan->graph->level[node])) return point_polar(1, centre_opening(plan));
  Point outward = point_polar(1, plan->angle[node]);
  return loops_point_outward(plan, node) ? outward : point_left(outward);
}

/* The tangent of the angle between the radius and the plain spiral through a via. */
static double pitch_at(const RadialPlan *plan, int via) {
  const LevelGraph *graph = plan->graph;
  const Segment *in = &graph->segments[graph->up.items[graph->up.start[via]]];
  const Segment *out = &graph->segments[graph->down.items[graph->down.start[via]]];
  const double *radius = &plan->radius[graph->level[via]];
  return *radius *
         (segment_travel(graph, in, plan->angle) + segment_travel(graph, out, plan->angle)) /
         (radius[1] - radius[-1]);
}

/* Along the circle, and far enough for the edge to pass on its slant. */
Point radial_label_offset(const RadialPlan *plan, int via) {
  Size label = plan->scene->edges[edge_of_via(plan->graph, via)].labels[LABEL_MAIN];
  Point outward = point_polar(1, plan->angle[via]), side = point_left(outward);
  double pitch = clamp(pitch_at(plan, via), -STEEPEST_AT_LABEL, STEEPEST_AT_LABEL);
  double reach =
      max_double(size_reach(label, side), size_reach(label, point_step(side, outward, -pitch)));
  return point_scale(side, reach + LABEL_GAP * (1 + fabs(pitch)));
}

/* A vertex from its centre: its outline, and a box for what it carries. */
typedef struct {
  Outline outline;
  Box load;
} VertexShape;

static VertexShape shape_of(const RadialPlan *plan, int vertex) {
  VertexShape shape = {.load = EMPTY_BOX};
  if (is_via(plan->graph, vertex)) {
    int edge = edge_of_via(plan->graph, vertex);
    if (plan->label_via[edge] == vertex)
      shape.load = box_around(radial_label_offset(plan, vertex),
                              plan->scene->edges[edge].labels[LABEL_MAIN]);
    return shape;
  }
  shape.outline = plan->scene->nodes[vertex].outline;
  if (has_loops(plan, vertex))
    shape.load = loops_bounds(plan->scene, &plan->loops, vertex, radial_loop_side(plan, vertex));
  return shape;
}

static inline double shape_reach(const VertexShape *shape, Point direction) {
  double reach = outline_reach(&shape->outline, direction);
  if (box_is_empty(shape->load)) return reach;
  return max_double(reach, point_dot(box_centre(shape->load), direction) +
                               size_reach(box_size(shape->load), direction));
}

static double shape_radius(const VertexShape *shape) {
  double radius = outline_radius(&shape->outline);
  if (box_is_empty(shape->load)) return radius;
  return max_double(radius, hypot(max_double(-shape->load.low.x, shape->load.high.x),
                                  max_double(-shape->load.low.y, shape->load.high.y)));
}

Point radial_caption_at(const RadialPlan *plan, int level, double angle) {
  Point side = point_polar(1, angle);
  if (!is_centre(plan->graph, level)) return point_scale(side, plan->radius[level]);
  VertexShape shape = shape_of(plan, plan->graph->rows.items[0]);
  return point_scale(side, shape_reach(&shape, side) + 2 * CLEARANCE +
                               size_reach(caption_size(plan->rings[0].caption), side));
}

/* The angles, by sense, at which a ray from the centre of the drawing grazes the shape. */
static void find_grazing_angles(const VertexShape *shape, double radius, Point outward,
                                double *angles) {
  enum { REFINEMENTS = 3 };
  double sines[2] = {0, 0};
  for (int i = 0; i < REFINEMENTS; i++)
    for (Sense sense = CLOCKWISE; sense <= COUNTERCLOCKWISE; sense++) {
      double sine = sines[sense], cosine = (sense == CLOCKWISE ? -1 : 1) * sqrt(1 - sine * sine);
      Point normal = point_step(point_scale(point_left(outward), cosine), outward, -sine);
      sines[sense] = clamp(shape_reach(shape, normal) / radius, sine, 1);
    }
  for (int sense = 0; sense < 2; sense++) angles[sense] = asin(sines[sense]);
}

static void widen_node_zone(Ring *ring, const VertexShape *shape, double radius, Point outward) {
  double across = max_double(shape_reach(shape, point_left(outward)),
                             shape_reach(shape, point_scale(point_left(outward), -1)));
  double out = point_length((Point){radius + shape_reach(shape, outward), across}) - radius;
  ring->outer = max_double(ring->outer, min_double(out, shape_radius(shape)) + CLEARANCE);
  ring->inner = max_double(ring->inner, shape_reach(shape, point_scale(outward, -1)) + CLEARANCE);
}

static void measure_vertex(RadialPlan *plan, int v) {
  const LevelGraph *graph = plan->graph;
  double radius = plan->radius[graph->level[v]];
  Point outward = point_polar(1, plan->angle[v]);
  VertexShape shape = shape_of(plan, v), bare = {shape.outline, EMPTY_BOX};
  AngularExtent *extent = &plan->extents[v];
  widen_node_zone(&plan->rings[graph->level[v]], &shape, radius, outward);
  extent->depth = shape_reach(&shape, point_scale(outward, -1));
  if (extent->arcs[CLOCKWISE] || extent->arcs[COUNTERCLOCKWISE])
    extent->half_width = min_double(
        point_length(outline_exit(&shape.outline, point_left(outward))),
        point_length(outline_exit(&shape.outline, point_scale(point_left(outward), -1))));
  double own[2] = {0, 0}, whole[2] = {0, 0};
  if (!is_via(graph, v)) find_grazing_angles(&bare, radius, outward, own);
  if (!box_is_empty(shape.load)) find_grazing_angles(&shape, radius, outward, whole);
  for (Sense way = CLOCKWISE; way <= COUNTERCLOCKWISE; way++) {
    double ends = max_double((group_size(&graph->up, v) + 1) / 2.0 + extent->arcs[way],
                             group_size(&graph->down, v) / 2.0);
    extent->own[way] = is_via(graph, v) ? 0 : max_double(own[way], ends * END_WIDTH / radius);
    extent->whole[way] = max_double(extent->own[way], whole[way]);
  }
  extent->closed = !box_is_empty(shape.load) && (is_via(graph, v) || !loops_point_outward(plan, v));
}

/* Keeps the gap after the vertex free for a text that stands in the direction `angle`. */
static void make_room(RadialPlan *plan, int vertex, Size text, double angle, double margin) {
  int level = plan->graph->level[vertex];
  double width = 2 * size_reach(text, point_left(point_polar(1, angle))) + margin;
  plan->distance[vertex] += width / plan->radius[level];
  plan->extents[vertex].closed = true;
}

static void make_room_for_texts(RadialPlan *plan, int level) {
  const LevelGraph *graph = plan->graph;
  Ring *ring = &plan->rings[level];
  for (int k = plan->arcs.start[level]; k < plan->arcs.start[level + 1]; k++) {
    const Arc *arc = &graph->arcs[plan->arcs.items[k]];
    Size label = plan->scene->edges[arc->edge].labels[LABEL_MAIN];
    int v = arc_start(graph, arc);
    if (has_size(label)) make_room(plan, v, label, plan->angle[v], 4 * CLEARANCE + label.height);
  }
  for (int i = 0; i < level_width(graph, level); i++) {
    int v = level_row(graph, level)[i];
    if (!is_via(graph, v) && has_size(plan->scene->nodes[v].external_label))
      make_room(plan, v, plan->scene->nodes[v].external_label, plan->angle[v], 0);
  }
  if (ring->caption_after >= 0)
    make_room(plan, ring->caption_after, caption_size(ring->caption), TOP, 2 * CLEARANCE);
}

static double margin_of(const RadialPlan *plan, int vertex) {
  double gap = plan->scene->node_gap;
  return (is_via(plan->graph, vertex) ? min_double(VIA_WIDTH, gap) : gap) / 2;
}

/* The angle that the centre's loops and caption take between two of its edges. */
static double centre_opening_angle(const RadialPlan *plan) {
  int node = plan->graph->rows.items[0];
  if (has_loops(plan, node)) return M_PI / 2;
  Point side = point_polar(1, centre_opening(plan));
  return 2 * atan2(size_reach(caption_size(plan->rings[0].caption), point_left(side)),
                   outline_reach(&plan->scene->nodes[node].outline, side) + 3 * CLEARANCE);
}

static void measure_circle(RadialPlan *plan, int level) {
  const LevelGraph *graph = plan->graph;
  const int *row = level_row(graph, level);
  Ring *ring = &plan->rings[level];
  int width = level_width(graph, level);
  double radius = plan->radius[level], taken = 0;
  double opening = level == 1 && plan->centre_after >= 0 ? centre_opening_angle(plan) : 0;
  for (int i = 0; i < width; i++) measure_vertex(plan, row[i]);
  for (int i = 0; i < width; i++) {
    int v = row[i], next = next_on_circle(graph, v);
    plan->distance[v] = plan->extents[v].whole[COUNTERCLOCKWISE] +
                        plan->extents[next].whole[CLOCKWISE] +
                        (margin_of(plan, v) + margin_of(plan, next)) / radius;
  }
  make_room_for_texts(plan, level);
  for (int i = 0; i < width; i++) taken += plan->distance[row[i]];
  double more = opening > 0 ? max_double(opening - plan->distance[plan->centre_after], 0) : 0;
  if (opening > 0) {
    plan->distance[plan->centre_after] += more;
    plan->extents[plan->centre_after].closed = true;
  }
  ring->arc_zone = max_double(measure_arcs(plan, level) + CLEARANCE - ring->inner, 0);
  plan->least_radius[level] = max_double(radius * taken / (FILL * FULL_TURN - more),
                                         ring->inner + max_double(ring->arc_zone, ring->borders) +
                                             plan->scene->level_gap / 2);
}

static void measure_centre(RadialPlan *plan) {
  if (level_width(plan->graph, 0) == 0) return;
  VertexShape shape = shape_of(plan, plan->graph->rows.items[0]);
  if (plan->rings[0].crowded)
    shape.load = box_union(shape.load, box_around(radial_caption_at(plan, 0, centre_opening(plan)),
                                                  caption_size(plan->rings[0].caption)));
  plan->rings[0].outer = shape_radius(&shape) + CLEARANCE;
}

/* How wide the open gap within a level must be, for its segments to be told apart. */
static double open_gap(const RadialPlan *plan, int level) {
  enum { DIRECTIONS = 48 };
  const LevelGraph *graph = plan->graph;
  int passing[DIRECTIONS] = {0}, most = 0;
  double longest = 0, gap = plan->scene->level_gap;
  for (int i = 0; i < level_width(graph, level); i++) {
    int v = level_row(graph, level)[i];
    for (int k = graph->up.start[v]; k < graph->up.start[v + 1]; k++) {
      double travel = segment_travel(graph, &graph->segments[graph->up.items[k]], plan->angle);
      double from = (plan->angle[v] - max_double(travel, 0)) / FULL_TURN;
      from = (from - floor(from)) * DIRECTIONS;
      int last = (int)(from + fabs(travel) / FULL_TURN * DIRECTIONS);
      for (int at = (int)from + 1; at <= last; at++)
        most = max_int(most, ++passing[at % DIRECTIONS]);
      longest = max_double(longest, fabs(travel) * plan->radius[level - 1]);
    }
  }
  /* A label ring lies within a gap, which its two halves share. */
  if (plan->rings[level].holds_labels || plan->rings[level - 1].holds_labels) gap /= 2;
  double borders = plan->rings[level - 1].borders + plan->rings[level].borders;
  if (borders > 0) gap = max_double(gap, (borders + CLEARANCE) / KEPT_MARGIN);
  double wanted =
      max_double(min_double(LEAST_PITCH * longest, MOST_PITCHED_GAPS * gap), SPLINE_WIDTH * most);
  /* Smoothing lets the segments wind through the node zones too, wherever no node stands. */
  double node_zones = plan->rings[level - 1].outer + plan->rings[level].inner;
  return max_double(gap, max_double(wanted - node_zones / 2, wanted / 2));
}

void radial_plan_measure(RadialPlan *plan) {
  for (int level = 0; level < plan->graph->level_count; level++) {
    Ring *ring = &plan->rings[level];
    ring->inner = ring->outer = CLEARANCE;
    if (is_centre(plan->graph, level))
      measure_centre(plan);
    else
      measure_circle(plan, level);
    if (level > 0)
      plan->step[level] = ring[-1].outer + open_gap(plan, level) + ring->arc_zone + ring->inner;
  }
}

static double radius_to_fit(const RadialPlan *plan, int level) {
  const LevelGraph *graph = plan->graph;
  const Ring *ring = &plan->rings[level];
  double radius = plan->radius[level], least = ring->inner + ring->arc_zone + CLEARANCE;
  for (int i = 0; i < level_width(graph, level); i++) {
    int v = level_row(graph, level)[i], next = next_on_circle(graph, v);
    double needed = plan->extents[v].whole[COUNTERCLOCKWISE] +
                    plan->extents[next].whole[CLOCKWISE] +
                    KEPT_MARGIN * (margin_of(plan, v) + margin_of(plan, next)) / radius;
    least = max_double(least, radius * needed / angle_to_next(graph, v, plan->angle));
  }
  if (level == 0) return least;
  double solid = ring[-1].outer + ring->arc_zone + ring->inner;
  return max_double(least,
                    plan->radius[level - 1] + solid + KEPT_MARGIN * (plan->step[level] - solid));
}

void radial_plan_grow_to_fit(RadialPlan *plan) {
  for (bool grown = true; grown;) {
    radial_plan_measure(plan);
    grown = false;
    for (int level = 0; level < plan->graph->level_count; level++) {
      double least = is_centre(plan->graph, level) ? 0 : radius_to_fit(plan, level);
      if (least <= plan->radius[level]) continue;
      /* A little more, since growing changes the measures. */
      plan->radius[level] = least + 1 + (least - plan->radius[level]) / 8;
      grown = true;
    }
  }
}
