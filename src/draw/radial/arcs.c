#include "draw/radial/arcs.h"

#include "draw/common/skyline.h"
#include "draw/radial/polar.h"

#define STRETCH 2.0      /* a corner's greatest width over its depth */
#define STEEPER 1.3      /* than the arc within, so that two from one node part early */
#define PORT_PITCH 5.0   /* between the arcs that leave one node, where it has the room */
#define PORT_SHARE 0.75  /* of a node's half width */
#define TRACK_PITCH 12.0 /* between the tops of two arcs */
#define CROWDED_PITCH 6.0
#define CROWDED_DEPTH 120.0
#define ROUNDNESS 0.16 /* an arc's depth over its width, when there is little under it */
#define LEAST_DEPTH 14.0
#define ROUND_DEPTH 45.0
#define ALONG_DEPTH 7.0            /* so that an arc along the circle is not taken for its guide */
#define ALONG_ROUNDNESS (1.0 / 16) /* its greatest depth over its width */
#define LABEL_MARGIN 3.0
#define QUARTER_HANDLE 0.5523 /* of a quarter circle as one cubic */
#define UNSEEN 0.02           /* points */

static int places_spanned(const LevelGraph *graph, const Arc *arc) {
  int places = graph->place[arc_end(graph, arc)] - graph->place[arc_start(graph, arc)];
  return places + (arc->offset ? level_width(graph, graph->level[arc->tail]) : 0);
}

Groups arcs_shortest_first(const LevelGraph *graph) {
  Groups arcs = arcs_by_level(graph);
  double *span = NEW(double, graph->arc_count);
  for (int a = 0; a < graph->arc_count; a++) span[a] = places_spanned(graph, &graph->arcs[a]);
  for (int level = 0; level < graph->level_count; level++)
    sort_by_key(arcs.items + arcs.start[level], group_size(&arcs, level), span);
  free(span);
  return arcs;
}

/* From the middle of a node outwards, its inner side holds its segments, then its arcs from the
 * longest to the shortest. This is the angle between two of them. */
static double port_pitch(const RadialPlan *plan, int node, Sense way) {
  const AngularExtent *extent = &plan->extents[node];
  double ports = (group_size(&plan->graph->up, node) - 1) / 2.0 + extent->arcs[way];
  return min_double(PORT_PITCH, PORT_SHARE * extent->half_width / ports) /
         plan->radius[plan->graph->level[node]];
}

double room_between_arcs(const RadialPlan *plan, int node, Sense way) {
  return port_pitch(plan, node, way) * max_double(group_size(&plan->graph->up, node) - 0.5, 0) / 2;
}

typedef struct {
  double depth;
  double steepness; /* depth^2 / corner: the greater, the wider an arc stands near its ends */
} ArcHeight;

/* What the nodes and the shorter arcs of a circle have taken. */
typedef struct {
  int *ports[2];            /* by Sense and place */
  Skyline depth, steepness; /* slot 2i is the vertex at place i, and 2i + 1 the gap after it */
} ArcSpace;

static double next_port(const RadialPlan *plan, int node, Sense way, ArcSpace *taken) {
  int longer = plan->extents[node].arcs[way] - ++taken->ports[way][plan->graph->place[node]];
  return port_pitch(plan, node, way) * ((group_size(&plan->graph->up, node) + 1) / 2.0 + longer);
}

/* Whether the first arc between two neighbours may take the straight way. */
static bool circle_is_free(const RadialPlan *plan, int start, int end) {
  const LevelGraph *graph = plan->graph;
  return plan->rings[graph->level[start]].caption_after != start &&
         (group_size(&plan->loops, start) == 0 || group_size(&graph->down, start) == 0) &&
         next_on_circle(graph, start) == end;
}

static double label_depth(const RadialPlan *plan, const Arc *arc, int start) {
  Size label = plan->scene->edges[arc->edge].labels[LABEL_MAIN];
  if (!has_size(label)) return 0;
  return 2 * size_reach(label, point_polar(1, plan->angle[start])) + LABEL_MARGIN;
}

/* The least steepness at which an arc of this depth is `below` deep, the angle `x` from its end. */
static double steepness_to_clear(double depth, double below, double x) {
  return depth * (depth - sqrt(depth * depth - below * below)) / x;
}

/* The steepness that clears the vertices under the corner at one end of the arc. */
static double steepness_at_end(const RadialPlan *plan, const Arc *arc, Sense way, double port,
                               double depth, double corner) {
  const LevelGraph *graph = plan->graph;
  int end = way == CLOCKWISE ? arc_end(graph, arc) : arc_start(graph, arc);
  int level = graph->level[end], width = level_width(graph, level);
  double steepness = 0;
  for (int i = 1; i < places_spanned(graph, arc); i++) {
    int v =
        level_row(graph, level)[(graph->place[end] + (way == CLOCKWISE ? width - i : i)) % width];
    double apart = (plan->angle[v] - plan->angle[end]) * (way == CLOCKWISE ? -1 : 1);
    double x = apart + (apart < 0 ? FULL_TURN : 0) - port - plan->extents[v].whole[!way];
    if (x >= corner) break;
    if (x > 0)
      steepness = max_double(steepness, steepness_to_clear(depth, plan->extents[v].depth, x));
  }
  return steepness;
}

/* The least depth and steepness that put it around all between its ends. */
static ArcHeight find_clearance(const RadialPlan *plan, const Arc *arc, const RadialArc *shape,
                                ArcHeight under) {
  double radius = plan->radius[plan->graph->level[arc->tail]];
  double span = arc_travel(plan->graph, arc, plan->angle) - shape->port[0] - shape->port[1];
  bool crowded = under.depth >= CROWDED_DEPTH;
  double depth = max_double(under.depth + (crowded ? CROWDED_PITCH : TRACK_PITCH),
                            clamp(ROUNDNESS * span * radius, LEAST_DEPTH, ROUND_DEPTH));
  double steepness = under.steepness * (crowded ? 1 : STEEPER);
  if (span <= 0) return (ArcHeight){depth, steepness};
  steepness = max_double(steepness, depth * depth / min_double(span / 2, STRETCH * depth / radius));
  for (Sense way = CLOCKWISE; way <= COUNTERCLOCKWISE; way++)
    steepness =
        max_double(steepness, steepness_at_end(plan, arc, way, shape->port[way == CLOCKWISE], depth,
                                               depth * depth / steepness));
  return (ArcHeight){depth, steepness};
}

/* Returns the depth that it takes, with its label. */
static double measure_arc(RadialPlan *plan, int a, ArcSpace *taken) {
  const LevelGraph *graph = plan->graph;
  const Arc *arc = &graph->arcs[a];
  int start = arc_start(graph, arc), end = arc_end(graph, arc);
  int first = 2 * graph->place[start] + 1, last = first + 2 * (places_spanned(graph, arc) - 1);
  RadialArc *shape = &plan->arc_shapes[a];
  shape->along_circle =
      taken->ports[COUNTERCLOCKWISE][graph->place[start]] == 0 && circle_is_free(plan, start, end);
  shape->port[0] = next_port(plan, start, COUNTERCLOCKWISE, taken);
  shape->port[1] = next_port(plan, end, CLOCKWISE, taken);
  ArcHeight own = {0};
  if (shape->along_circle) {
    own.depth = min_double(ALONG_DEPTH, arc_travel(graph, arc, plan->angle) *
                                            plan->radius[graph->level[start]] * ALONG_ROUNDNESS);
  } else {
    own = find_clearance(plan, arc, shape,
                         (ArcHeight){skyline_height(&taken->depth, first, last),
                                     skyline_height(&taken->steepness, first, last)});
    shape->corner = own.steepness > 0 ? own.depth * own.depth / own.steepness : 0;
  }
  shape->depth = own.depth;
  own.depth += label_depth(plan, arc, start);
  skyline_raise(&taken->depth, first, last, own.depth);
  skyline_raise(&taken->steepness, first, last, own.steepness);
  return own.depth;
}

double measure_arcs(RadialPlan *plan, int level) {
  if (group_size(&plan->arcs, level) == 0) return 0;
  int width = level_width(plan->graph, level);
  ArcSpace taken = {
      {NEW(int, width), NEW(int, width)}, skyline_new(2 * width), skyline_new(2 * width)};
  for (int i = 0; i < width; i++)
    skyline_raise(&taken.depth, 2 * i, 2 * i,
                  plan->extents[level_row(plan->graph, level)[i]].depth);
  double deepest = 0;
  for (int k = plan->arcs.start[level]; k < plan->arcs.start[level + 1]; k++)
    deepest = max_double(deepest, measure_arc(plan, plan->arcs.items[k], &taken));
  free(taken.ports[CLOCKWISE]);
  free(taken.ports[COUNTERCLOCKWISE]);
  skyline_free(&taken.depth);
  skyline_free(&taken.steepness);
  return deepest;
}

static void add_arc(const RadialArc *shape, double circle, double from, double to, Curve *curve) {
  double top = circle - shape->depth, rise = circle - QUARTER_HANDLE * shape->depth;
  double corner = shape->corner, run = (1 - QUARTER_HANDLE) * corner;
  curve_polar_cubic(
      curve, (Polar[]){{circle, from}, {rise, from}, {top, from + run}, {top, from + corner}});
  if ((to - from - 2 * corner) * top > UNSEEN)
    curve_spiral(curve, (Point){0, 0}, top, from + corner, top, to - corner);
  curve_polar_cubic(curve,
                    (Polar[]){{top, to - corner}, {top, to - run}, {rise, to}, {circle, to}});
}

void draw_nested_arc(const RadialPlan *plan, int arc, Curve *curve) {
  const Arc *ends = &plan->graph->arcs[arc];
  const RadialArc *shape = &plan->arc_shapes[arc];
  int start = arc_start(plan->graph, ends);
  double from = plan->angle[start], to = from + arc_travel(plan->graph, ends, plan->angle);
  double circle = plan->radius[plan->graph->level[start]];
  if (shape->along_circle) {
    double inside = circle - shape->depth * 4 / 3, third = (to - from) / 3;
    curve_polar_cubic(
        curve,
        (Polar[]){{circle, from}, {inside, from + third}, {inside, to - third}, {circle, to}});
  } else {
    add_arc(shape, circle, from + shape->port[0], to - shape->port[1], curve);
  }
  if (start != ends->tail) curve_reverse(curve);
}
