#include "draw/layered/straighten.h"

#include "graph/isotonic.h"

#define STEEPEST_BOW 0.6
#define WIDEST_BOW 16.0
#define FARTHEST_SWING 24.0     /* of a smoothed edge from the taut one */
#define HERMITE_PEAK (4.0 / 27) /* of t(1 - t)^2 */
enum { PASSES = 4, SMOOTHING_SWEEPS = 6 };

void track_of_edge(const Gates *gates, int edge, Track *track) {
  const LevelGraph *graph = gates->layered->graph;
  int first = graph->segment_start[edge], segments = graph->segment_start[edge + 1] - first;
  track->count = 2 * segments + 2;
  RESERVE(Station, track->stations, track->capacity, track->count);
  Station *stations = track->stations;
  for (int i = 0; i < 2 * segments; i++) {
    int segment = runs_backward(graph, edge) ? first + segments - 1 - i / 2 : first + i / 2;
    int control = 2 * segment + i % 2;
    stations[i + 1] = (Station){.at = control_point(gates, control), .control = control};
  }
  stations[0] = (Station){.at = launch_point(gates, stations[1].control), .control = -1};
  stations[track->count - 1] =
      (Station){.at = launch_point(gates, stations[track->count - 2].control), .control = -1};
}

static void lay_straight(Station *from, Station *to) {
  double slope = (to->at.x - from->at.x) / (to->at.y - from->at.y);
  for (Station *between = from + 1; between < to; between++)
    between->at.x = clamp(from->at.x + slope * (between->at.y - from->at.y), between->gate.low,
                          between->gate.high);
}

/* The shortest way through the gates. From each corner the cone of sight narrows until it closes;
 * the gate post that closed it is the next corner. */
static void pull_taut(Track *track) {
  Station *corner = track->stations, *last = corner + track->count - 1;
  last->gate = (Range){last->at.x, last->at.x};
  while (corner < last) {
    Range cone = {-INFINITY, INFINITY};
    Station *low_post = last, *high_post = last, *next = last;
    for (Station *station = corner + 1; station <= last; station++) {
      double depth = station->at.y - corner->at.y;
      Range sight = {(station->gate.low - corner->at.x) / depth,
                     (station->gate.high - corner->at.x) / depth};
      if (sight.low > cone.high || sight.high < cone.low) {
        next = sight.low > cone.high ? high_post : low_post;
        next->at.x = sight.low > cone.high ? next->gate.high : next->gate.low;
        break;
      }
      if (sight.low >= cone.low) cone.low = sight.low, low_post = station;
      if (sight.high <= cone.high) cone.high = sight.high, high_post = station;
    }
    lay_straight(corner, next);
    corner = next;
  }
}

static double slope_after(const Station *station) {
  return (station[1].at.x - station->at.x) / (station[1].at.y - station->at.y);
}

/* Spreads each corner over its neighbours, by relaxing the squared turning angles. */
static void smooth(Track *track) {
  Station *stations = track->stations;
  for (int sweep = 0; sweep < SMOOTHING_SWEEPS; sweep++) {
    double moved = 0;
    for (int k = 1; k < track->count - 1; k++) {
      int i = sweep % 2 ? track->count - 1 - k : k;
      double before = 1 / (stations[i].at.y - stations[i - 1].at.y);
      double after = 1 / (stations[i + 1].at.y - stations[i].at.y);
      const double effect[] = {before, -before - after, after};
      double force = 0, stiffness = 0;
      for (int j = max_int(i - 1, 1); j <= min_int(i + 1, track->count - 2); j++) {
        double in = slope_after(&stations[j - 1]), out = slope_after(&stations[j]);
        /* A change of slope turns a shallow line far less than a steep one. */
        double flatness = 1 + (in * in + out * out) / 2;
        double weight = 1 / (flatness * flatness * (stations[j + 1].at.y - stations[j - 1].at.y));
        force += weight * effect[j - i + 1] * (out - in);
        stiffness += weight * effect[j - i + 1] * effect[j - i + 1];
      }
      double x =
          clamp(stations[i].at.x - force / stiffness, stations[i].gate.low, stations[i].gate.high);
      moved += fabs(x - stations[i].at.x);
      stations[i].at.x = x;
    }
    if (moved < 0.05) break;
  }
}

static Station *next_corner(Station *from, const Station *last) {
  Station *station = from + 1;
  while (station < last && fabs(slope_after(station) - slope_after(station - 1)) < 1e-4) station++;
  return station;
}

/* The share of the corner's turn that a run of this height takes over, as a change of its slope. */
static double turn_taken(double own_slope, double other_slope, double height) {
  double turn = (other_slope - own_slope) / (1 + fabs(own_slope * other_slope));
  double most = min_double(STEEPEST_BOW, WIDEST_BOW / (HERMITE_PEAK * height));
  return clamp(turn / 2, -most, most);
}

static double bow_at(const Station *from, const Station *to, const Station *station,
                     const double *turns) {
  double height = to->at.y - from->at.y, t = (station->at.y - from->at.y) / height;
  return height * t * (1 - t) * ((1 - t) * turns[0] - t * turns[1]);
}

/* Bows each long straight run outwards, as far as its gates let the whole bow go, so that it starts
 * to turn well before its corners. */
static void bow_runs(Track *track) {
  Station *last = track->stations + track->count - 1;
  double slope_before = 0;
  for (Station *from = track->stations, *to; from < last; from = to) {
    to = next_corner(from, last);
    double slope = slope_after(from), height = to->at.y - from->at.y, share = 1;
    double turns[] = {from > track->stations ? turn_taken(slope, slope_before, height) : 0,
                      to < last ? turn_taken(slope, slope_after(to), height) : 0};
    slope_before = slope;
    for (const Station *station = from + 1; station < to; station++) {
      double bow = bow_at(from, to, station, turns);
      double room = (bow > 0 ? station->gate.high : station->gate.low) - station->at.x;
      if (fabs(bow) > fabs(room)) share = min_double(share, fabs(room / bow));
    }
    for (Station *station = from + 1; station < to; station++)
      station->at.x += share * bow_at(from, to, station, turns);
  }
}

typedef enum { MOVE_VIAS, MOVE_ALL, MOVE_AND_SMOOTH } Move;

/* With MOVE_VIAS the edge's ends ignore their siblings, and are left where they are. */
static void straighten(Gates *gates, int edge, Move move, Track *track) {
  track_of_edge(gates, edge, track);
  Station *first = track->stations + 1, *last = track->stations + track->count - 2;
  for (Station *station = first; station <= last; station++)
    station->gate = gate_of(gates, station->control);
  for (Station *end = first; move == MOVE_VIAS && end <= last; end += last - first) {
    Range walls = gates->controls[end->control].walls;
    end->gate = (Range){min_double(walls.low, end->at.x), max_double(walls.high, end->at.x)};
  }
  pull_taut(track);
  if (move == MOVE_AND_SMOOTH && track->count > 4) {
    for (Station *station = first; station <= last; station++)
      station->gate = (Range){max_double(station->gate.low, station->at.x - FARTHEST_SWING),
                              min_double(station->gate.high, station->at.x + FARTHEST_SWING)};
    bow_runs(track);
    smooth(track);
  }
  int skipped = move == MOVE_VIAS;
  for (const Station *station = first + skipped; station <= last - skipped; station++)
    gates->controls[station->control].x = station->at.x;
}

typedef struct {
  double offset; /* the distances kept so far along the run, so that what is left only rises */
  Range bounds;
} Slot;

static double aim_of(const Gates *gates, int control) {
  bool to_node = is_user_node(gates->layered, gates->controls[control ^ 1].vertex);
  Point from = launch_point(gates, control);
  Point to = to_node ? launch_point(gates, control ^ 1) : control_point(gates, control ^ 1);
  return from.x + (to.x - from.x) * (control_y(gates, control) - from.y) / (to.y - from.y);
}

/* Moves a run of node ends as near to their straight lines as their order allows, all at once, so
 * that a symmetric fan stays symmetric. */
static void aim_run(Gates *gates, const int *run, int count, Slot *slots, Fit *fits) {
  for (int i = 0; i < count; i++) {
    const Control *control = &gates->controls[run[i]];
    double offset =
        i == 0 ? 0
               : slots[i - 1].offset +
                     min_double(control->apart, control->x - gates->controls[run[i - 1]].x);
    Range bounds = {min_double(control->walls.low, control->x),
                    max_double(control->walls.high, control->x)};
    if (i == 0) bounds.low = gate_of(gates, run[i]).low;
    if (i == count - 1) bounds.high = gate_of(gates, run[i]).high;
    /* A dent shows in a steep edge and not in a flat one, so the flat one gives way. */
    Point from = launch_point(gates, run[i]);
    double aim = aim_of(gates, run[i]),
           slope = (aim - from.x) / (control_y(gates, run[i]) - from.y);
    fits[i] = (Fit){.value = clamp(aim, bounds.low, bounds.high) - offset,
                    .weight = 1 / (1 + slope * slope * slope * slope)};
    slots[i] = (Slot){offset, {bounds.low - offset, bounds.high - offset}};
    if (i > 0) slots[i].bounds.low = max_double(slots[i].bounds.low, slots[i - 1].bounds.low);
  }
  fit_rising(fits, count);
  double high = INFINITY;
  for (int i = count - 1; i >= 0; i--) {
    high = min_double(high, slots[i].bounds.high);
    gates->controls[run[i]].x = slots[i].offset + clamp(fits[i].value, slots[i].bounds.low, high);
  }
}

static bool is_node_end(const Gates *gates, int control) {
  return control >= 0 && is_user_node(gates->layered, gates->controls[control].vertex);
}

static void aim_node_ends(Gates *gates) {
  int most = 2 * gates->layered->scene->edge_count;
  int *run = NEW(int, most);
  Slot *slots = NEW(Slot, most);
  Fit *fits = NEW(Fit, most);
  for (int first = 0; first < gates->count; first++) {
    if (!is_node_end(gates, first) || is_node_end(gates, gates->controls[first].left)) continue;
    int count = 0;
    for (int c = first; is_node_end(gates, c); c = gates->controls[c].right) run[count++] = c;
    aim_run(gates, run, count, slots, fits);
  }
  free(run);
  free(slots);
  free(fits);
}

/* An edge can move only once its neighbour has, so the passes go left to right and back. */
static int list_edges_by_x(const Layered *layered, int *edges) {
  const LevelGraph *graph = layered->graph;
  double *mean = NEW(double, layered->scene->edge_count);
  int count = 0;
  for (int e = 0; e < layered->scene->edge_count; e++) {
    if (graph->segment_start[e] == graph->segment_start[e + 1]) continue;
    edges[count++] = e;
    int steps = via_count(graph, e) + 2, ends = steps > 2;
    for (int step = ends; step < steps - ends; step++)
      mean[e] += layered->x[edge_vertex(graph, e, step)] / (steps - 2 * ends);
  }
  sort_by_key(edges, count, mean);
  free(mean);
  return count;
}

static void run_passes(Gates *gates, const int *edges, int count, Move move, int passes) {
  Track track = {0};
  for (int pass = 0; pass < passes; pass++)
    for (int i = 0; i < count; i++) {
      int edge = edges[pass % 2 ? count - 1 - i : i];
      if (move == MOVE_ALL || via_count(gates->layered->graph, edge) > 0)
        straighten(gates, edge, move, &track);
    }
  free(track.stations);
}

void straighten_edges(Gates *gates) {
  int *edges = NEW(int, gates->layered->scene->edge_count);
  int count = list_edges_by_x(gates->layered, edges);
  /* Long edges choose first: a short one pressed against them would put a dent in them. */
  run_passes(gates, edges, count, MOVE_VIAS, PASSES);
  aim_node_ends(gates);
  run_passes(gates, edges, count, MOVE_ALL, PASSES / 2);
  if (gates->layered->scene->splines == SPLINES_CURVED)
    run_passes(gates, edges, count, MOVE_AND_SMOOTH, PASSES / 2);
  free(edges);
}
