#include "graph/radial_angles.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "graph/isotonic.h"
#include "graph/radial_travel.h"

#define INERTIA 0.05      /* holds a vertex that nothing pulls */
#define INNER_SEGMENT 2.0 /* keeps a long edge straight */
#define ARC_PULL 0.5
#define MOST_SPARE (M_PI / 6)
/* Left to its edges alone, a level would crowd on one side. So it spreads over this share of the
 * room that it has to spare; the first circle, which the others follow, over more. */
#define SPREAD 0.35
#define FIRST_SPREAD 0.6

void spread_angles_evenly(const LevelGraph *graph, double *angle) {
  for (int level = 0; level < graph->level_count; level++) {
    const int *row = level_row(graph, level);
    int width = level_width(graph, level), count = 0;
    double travel = 0;
    for (int i = 0; i < width; i++) {
      angle[row[i]] = FULL_TURN * i / width;
      for (int k = graph->up.start[row[i]]; k < graph->up.start[row[i] + 1]; k++, count++)
        travel += segment_travel(graph, &graph->segments[graph->up.items[k]], angle);
    }
    for (int i = 0; i < width && count > 0; i++) angle[row[i]] -= travel / count;
  }
}

typedef struct {
  const LevelGraph *graph;
  const double *distance, *weight;
  double *angle;
  Groups arcs;                  /* by level */
  double *mass, *force, *shift; /* by place in the row at hand */
  Fit *pools;
  int first_circle;
} Relaxer;

static void pull(Relaxer *relaxer, int vertex, double weight, double towards) {
  relaxer->mass[relaxer->graph->place[vertex]] += weight;
  relaxer->force[relaxer->graph->place[vertex]] += weight * towards;
}

static void pull_by_segments(Relaxer *relaxer, int level, bool from_within) {
  const LevelGraph *graph = relaxer->graph;
  const Groups *segments = from_within ? &graph->up : &graph->down;
  const int *row = level_row(graph, level);
  const double *angle = relaxer->angle, way = from_within ? -1 : 1;
  for (int i = 0, width = level_width(graph, level); i < width; i++) {
    double mass = relaxer->mass[i], force = relaxer->force[i];
    for (int k = segments->start[row[i]]; k < segments->start[row[i] + 1]; k++) {
      const Segment *segment = &graph->segments[segments->items[k]];
      bool inner = is_via(graph, min_int(segment->upper, segment->lower));
      double weight = relaxer->weight[segment->edge] * (inner ? INNER_SEGMENT : 1);
      mass += weight;
      force += weight * way *
               (angle[segment->lower] + FULL_TURN * segment->offset - angle[segment->upper]);
    }
    relaxer->mass[i] = mass;
    relaxer->force[i] = force;
  }
}

static void pull_by_edges(Relaxer *relaxer, int level) {
  const LevelGraph *graph = relaxer->graph;
  if (level > 0 && !is_centre(graph, level - 1)) pull_by_segments(relaxer, level, true);
  pull_by_segments(relaxer, level, false);
  for (int k = relaxer->arcs.start[level]; k < relaxer->arcs.start[level + 1]; k++) {
    const Arc *arc = &graph->arcs[relaxer->arcs.items[k]];
    /* Both ends move at once, so each goes half the way. */
    double half = arc_travel(graph, arc, relaxer->angle) / 2;
    pull(relaxer, arc_start(graph, arc), 2 * ARC_PULL * relaxer->weight[arc->edge], half);
    pull(relaxer, arc_end(graph, arc), 2 * ARC_PULL * relaxer->weight[arc->edge], -half);
  }
}

/* The circle closes, so the pools must lie within `room` of each other: those at both ends press
 * on each other across the ray. Returns the lowest position. */
static double close_circle(const Fit *pools, int count, double room) {
  int low = 0, high = count - 1;
  if (pools[high].value - pools[low].value <= room) return pools[low].value;
  double weight = pools[low].weight + pools[high].weight;
  double sum =
      pools[low].weight * pools[low].value + pools[high].weight * (pools[high].value - room);
  while (low + 1 < high) {
    double below = sum / weight - pools[low + 1].value,
           above = pools[high - 1].value - room - sum / weight;
    if (below <= 0 && above <= 0) break;
    const Fit *pool = below > above ? &pools[++low] : &pools[--high];
    weight += pool->weight;
    sum += pool->weight * (below > above ? pool->value : pool->value - room);
  }
  return sum / weight;
}

static bool holds_nodes(const LevelGraph *graph, int level) {
  for (int i = 0; i < level_width(graph, level); i++)
    if (!is_via(graph, level_row(graph, level)[i])) return true;
  return false;
}

static int first_circle_of_nodes(const LevelGraph *graph) {
  int level = 0;
  while (level < graph->level_count && (is_centre(graph, level) || !holds_nodes(graph, level)))
    level++;
  return level;
}

/* Fills `shift` with the distances summed along the row, and returns the angle left over. */
static double sum_distances(Relaxer *relaxer, int level, bool spreads) {
  const LevelGraph *graph = relaxer->graph;
  const int *row = level_row(graph, level);
  int width = level_width(graph, level);
  double room = FULL_TURN, sum = 0;
  for (int i = 0; i < width; i++) room -= relaxer->distance[row[i]];
  double spare = level == relaxer->first_circle ? FIRST_SPREAD * room / width
                                                : min_double(SPREAD * room / width, MOST_SPARE);
  if (!spreads || room < 0 || !holds_nodes(graph, level)) spare = 0;
  double squeeze = room < 0 ? FULL_TURN / (FULL_TURN - room) : 1;
  for (int i = 0; i < width; i++) {
    relaxer->shift[i] = sum;
    sum += relaxer->distance[row[i]] * squeeze + spare;
  }
  return max_double(FULL_TURN - sum, 0);
}

static void relax_level(Relaxer *relaxer, int level, bool pulled) {
  const int *row = level_row(relaxer->graph, level);
  int width = level_width(relaxer->graph, level);
  if (width == 0 || is_centre(relaxer->graph, level)) return;
  for (int i = 0; i < width; i++) {
    relaxer->mass[i] = INERTIA;
    relaxer->force[i] = 0;
  }
  if (pulled) pull_by_edges(relaxer, level);
  double room = sum_distances(relaxer, level, pulled);
  Fit *pools = relaxer->pools;
  for (int i = 0; i < width; i++) {
    double target = relaxer->angle[row[i]] + relaxer->force[i] / relaxer->mass[i];
    pools[i] = (Fit){target - relaxer->shift[i], relaxer->mass[i], i};
  }
  int count = pool_adjacent_violators(pools, width);
  double lowest = close_circle(pools, count, room);
  for (int i = 0, pool = 0; i < width; i++) {
    pool += pool + 1 < count && i == pools[pool + 1].first;
    relaxer->angle[row[i]] = clamp(pools[pool].value, lowest, lowest + room) + relaxer->shift[i];
  }
}

void relax_angles(const LevelGraph *graph, const double *distance, const double *weight, int sweeps,
                  double *angle) {
  int n = graph->vertex_count, levels = graph->level_count;
  double *room = NEW(double, 3 * (int64_t)n);
  Relaxer relaxer = {graph, distance, weight,       angle,       arcs_by_level(graph),
                     room,  room + n, room + 2 * n, NEW(Fit, n), first_circle_of_nodes(graph)};
  for (int sweep = 0; sweep < max_int(sweeps, 1); sweep++)
    for (int i = 0; i < levels; i++)
      relax_level(&relaxer, sweep % 2 ? levels - 1 - i : i, sweeps > 0);
  groups_free(&relaxer.arcs);
  free(room);
  free(relaxer.pools);
}

void turn_angles(const LevelGraph *graph, double direction, double *angle) {
  if (graph->vertex_count < 2) return;
  double by = direction - angle[graph->rows.items[is_centre(graph, 0) ? level_width(graph, 0) : 0]];
  for (int v = 0; v < graph->vertex_count; v++) angle[v] += by;
}
