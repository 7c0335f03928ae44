#include "draw/radial/departures.h"

#include "draw/radial/arcs.h"

#define END_PITCH                                                                                  \
  7.0 /* between two edges at the end of the node zone, where the node has the room */
#define PARALLEL_PITCH 10.0
#define DEPARTURE_GAP 4.0 /* between the departures of two vertices */
#define PORT_SHARE 0.7    /* of the room beside a node, over which its ends may spread */
#define TOLERANCE 1e-9
enum { MOST_PASSES = 40 };

Depths zone_depths(const RadialPlan *plan, int level, Heading heading) {
  int outer = heading == OUTWARD ? level + 1 : level;
  const Ring *ring = &plan->rings[level];
  Depths depths = {ring->outer, ring->outer, 0};
  if (heading == INWARD) depths = (Depths){ring->inner, ring->inner + ring->arc_zone, 0};
  if (outer == 0 || outer == plan->graph->level_count) return depths;
  const Ring *around = &plan->rings[outer];
  double gap = plan->radius[outer] - plan->radius[outer - 1] - around[-1].outer - around->arc_zone -
               around->inner;
  depths.aim = depths.open + gap / 4;
  return depths;
}

typedef double BySide[2][2];

typedef struct {
  const RadialPlan *plan;
  const LevelGraph *graph;
  Departure *departures;
  double *bend; /* by segment: the slope of its plain spiral, outwards */
  /* By vertex and Heading: the angles that its departures want at the depth `aim`, on each side. A
   * via's are one angle, so one of the two is negative. */
  BySide *wanted;
  BySide *granted; /* the share of what goes beyond its extent, from 0 to 1 */
  int *order;
  double *key;
} FanPlanner;

static const Groups *leaving(const LevelGraph *graph, Heading heading) {
  return heading == OUTWARD ? &graph->down : &graph->up;
}

static double plain_slope(const FanPlanner *planner, int segment, Heading heading) {
  return heading == OUTWARD ? planner->bend[segment] : -planner->bend[segment];
}

/* Outwards. Between two slopes of one sign, and nearer the gentler, so that no edge overshoots. */
static double via_slope(const FanPlanner *planner, int via) {
  const LevelGraph *graph = planner->graph;
  double in = planner->bend[graph->up.items[graph->up.start[via]]];
  double out = planner->bend[graph->down.items[graph->down.start[via]]];
  if (planner->plan->label_via[edge_of_via(graph, via)] == via) return 0;
  if (is_centre(graph, graph->level[via] - 1)) return out / 2;
  return in * out > 0 ? 2 * in * out / (in + out) : 0;
}

static void note_wanted_angles(FanPlanner *planner, int v, Heading heading, double aim) {
  const RadialPlan *plan = planner->plan;
  const Groups *segments = leaving(plan->graph, heading);
  double *wanted = planner->wanted[v][heading];
  planner->granted[v][heading][CLOCKWISE] = planner->granted[v][heading][COUNTERCLOCKWISE] = 1;
  if (is_via(plan->graph, v)) {
    wanted[COUNTERCLOCKWISE] = via_slope(planner, v) * (heading == OUTWARD ? aim : -aim);
    wanted[CLOCKWISE] = -wanted[COUNTERCLOCKWISE];
    return;
  }
  for (int k = segments->start[v]; k < segments->start[v + 1]; k++) {
    double angle = plain_slope(planner, segments->items[k], heading) * aim;
    Sense way = angle < 0 ? CLOCKWISE : COUNTERCLOCKWISE;
    if (heading == INWARD && plan->extents[v].arcs[way]) continue;
    wanted[way] = max_double(wanted[way], fabs(angle) - plan->extents[v].own[way]);
  }
}

static double overreach(const FanPlanner *planner, int v, Heading heading, Sense way) {
  return planner->wanted[v][heading][way] * planner->granted[v][heading][way];
}

static void grant_less(FanPlanner *planner, int v, Heading heading, Sense way, double factor) {
  double(*granted)[2] = planner->granted[v];
  granted[heading][way] *= factor;
  if (is_via(planner->graph, v))
    granted[0][0] = granted[0][1] = granted[1][0] = granted[1][1] = granted[heading][way];
}

/* Shares the room after a vertex between it and the next. Returns whether they had to give way. */
static bool share_room(FanPlanner *planner, int v, Heading heading, bool harshly) {
  const RadialPlan *plan = planner->plan;
  int next = next_on_circle(plan->graph, v);
  double room = angle_to_next(plan->graph, v, plan->angle) -
                plan->extents[v].whole[COUNTERCLOCKWISE] - plan->extents[next].whole[CLOCKWISE];
  double least = DEPARTURE_GAP / plan->radius[plan->graph->level[v]];
  room = max_double(room - least, room / 2);
  double ours = overreach(planner, v, heading, COUNTERCLOCKWISE);
  double theirs = overreach(planner, next, heading, CLOCKWISE);
  double asked = max_double(ours, 0) + max_double(theirs, 0);
  room -= min_double(ours, 0) + min_double(theirs, 0);
  if (plan->extents[v].closed) room = 0;
  if (asked <= room + TOLERANCE) return false;
  if (ours > 0) grant_less(planner, v, heading, COUNTERCLOCKWISE, harshly ? 0 : room / asked);
  if (theirs > 0) grant_less(planner, next, heading, CLOCKWISE, harshly ? 0 : room / asked);
  return true;
}

/* Vias side by side may all lean one way, so when one gives way, the next may have to. */
static void share_circle(FanPlanner *planner, int level) {
  const int *row = level_row(planner->graph, level);
  int width = level_width(planner->graph, level);
  for (int pass = 0, changes = 1; changes > 0; pass++) {
    changes = 0;
    for (int i = 0; i < width; i++)
      for (Heading heading = OUTWARD; heading <= INWARD; heading++)
        changes +=
            share_room(planner, row[pass % 2 ? width - 1 - i : i], heading, pass > MOST_PASSES);
  }
}

/* Fills `order` with the node's segments, counterclockwise. Parallel ones keep their own order,
 * which is the same at both ends. */
static int sort_fan(FanPlanner *planner, int node, Heading heading) {
  const Groups *segments = leaving(planner->graph, heading);
  int count = group_size(segments, node);
  for (int i = 0; i < count; i++) {
    int s = planner->order[i] = segments->items[segments->start[node] + i];
    planner->key[s] = plain_slope(planner, s, heading);
  }
  sort_by_key(planner->order, count, planner->key);
  return count;
}

/* The greatest share of their slopes that keeps the departures on one side within `room`. */
static double share_within(double room, double slope, double aim) {
  return slope * aim > room ? max_double(room, 0) / (slope * aim) : 1;
}

/* Sets departures aside where their slopes alone would not part them. Returns the sum. */
static double part_departures(FanPlanner *planner, int count, Heading heading, double depth,
                              double radius, const double *share) {
  double aside = 0;
  for (int i = 0; i < count; i++) {
    int s = planner->order[i];
    Departure *departure = &planner->departures[2 * s + (int)heading];
    departure->slope = planner->key[s] * share[planner->key[s] < 0 ? CLOCKWISE : COUNTERCLOCKWISE];
    if (i > 0) {
      int before = planner->order[i - 1];
      double parted =
          (departure->slope - planner->departures[2 * before + (int)heading].slope) * depth;
      double pitch = planner->key[s] == planner->key[before] ? PARALLEL_PITCH : END_PITCH;
      aside += max_double(pitch / radius - parted, 0);
    }
    departure->aside = aside;
  }
  return aside;
}

static void fan_out(FanPlanner *planner, int node, Heading heading, Depths depths) {
  const RadialPlan *plan = planner->plan;
  const AngularExtent *extent = &plan->extents[node];
  int count = sort_fan(planner, node, heading);
  if (count == 0) return;
  double room[2], share[2], radius = plan->radius[plan->graph->level[node]];
  double steepest[2] = {-planner->key[planner->order[0]], planner->key[planner->order[count - 1]]};
  for (Sense way = CLOCKWISE; way <= COUNTERCLOCKWISE; way++) {
    room[way] = heading == INWARD && extent->arcs[way]
                    ? room_between_arcs(plan, node, way)
                    : extent->own[way] + overreach(planner, node, heading, way);
    share[way] = share_within(room[way], steepest[way], depths.aim);
  }
  double spread = part_departures(planner, count, heading, depths.open, radius, share);
  double half =
      min_double(spread / 2, PORT_SHARE * min_double(min_double(room[0], room[1]), extent->own[0]));
  for (int i = 0; i < count; i++) {
    int s = planner->order[i];
    Sense way = planner->key[s] < 0 ? CLOCKWISE : COUNTERCLOCKWISE;
    Departure *departure = &planner->departures[2 * s + (int)heading];
    departure->slope = planner->key[s] * share_within(room[way] - half, steepest[way], depths.aim);
    if (spread > 0) departure->aside = half * (2 * departure->aside / spread - 1);
  }
}

static void plan_circle(FanPlanner *planner, int level) {
  const LevelGraph *graph = planner->graph;
  const int *row = level_row(graph, level);
  Depths depths[2] = {zone_depths(planner->plan, level, OUTWARD),
                      zone_depths(planner->plan, level, INWARD)};
  for (int i = 0; i < level_width(graph, level); i++)
    for (Heading heading = OUTWARD; heading <= INWARD; heading++)
      note_wanted_angles(planner, row[i], heading, depths[heading].aim);
  share_circle(planner, level);
  for (int i = 0; i < level_width(graph, level); i++)
    for (Heading heading = OUTWARD; heading <= INWARD; heading++) {
      const Groups *segments = leaving(graph, heading);
      if (is_via(graph, row[i]))
        planner->departures[2 * segments->items[segments->start[row[i]]] + (int)heading].slope =
            overreach(planner, row[i], heading, COUNTERCLOCKWISE) / depths[heading].aim;
      else
        fan_out(planner, row[i], heading, depths[heading]);
    }
}

Departure *plan_departures(const RadialPlan *plan) {
  Arena arena = {0};
  const LevelGraph *graph = plan->graph;
  FanPlanner planner = {.plan = plan,
                        .graph = graph,
                        .departures = NEW(Departure, 2 * graph->segment_count),
                        .bend = ARENA_NEW(&arena, double, graph->segment_count),
                        .wanted = ARENA_NEW(&arena, BySide, graph->vertex_count),
                        .granted = ARENA_NEW(&arena, BySide, graph->vertex_count),
                        .order = ARENA_NEW(&arena, int, graph->segment_count),
                        .key = ARENA_NEW(&arena, double, graph->segment_count)};
  for (int s = 0; s < graph->segment_count; s++) {
    int level = graph->level[graph->segments[s].upper];
    planner.bend[s] = segment_travel(graph, &graph->segments[s], plan->angle) /
                      (plan->radius[level + 1] - plan->radius[level]);
  }
  for (int level = 0; level < graph->level_count; level++)
    if (!is_centre(graph, level)) plan_circle(&planner, level);
  arena_free(&arena);
  return planner.departures;
}
