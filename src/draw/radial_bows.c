#include "draw/radial_bows.h"

#include "draw/radial_polar.h"

#define STRETCH 2.0      /* a corner's greatest width over its depth */
#define STEEPER 1.3      /* than the bow within, so that two from one node part early */
#define PORT_PITCH 5.0   /* between the arcs that leave one node, where it has the room */
#define PORT_SHARE 0.75  /* of a node's half width */
#define TRACK_PITCH 12.0 /* between the tops of two arcs */
#define CROWDED_PITCH 6.0
#define CROWDED_DEPTH 120.0
#define ROUNDNESS 0.16 /* a bow's depth over its width, when there is little under it */
#define LEAST_DEPTH 14.0
#define ROUND_DEPTH 45.0
#define ALONG_DEPTH 7.0 /* so that an arc along the circle is not taken for its guide */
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
static double port_pitch(const RadialPlan *plan, int node, Rotation way) {
  const Wedge *wedge = &plan->wedges[node];
  double ports = (group_size(&plan->graph->up, node) - 1) / 2.0 + wedge->arcs[way];
  return min_double(PORT_PITCH, PORT_SHARE * wedge->half_width / ports) /
         plan->radius[plan->graph->level[node]];
}

double room_between_bows(const RadialPlan *plan, int node, Rotation way) {
  return port_pitch(plan, node, way) * max_double(group_size(&plan->graph->up, node) - 0.5, 0) / 2;
}

/* What the shorter arcs have taken at one vertex, and between it and the next. */
typedef struct {
  int ports[2];
  double depth;
  double steepness; /* depth^2 / corner: the greater, the wider it stands near its end */
} Taken;

static double next_port(const RadialPlan *plan, int node, Rotation way, Taken *taken) {
  int longer = plan->wedges[node].arcs[way] - ++taken[plan->graph->place[node]].ports[way];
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

/* The least steepness at which a bow of this depth is `below` deep, the angle `x` from its end. */
static double steepness_to_clear(double depth, double below, double x) {
  return depth * (depth - sqrt(depth * depth - below * below)) / x;
}

/* The least depth and steepness that put it under all between its ends. */
static Taken find_clearance(const RadialPlan *plan, const Arc *arc, const Bow *bow,
                            const Taken *taken) {
  const LevelGraph *graph = plan->graph;
  int start = arc_start(graph, arc), end = arc_end(graph, arc);
  double span = arc_travel(graph, arc, plan->angle) - bow->port[0] - bow->port[1];
  Taken least = {.depth = clamp(ROUNDNESS * span * plan->radius[graph->level[start]], LEAST_DEPTH,
                                ROUND_DEPTH)};
  for (int v = start; v != end; v = next_on_circle(graph, v)) {
    const Taken *under = &taken[graph->place[v]];
    double below = max_double(under->depth, v == start ? 0 : plan->wedges[v].depth);
    least.depth =
        max_double(least.depth, below + (below < CROWDED_DEPTH ? TRACK_PITCH : CROWDED_PITCH));
    least.steepness =
        max_double(least.steepness, under->steepness * (below < CROWDED_DEPTH ? STEEPER : 1));
  }
  double x = angle_to_next(graph, start, plan->angle) - bow->port[0];
  for (int v = next_on_circle(graph, start); v != end; v = next_on_circle(graph, v)) {
    const Wedge *wedge = &plan->wedges[v];
    double nearest =
        min_double(x - wedge->whole[CLOCKWISE], span - x - wedge->whole[COUNTERCLOCKWISE]);
    if (nearest > 0)
      least.steepness =
          max_double(least.steepness, steepness_to_clear(least.depth, wedge->depth, nearest));
    x += angle_to_next(graph, v, plan->angle);
  }
  double widest = min_double(span / 2, STRETCH * least.depth / plan->radius[graph->level[start]]);
  if (widest > 0) least.steepness = max_double(least.steepness, least.depth * least.depth / widest);
  return least;
}

/* Returns the depth that it takes, with its label. */
static double measure_bow(RadialPlan *plan, int a, Taken *taken) {
  const LevelGraph *graph = plan->graph;
  const Arc *arc = &graph->arcs[a];
  int start = arc_start(graph, arc), end = arc_end(graph, arc);
  Bow *bow = &plan->bows[a];
  bow->along_circle =
      taken[graph->place[start]].ports[COUNTERCLOCKWISE] == 0 && circle_is_free(plan, start, end);
  bow->port[0] = next_port(plan, start, COUNTERCLOCKWISE, taken);
  bow->port[1] = next_port(plan, end, CLOCKWISE, taken);
  Taken own = {0};
  if (bow->along_circle) {
    own.depth = min_double(ALONG_DEPTH, arc_travel(graph, arc, plan->angle) *
                                            plan->radius[graph->level[start]] / 16);
  } else {
    own = find_clearance(plan, arc, bow, taken);
    bow->corner = own.steepness > 0 ? own.depth * own.depth / own.steepness : 0;
  }
  bow->depth = own.depth;
  own.depth += label_depth(plan, arc, start);
  for (int v = start; v != end; v = next_on_circle(graph, v)) {
    taken[graph->place[v]].depth = own.depth;
    taken[graph->place[v]].steepness = own.steepness;
  }
  return own.depth;
}

double measure_bows(RadialPlan *plan, int level) {
  if (group_size(&plan->arcs, level) == 0) return 0;
  Taken *taken = NEW(Taken, level_width(plan->graph, level));
  double deepest = 0;
  for (int k = plan->arcs.start[level]; k < plan->arcs.start[level + 1]; k++)
    deepest = max_double(deepest, measure_bow(plan, plan->arcs.items[k], taken));
  free(taken);
  return deepest;
}

static void add_bow(const Bow *bow, double circle, double from, double to, Curve *curve) {
  double top = circle - bow->depth, rise = circle - QUARTER_HANDLE * bow->depth;
  double corner = bow->corner, run = (1 - QUARTER_HANDLE) * corner;
  curve_polar_cubic(
      curve, (Polar[]){{circle, from}, {rise, from}, {top, from + run}, {top, from + corner}});
  if ((to - from - 2 * corner) * top > UNSEEN)
    curve_spiral(curve, (Point){0, 0}, top, from + corner, top, to - corner);
  curve_polar_cubic(curve,
                    (Polar[]){{top, to - corner}, {top, to - run}, {rise, to}, {circle, to}});
}

void draw_bow(const RadialPlan *plan, int arc, Curve *curve) {
  const Arc *ends = &plan->graph->arcs[arc];
  const Bow *bow = &plan->bows[arc];
  int start = arc_start(plan->graph, ends);
  double from = plan->angle[start], to = from + arc_travel(plan->graph, ends, plan->angle);
  double circle = plan->radius[plan->graph->level[start]];
  if (bow->along_circle) {
    double inside = circle - bow->depth * 4 / 3, third = (to - from) / 3;
    curve_polar_cubic(
        curve,
        (Polar[]){{circle, from}, {inside, from + third}, {inside, to - third}, {circle, to}});
  } else {
    add_bow(bow, circle, from + bow->port[0], to - bow->port[1], curve);
  }
  if (start != ends->tail) curve_reverse(curve);
}
