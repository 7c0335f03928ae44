#include "draw/radial_bows.h"

#define STRETCH 1.6     /* a corner's width over its depth */
#define PORT_PITCH 11.0 /* between the arcs that leave one node, where it has the room */
#define TRACK_PITCH 7.0 /* between the tops of two arcs */
#define CROWDED_PITCH 4.5
#define CROWDED_DEPTH 80.0
#define ROUNDNESS 0.2 /* a bow's depth over its width, when there is nothing under it */
#define LEAST_DEPTH 9.0
#define ROUND_DEPTH 26.0
#define LABEL_MARGIN 3.0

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
  double ports = (group_size(&plan->graph->up, node) + 1) / 2.0 + wedge->arcs[way] - 0.5;
  return min_double(PORT_PITCH / plan->radius[plan->graph->level[node]], wedge->own[way] / ports);
}

double room_between_bows(const RadialPlan *plan, int node, Rotation way) {
  return port_pitch(plan, node, way) * max_double(group_size(&plan->graph->up, node) - 0.5, 0) / 2;
}

/* What the shorter arcs have taken at one vertex, and between it and the next. */
typedef struct {
  int ports[2];
  double depth;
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

/* Returns the depth that it takes, with its label. */
static double measure_bow(RadialPlan *plan, int a, Taken *taken) {
  const LevelGraph *graph = plan->graph;
  const Arc *arc = &graph->arcs[a];
  int start = arc_start(graph, arc), end = arc_end(graph, arc), first = graph->place[start];
  int level = graph->level[start], width = level_width(graph, level);
  Bow *bow = &plan->bows[a];
  bow->along_circle = taken[first].ports[COUNTERCLOCKWISE] == 0 && circle_is_free(plan, start, end);
  bow->port[0] = next_port(plan, start, COUNTERCLOCKWISE, taken);
  bow->port[1] = next_port(plan, end, CLOCKWISE, taken);
  if (bow->along_circle) return 0;
  int last = first + places_spanned(graph, arc);
  double under = 0, radius = plan->radius[level];
  for (int i = first; i < last; i++)
    under = max_double(under, taken[i - width * (i >= width)].depth);
  double length =
      max_double(arc_travel(graph, arc, plan->angle) - bow->port[0] - bow->port[1], 0) * radius;
  bow->depth = max_double(under + (under < CROWDED_DEPTH ? TRACK_PITCH : CROWDED_PITCH),
                          clamp(ROUNDNESS * length, LEAST_DEPTH, ROUND_DEPTH));
  bow->depth = min_double(bow->depth, length / (2 * STRETCH));
  bow->corner = STRETCH * bow->depth / radius;
  double depth = max_double(under, bow->depth + label_depth(plan, arc, start));
  for (int i = first; i < last; i++) taken[i - width * (i >= width)].depth = depth;
  return depth;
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
