#include "coord/radial/sectors.h"

#include "base/numbers.h"
#include "graph/radial_travel.h"

#define FILL 0.96      /* the share of the turn that crowded sectors take */
#define SPREAD 0.7     /* the share of the spare angle that goes between the nodes */
#define MOST_SPARE 0.4 /* radians, between two of them */
#define INERTIA 1.0
#define ARC_PULL 0.5
#define COHESION 0.02 /* how hard a sector's sides pull together, where an edge pulls with 1 */
#define SLACK 1e-9
enum { STEPS_PER_SWEEP = 6, HALVINGS = 24 };

static int side_of(const Sectors *sectors, int cluster, bool is_end) {
  return sectors->graph->vertex_count + 2 * cluster + is_end;
}

static void separate(Sectors *sectors, AngleSeparation separation) {
  RESERVE(AngleSeparation, sectors->separations, sectors->capacity, sectors->count + 1);
  sectors->separations[sectors->count++] = separation;
}

/* No segment holds it, as none holds a title. Spare angle before it would only bloat its sector. */
static bool is_lone(const LevelGraph *graph, int v) {
  return group_size(&graph->up, v) + group_size(&graph->down, v) == 0;
}

static void separate_rows(Sectors *sectors, const SectorRoom *room) {
  const LevelGraph *graph = sectors->graph;
  for (int v = 0; v < graph->vertex_count; v++) {
    int next = next_on_circle(graph, v);
    if (is_centre(graph, graph->level[v])) continue;
    separate(sectors, (AngleSeparation){v, next, graph->level[v], graph->place[next] == 0,
                                        !is_via(graph, v) && next != v && !is_lone(graph, next),
                                        room->distance[v]});
  }
}

static int variable_of(const Sectors *sectors, TourStop stop) {
  return stop.kind == STOP_NODE ? stop.index : side_of(sectors, stop.index, stop.kind == STOP_END);
}

/* Two stops that follow each other on a level. */
static void separate_stops(Sectors *sectors, const SectorRoom *room, int level, TourStop a,
                           TourStop b, bool wraps) {
  if (a.kind == STOP_NODE && b.kind == STOP_NODE) return;
  bool within = a.kind == STOP_START || b.kind == STOP_END;
  double length = within ? room->margin[a.kind == STOP_START ? a.index : b.index] : room->gap;
  double angle = length / room->radius[level] +
                 (a.kind == STOP_NODE ? room->reach[1][a.index] : 0) +
                 (b.kind == STOP_NODE ? room->reach[0][b.index] : 0);
  separate(sectors,
           (AngleSeparation){variable_of(sectors, a), variable_of(sectors, b), level, wraps,
                             !within && !(b.kind == STOP_NODE && is_lone(sectors->graph, b.index)),
                             angle});
}

static void separate_sides(Sectors *sectors, const SectorRoom *room) {
  const LevelGraph *graph = sectors->graph;
  Tour tour = tour_of_sectors(graph, sectors->clusters);
  LevelSpan *spans = cluster_level_spans(graph, sectors->clusters);
  int *first = NEW(int, graph->level_count), *last = NEW(int, graph->level_count);
  for (int i = 1; i + 1 < tour.count; i++) {
    TourStop stop = tour.stops[i];
    LevelSpan span = stop.kind == STOP_NODE
                         ? (LevelSpan){graph->level[stop.index], graph->level[stop.index]}
                         : spans[stop.index];
    for (int level = span.first + is_centre(graph, span.first); level <= span.last; level++) {
      if (last[level])
        separate_stops(sectors, room, level, tour.stops[last[level]], stop, false);
      else
        first[level] = i;
      last[level] = i;
    }
  }
  for (int level = 0; level < graph->level_count; level++)
    if (last[level])
      separate_stops(sectors, room, level, tour.stops[last[level]], tour.stops[first[level]], true);
  free(first);
  free(last);
  free(spans);
  free(tour.stops);
}

static void sort_separations(Sectors *sectors) {
  int *from = NEW(int, sectors->count), *to = NEW(int, sectors->count), count = 0, done = 0;
  AngleSeparation *old = sectors->separations, *rising = NEW(AngleSeparation, sectors->count);
  for (int i = 0, last = sectors->count; i < sectors->count; i++) {
    if (old[i].wraps) {
      rising[--last] = old[i];
      continue;
    }
    from[count] = old[i].from;
    to[count] = old[i].to;
    old[count++] = old[i];
  }
  Digraph order = digraph_new(sectors->variable_count, count, from, to);
  int *sorted = digraph_sorted(&order);
  for (const int *at = sorted; at < sorted + order.node_count; at++)
    for (int k = order.out.start[*at]; k < order.out.start[*at + 1]; k++)
      rising[done++] = old[order.out.items[k]];
  sectors->separations = rising;
  digraph_free(&order);
  free(sorted);
  free(old);
  free(from);
  free(to);
}

Sectors sectors_new(const LevelGraph *graph, const Clusters *clusters, const SectorRoom *room) {
  Sectors sectors = {.graph = graph,
                     .clusters = clusters,
                     .variable_count = graph->vertex_count + 2 * clusters->count};
  separate_rows(&sectors, room);
  separate_sides(&sectors, room);
  sort_separations(&sectors);
  return sectors;
}

void sectors_free(Sectors *sectors) { free(sectors->separations); }

/* The longest chain of separations that goes round once. If it fits in a turn, all do. */
static double longest_round(const Sectors *sectors, const double *angles) {
  double *reached = NEW(double, sectors->variable_count), longest = 0;
  for (int i = 0; i < sectors->count; i++) {
    const AngleSeparation *separation = &sectors->separations[i];
    double *end = separation->wraps ? &longest : &reached[separation->to];
    *end = max_double(*end, reached[separation->from] + angles[i]);
  }
  free(reached);
  return longest;
}

static bool fits_grown(const Sectors *sectors, const double *radius, const double *share,
                       double growth, double *angles) {
  for (int i = 0; i < sectors->count; i++) {
    int level = sectors->separations[i].level;
    angles[i] =
        sectors->separations[i].angle * radius[level] / (radius[level] + growth * share[level]);
  }
  return longest_round(sectors, angles) <= FILL * FULL_TURN;
}

double sectors_growth(const Sectors *sectors, const double *radius, const double *share) {
  double *angles = NEW(double, sectors->count), low = 0, high = 0;
  while (!fits_grown(sectors, radius, share, high, angles)) high = 2 * high + 1;
  for (int i = 0; i < HALVINGS && high > 0; i++) {
    double middle = (low + high) / 2;
    *(fits_grown(sectors, radius, share, middle, angles) ? &high : &low) = middle;
  }
  free(angles);
  return high;
}

static double round_with_spare(const Sectors *sectors, double spare, double *angles) {
  for (int i = 0; i < sectors->count; i++)
    angles[i] = sectors->separations[i].angle + sectors->separations[i].spreads * spare;
  return longest_round(sectors, angles);
}

/* By separation: the angle to keep, less a turn if it wraps. To be freed. */
static double *angles_to_keep(const Sectors *sectors, bool spreads) {
  double *angles = NEW(double, sectors->count), low = 0, high = MOST_SPARE;
  double least = round_with_spare(sectors, 0, angles);
  double wanted = least + SPREAD * (FULL_TURN - least);
  for (int i = 0; i < HALVINGS && spreads && least < FULL_TURN; i++) {
    double middle = (low + high) / 2;
    *(round_with_spare(sectors, middle, angles) <= wanted ? &low : &high) = middle;
  }
  double squeeze = min_double(FULL_TURN / round_with_spare(sectors, low, angles), 1);
  for (int i = 0; i < sectors->count; i++)
    angles[i] = angles[i] * squeeze - sectors->separations[i].wraps * FULL_TURN;
  return angles;
}

/* Moves variables counterclockwise, or else clockwise, until every separation holds. */
static void push_one_way(const Sectors *sectors, const double *keep, bool onwards, double *at) {
  for (bool moved = true; moved;) {
    moved = false;
    for (int k = 0; k < sectors->count; k++) {
      int i = onwards ? k : sectors->count - 1 - k;
      double *from = &at[sectors->separations[i].from], *to = &at[sectors->separations[i].to];
      double lack = *from + keep[i] - *to;
      if (lack <= SLACK) continue;
      *(onwards ? to : from) += onwards ? lack : -lack;
      moved = true;
    }
  }
}

/* The mean of two solutions is one. */
static void push_apart(const Sectors *sectors, const double *keep, double *at) {
  double *other = COPY(double, at, sectors->variable_count);
  push_one_way(sectors, keep, true, at);
  push_one_way(sectors, keep, false, other);
  for (int i = 0; i < sectors->variable_count; i++) at[i] = (at[i] + other[i]) / 2;
  free(other);
}

/* Mends each separation in turn, which may break another; so pressure spreads through a chain. */
static void press_apart(const Sectors *sectors, const double *keep, const double *mass,
                        double *at) {
  for (int k = 0; k < 2 * sectors->count; k++) {
    int i = k < sectors->count ? k : 2 * sectors->count - 1 - k;
    int from = sectors->separations[i].from, to = sectors->separations[i].to;
    double lack = max_double(at[from] + keep[i] - at[to], 0) / (mass[from] + mass[to]);
    at[from] -= lack * mass[to];
    at[to] += lack * mass[from];
  }
}

typedef struct {
  double *mass, *force;
} Pulls;

static void pull_together(Pulls pulls, int from, int to, double weight, double travel) {
  pulls.force[from] += weight * travel;
  pulls.force[to] -= weight * travel;
  pulls.mass[from] += weight;
  pulls.mass[to] += weight;
}

static void pull_by_edges(const Sectors *sectors, const double *weight, Pulls pulls, double *at) {
  const LevelGraph *graph = sectors->graph;
  for (int i = 0; i < sectors->variable_count; i++) {
    pulls.mass[i] = INERTIA;
    pulls.force[i] = 0;
  }
  for (const Segment *s = graph->segments; s < graph->segments + graph->segment_count; s++)
    if (!is_centre(graph, graph->level[s->upper]))
      pull_together(pulls, s->upper, s->lower, weight[s->edge], segment_travel(graph, s, at));
  for (const Arc *arc = graph->arcs; arc < graph->arcs + graph->arc_count; arc++)
    pull_together(pulls, arc_start(graph, arc), arc_end(graph, arc), ARC_PULL * weight[arc->edge],
                  arc_travel(graph, arc, at));
  for (int c = 1; c < sectors->clusters->count; c++) {
    int start = side_of(sectors, c, false), end = side_of(sectors, c, true);
    pull_together(pulls, start, end, COHESION, 1);
  }
  for (int i = 0; i < sectors->variable_count; i++) at[i] += pulls.force[i] / pulls.mass[i];
}

/* The vertices' angles, and sides that just hold the members. To be freed. */
static double *variables_from(const Sectors *sectors, const double *keep, const double *angle) {
  const LevelGraph *graph = sectors->graph;
  double *at = NEW(double, sectors->variable_count);
  for (int i = 0; i < sectors->variable_count; i++)
    at[i] = i < graph->vertex_count         ? angle[i]
            : (i - graph->vertex_count) % 2 ? -INFINITY
                                            : INFINITY;
  for (int k = 0; k < 2 * sectors->count; k++) {
    int i = k < sectors->count ? k : 2 * sectors->count - 1 - k;
    int from = sectors->separations[i].from, to = sectors->separations[i].to;
    if (k < sectors->count && to >= graph->vertex_count && (to - graph->vertex_count) % 2)
      at[to] = isfinite(at[from]) ? max_double(at[to], at[from] + keep[i]) : at[to];
    if (k >= sectors->count && from >= graph->vertex_count && (from - graph->vertex_count) % 2 == 0)
      at[from] = min_double(at[from], at[to] - keep[i]);
  }
  for (int i = 0; i < sectors->variable_count; i++)
    if (!isfinite(at[i])) at[i] = 0; /* a side that bounds nothing */
  return at;
}

void relax_in_sectors(const Sectors *sectors, const double *weight, int sweeps, double *angle) {
  int count = sectors->variable_count;
  double *keep = angles_to_keep(sectors, sweeps > 0), *at = variables_from(sectors, keep, angle);
  Pulls pulls = {NEW(double, count), NEW(double, count)};
  for (int step = 0; step < sweeps * STEPS_PER_SWEEP; step++) {
    pull_by_edges(sectors, weight, pulls, at);
    press_apart(sectors, keep, pulls.mass, at);
  }
  push_apart(sectors, keep, at);
  for (int v = 0; v < sectors->graph->vertex_count; v++) angle[v] = at[v];
  free(pulls.mass);
  free(pulls.force);
  free(at);
  free(keep);
}
