#include "draw/radial/fans.h"

#include "draw/radial/bows.h"

#define END_PITCH 7.0 /* between two edges at the end of the band, where the node has the room */
#define PARALLEL_PITCH 10.0
#define COURSE_GAP 4.0 /* between the courses of two vertices */
#define TOLERANCE 1e-9
enum { MOST_PASSES = 40 };

Depths fan_depths(const RadialPlan *plan, int level, Heading heading) {
  int outer = heading == OUTWARD ? level + 1 : level;
  const Ring *ring = &plan->rings[level];
  Depths depths = {ring->outer, ring->outer, 0};
  if (heading == INWARD) depths = (Depths){ring->inner, ring->inner + ring->belt, 0};
  if (outer == 0 || outer == plan->graph->level_count) return depths;
  const Ring *around = &plan->rings[outer];
  double gap = plan->radius[outer] - plan->radius[outer - 1] - around[-1].outer - around->belt -
               around->inner;
  depths.aim = depths.open + gap / 4;
  return depths;
}

typedef struct {
  const RadialPlan *plan;
  Course *courses;
  double *bend; /* by segment: the slope of its plain spiral, outwards */
  /* By vertex and Heading: the angles that its courses want at the depth `aim`, on each side. A
   * via's are one angle, so one of the two is negative. */
  double (*wanted)[2][2];
  double (*granted)[2][2]; /* the share of what goes beyond its wedge, from 0 to 1 */
  int *order;
  double *key;
} Fanner;

static const Groups *leaving(const LevelGraph *graph, Heading heading) {
  return heading == OUTWARD ? &graph->down : &graph->up;
}

static double plain_slope(const Fanner *fanner, int segment, Heading heading) {
  return heading == OUTWARD ? fanner->bend[segment] : -fanner->bend[segment];
}

/* Outwards. Between two slopes of one sign, and nearer the gentler, so that no edge overshoots. */
static double via_slope(const Fanner *fanner, int via) {
  const LevelGraph *graph = fanner->plan->graph;
  double in = fanner->bend[graph->up.items[graph->up.start[via]]];
  double out = fanner->bend[graph->down.items[graph->down.start[via]]];
  if (fanner->plan->label_via[edge_of_via(graph, via)] == via) return 0;
  if (is_centre(graph, graph->level[via] - 1)) return out / 2;
  return in * out > 0 ? 2 * in * out / (in + out) : 0;
}

static void note_wishes(Fanner *fanner, int v, Heading heading, double aim) {
  const RadialPlan *plan = fanner->plan;
  const Groups *segments = leaving(plan->graph, heading);
  double *wanted = fanner->wanted[v][heading];
  fanner->granted[v][heading][CLOCKWISE] = fanner->granted[v][heading][COUNTERCLOCKWISE] = 1;
  if (is_via(plan->graph, v)) {
    wanted[COUNTERCLOCKWISE] = via_slope(fanner, v) * (heading == OUTWARD ? aim : -aim);
    wanted[CLOCKWISE] = -wanted[COUNTERCLOCKWISE];
    return;
  }
  for (int k = segments->start[v]; k < segments->start[v + 1]; k++) {
    double angle = plain_slope(fanner, segments->items[k], heading) * aim;
    Rotation way = angle < 0 ? CLOCKWISE : COUNTERCLOCKWISE;
    if (heading == INWARD && plan->wedges[v].arcs[way]) continue;
    wanted[way] = max_double(wanted[way], fabs(angle) - plan->wedges[v].own[way]);
  }
}

static double overreach(const Fanner *fanner, int v, Heading heading, Rotation way) {
  return fanner->wanted[v][heading][way] * fanner->granted[v][heading][way];
}

static void grant_less(Fanner *fanner, int v, Heading heading, Rotation way, double factor) {
  double(*granted)[2] = fanner->granted[v];
  granted[heading][way] *= factor;
  if (is_via(fanner->plan->graph, v))
    granted[0][0] = granted[0][1] = granted[1][0] = granted[1][1] = granted[heading][way];
}

/* Shares the room after a vertex between it and the next. Returns whether they had to give way. */
static bool share_room(Fanner *fanner, int v, Heading heading, bool harshly) {
  const RadialPlan *plan = fanner->plan;
  int next = next_on_circle(plan->graph, v);
  double room = angle_to_next(plan->graph, v, plan->angle) -
                plan->wedges[v].whole[COUNTERCLOCKWISE] - plan->wedges[next].whole[CLOCKWISE];
  double least = COURSE_GAP / plan->radius[plan->graph->level[v]];
  room = max_double(room - least, room / 2);
  double ours = overreach(fanner, v, heading, COUNTERCLOCKWISE);
  double theirs = overreach(fanner, next, heading, CLOCKWISE);
  double asked = max_double(ours, 0) + max_double(theirs, 0);
  room -= min_double(ours, 0) + min_double(theirs, 0);
  if (plan->wedges[v].closed) room = 0;
  if (asked <= room + TOLERANCE) return false;
  if (ours > 0) grant_less(fanner, v, heading, COUNTERCLOCKWISE, harshly ? 0 : room / asked);
  if (theirs > 0) grant_less(fanner, next, heading, CLOCKWISE, harshly ? 0 : room / asked);
  return true;
}

/* Vias side by side may all lean one way, so when one gives way, the next may have to. */
static void share_circle(Fanner *fanner, int level) {
  const int *row = level_row(fanner->plan->graph, level);
  int width = level_width(fanner->plan->graph, level);
  for (int pass = 0, changes = 1; changes > 0; pass++) {
    changes = 0;
    for (int i = 0; i < width; i++)
      for (Heading heading = OUTWARD; heading <= INWARD; heading++)
        changes +=
            share_room(fanner, row[pass % 2 ? width - 1 - i : i], heading, pass > MOST_PASSES);
  }
}

/* Fills `order` with the node's segments, counterclockwise. Parallel ones keep their own order,
 * which is the same at both ends. */
static int sort_fan(Fanner *fanner, int node, Heading heading) {
  const Groups *segments = leaving(fanner->plan->graph, heading);
  int count = group_size(segments, node);
  for (int i = 0; i < count; i++) {
    int s = fanner->order[i] = segments->items[segments->start[node] + i];
    fanner->key[s] = plain_slope(fanner, s, heading);
  }
  sort_by_key(fanner->order, count, fanner->key);
  return count;
}

/* The greatest share of their slopes that keeps the courses on one side within `room`. */
static double share_within(double room, double slope, double aim) {
  return slope * aim > room ? max_double(room, 0) / (slope * aim) : 1;
}

/* Sets courses aside where their slopes alone would not part them. Returns by how much in all. */
static double part_courses(Fanner *fanner, int count, Heading heading, double depth, double radius,
                           const double *share) {
  double aside = 0;
  for (int i = 0; i < count; i++) {
    int s = fanner->order[i];
    Course *course = &fanner->courses[2 * s + (int)heading];
    course->slope = fanner->key[s] * share[fanner->key[s] < 0 ? CLOCKWISE : COUNTERCLOCKWISE];
    if (i > 0) {
      int before = fanner->order[i - 1];
      double parted = (course->slope - fanner->courses[2 * before + (int)heading].slope) * depth;
      double pitch = fanner->key[s] == fanner->key[before] ? PARALLEL_PITCH : END_PITCH;
      aside += max_double(pitch / radius - parted, 0);
    }
    course->aside = aside;
  }
  return aside;
}

static void fan_out(Fanner *fanner, int node, Heading heading, Depths depths) {
  const RadialPlan *plan = fanner->plan;
  const Wedge *wedge = &plan->wedges[node];
  int count = sort_fan(fanner, node, heading);
  if (count == 0) return;
  double room[2], share[2], radius = plan->radius[plan->graph->level[node]];
  double steepest[2] = {-fanner->key[fanner->order[0]], fanner->key[fanner->order[count - 1]]};
  for (Rotation way = CLOCKWISE; way <= COUNTERCLOCKWISE; way++) {
    room[way] = heading == INWARD && wedge->arcs[way]
                    ? room_between_bows(plan, node, way)
                    : wedge->own[way] + overreach(fanner, node, heading, way);
    share[way] = share_within(room[way], steepest[way], depths.aim);
  }
  double spread = part_courses(fanner, count, heading, depths.open, radius, share);
  double half =
      min_double(spread / 2, 0.7 * min_double(min_double(room[0], room[1]), wedge->own[0]));
  for (int i = 0; i < count; i++) {
    int s = fanner->order[i];
    Rotation way = fanner->key[s] < 0 ? CLOCKWISE : COUNTERCLOCKWISE;
    Course *course = &fanner->courses[2 * s + (int)heading];
    course->slope = fanner->key[s] * share_within(room[way] - half, steepest[way], depths.aim);
    if (spread > 0) course->aside = half * (2 * course->aside / spread - 1);
  }
}

static void plan_circle(Fanner *fanner, int level) {
  const LevelGraph *graph = fanner->plan->graph;
  const int *row = level_row(graph, level);
  Depths depths[2] = {fan_depths(fanner->plan, level, OUTWARD),
                      fan_depths(fanner->plan, level, INWARD)};
  for (int i = 0; i < level_width(graph, level); i++)
    for (Heading heading = OUTWARD; heading <= INWARD; heading++)
      note_wishes(fanner, row[i], heading, depths[heading].aim);
  share_circle(fanner, level);
  for (int i = 0; i < level_width(graph, level); i++)
    for (Heading heading = OUTWARD; heading <= INWARD; heading++) {
      const Groups *segments = leaving(graph, heading);
      if (is_via(graph, row[i]))
        fanner->courses[2 * segments->items[segments->start[row[i]]] + (int)heading].slope =
            overreach(fanner, row[i], heading, COUNTERCLOCKWISE) / depths[heading].aim;
      else
        fan_out(fanner, row[i], heading, depths[heading]);
    }
}

Course *plan_courses(const RadialPlan *plan) {
  const LevelGraph *graph = plan->graph;
  Fanner fanner = {.plan = plan,
                   .courses = NEW(Course, 2 * graph->segment_count),
                   .bend = NEW(double, graph->segment_count),
                   .wanted = memory_zeroed(graph->vertex_count, sizeof *fanner.wanted),
                   .granted = memory_zeroed(graph->vertex_count, sizeof *fanner.granted),
                   .order = NEW(int, graph->segment_count),
                   .key = NEW(double, graph->segment_count)};
  for (int s = 0; s < graph->segment_count; s++) {
    int level = graph->level[graph->segments[s].upper];
    fanner.bend[s] = segment_travel(graph, &graph->segments[s], plan->angle) /
                     (plan->radius[level + 1] - plan->radius[level]);
  }
  for (int level = 0; level < graph->level_count; level++)
    if (!is_centre(graph, level)) plan_circle(&fanner, level);
  free(fanner.bend);
  free(fanner.wanted);
  free(fanner.granted);
  free(fanner.order);
  free(fanner.key);
  return fanner.courses;
}
