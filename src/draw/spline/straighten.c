#include "draw/spline/straighten.h"

#include "draw/common/ends.h"
#include "draw/spline/corridors.h"
#include "draw/spline/spreading.h"
#include "draw/spline/terminals.h"

#define STEEPEST_BULGE 0.6
#define WIDEST_BULGE 16.0
#define FARTHEST_SWING 24.0     /* of a smoothed edge from the taut one */
#define HERMITE_PEAK (4.0 / 27) /* of t(1 - t)^2 */
#define FAIR_SHARE 0.85         /* of a breadth: no edge is dented to gain the rest */
enum { PASSES = 4, MOST_RESTARTS = 4, SMOOTHING_SWEEPS = 6 };

void polygon_of_edge(const ControlMesh *mesh, int edge, ControlPolygon *polygon) {
  const LevelGraph *graph = mesh->layered->graph;
  int first = graph->segment_start[edge], segments = graph->segment_start[edge + 1] - first;
  polygon->count = 2 * segments + 2;
  RESERVE(PolygonPoint, polygon->points, polygon->capacity, polygon->count);
  PolygonPoint *points = polygon->points;
  for (int i = 0; i < 2 * segments; i++) {
    int segment = runs_backward(graph, edge) ? first + segments - 1 - i / 2 : first + i / 2;
    int control = 2 * segment + i % 2;
    points[i + 1] = (PolygonPoint){.at = mesh->controls[control].at, .control = control};
  }
  points[0] = (PolygonPoint){.at = run_start(mesh, points[1].control), .control = -1};
  points[polygon->count - 1] =
      (PolygonPoint){.at = run_start(mesh, points[polygon->count - 2].control), .control = -1};
}

static void lay_straight(PolygonPoint *from, PolygonPoint *to) {
  double slope = (to->at.x - from->at.x) / (to->at.y - from->at.y);
  for (PolygonPoint *between = from + 1; between < to; between++)
    between->at.x = clamp(from->at.x + slope * (between->at.y - from->at.y), between->range.low,
                          between->range.high);
}

/* The shortest way through the ranges. From each corner the cone of sight narrows until it closes;
 * the bound that closed it is the next corner. */
static void pull_taut(ControlPolygon *polygon) {
  PolygonPoint *corner = polygon->points, *last = corner + polygon->count - 1;
  last->range = (XRange){last->at.x, last->at.x};
  while (corner < last) {
    XRange cone = {-INFINITY, INFINITY};
    PolygonPoint *low_bound = last, *high_bound = last, *next = last;
    for (PolygonPoint *point = corner + 1; point <= last; point++) {
      double depth = point->at.y - corner->at.y;
      XRange sight = {(point->range.low - corner->at.x) / depth,
                      (point->range.high - corner->at.x) / depth};
      if (sight.low > cone.high || sight.high < cone.low) {
        next = sight.low > cone.high ? high_bound : low_bound;
        next->at.x = sight.low > cone.high ? next->range.high : next->range.low;
        break;
      }
      if (sight.low >= cone.low) cone.low = sight.low, low_bound = point;
      if (sight.high <= cone.high) cone.high = sight.high, high_bound = point;
    }
    lay_straight(corner, next);
    corner = next;
  }
}

static double slope_after(const PolygonPoint *point) {
  return (point[1].at.x - point->at.x) / (point[1].at.y - point->at.y);
}

/* Spreads each corner over its neighbours, by relaxing the squared turning angles. */
static void smooth(ControlPolygon *polygon) {
  PolygonPoint *points = polygon->points;
  for (int sweep = 0; sweep < SMOOTHING_SWEEPS; sweep++) {
    double moved = 0;
    for (int k = 1; k < polygon->count - 1; k++) {
      int i = sweep % 2 ? polygon->count - 1 - k : k;
      double before = 1 / (points[i].at.y - points[i - 1].at.y);
      double after = 1 / (points[i + 1].at.y - points[i].at.y);
      const double effect[] = {before, -before - after, after};
      double force = 0, stiffness = 0;
      for (int j = max_int(i - 1, 1); j <= min_int(i + 1, polygon->count - 2); j++) {
        double in = slope_after(&points[j - 1]), out = slope_after(&points[j]);
        /* A change of slope turns a shallow line far less than a steep one. */
        double flatness = 1 + (in * in + out * out) / 2;
        double weight = 1 / (flatness * flatness * (points[j + 1].at.y - points[j - 1].at.y));
        force += weight * effect[j - i + 1] * (out - in);
        stiffness += weight * effect[j - i + 1] * effect[j - i + 1];
      }
      double x =
          clamp(points[i].at.x - force / stiffness, points[i].range.low, points[i].range.high);
      moved += fabs(x - points[i].at.x);
      points[i].at.x = x;
    }
    if (moved < 0.05) break;
  }
}

static PolygonPoint *next_corner(PolygonPoint *from, const PolygonPoint *last) {
  PolygonPoint *point = from + 1;
  while (point < last && fabs(slope_after(point) - slope_after(point - 1)) < 1e-4) point++;
  return point;
}

/* The share of the corner's turn that a run of this height takes over, as a change of its slope. */
static double turn_taken(double own_slope, double other_slope, double height) {
  double turn = (other_slope - own_slope) / (1 + fabs(own_slope * other_slope));
  double most = min_double(STEEPEST_BULGE, WIDEST_BULGE / (HERMITE_PEAK * height));
  return clamp(turn / 2, -most, most);
}

static double bulge_at(const PolygonPoint *from, const PolygonPoint *to, const PolygonPoint *point,
                       const double *turns) {
  double height = to->at.y - from->at.y, t = (point->at.y - from->at.y) / height;
  return height * t * (1 - t) * ((1 - t) * turns[0] - t * turns[1]);
}

/* Bulges each long straight run outwards, as far as its ranges let the whole bulge go, so that it starts
 * to turn well before its corners. */
static void bulge_runs(ControlPolygon *polygon) {
  PolygonPoint *last = polygon->points + polygon->count - 1;
  double slope_before = 0;
  for (PolygonPoint *from = polygon->points, *to; from < last; from = to) {
    to = next_corner(from, last);
    double slope = slope_after(from), height = to->at.y - from->at.y, share = 1;
    double turns[] = {from > polygon->points ? turn_taken(slope, slope_before, height) : 0,
                      to < last ? turn_taken(slope, slope_after(to), height) : 0};
    slope_before = slope;
    for (const PolygonPoint *point = from + 1; point < to; point++) {
      double bulge = bulge_at(from, to, point, turns);
      double room = (bulge > 0 ? point->range.high : point->range.low) - point->at.x;
      if (fabs(bulge) > fabs(room)) share = min_double(share, fabs(room / bulge));
    }
    for (PolygonPoint *point = from + 1; point < to; point++)
      point->at.x += share * bulge_at(from, to, point, turns);
  }
}

typedef enum { MOVE_VIAS, MOVE_ALL, MOVE_AND_SMOOTH } Straightening;

/* With MOVE_VIAS the edge's ends ignore their siblings, and are left where they are. */
static void straighten(ControlMesh *mesh, int edge, Straightening move, ControlPolygon *polygon) {
  polygon_of_edge(mesh, edge, polygon);
  PolygonPoint *first = polygon->points + 1, *last = polygon->points + polygon->count - 2;
  for (PolygonPoint *point = first; point <= last; point++)
    point->range = free_range(mesh, point->control);
  for (PolygonPoint *end = first; move == MOVE_VIAS && end <= last; end += last - first) {
    XRange corridor = mesh->controls[end->control].corridor;
    end->range =
        (XRange){min_double(corridor.low, end->at.x), max_double(corridor.high, end->at.x)};
  }
  pull_taut(polygon);
  if (move == MOVE_AND_SMOOTH && polygon->count > 4) {
    for (PolygonPoint *point = first; point <= last; point++)
      point->range = (XRange){max_double(point->range.low, point->at.x - FARTHEST_SWING),
                              min_double(point->range.high, point->at.x + FARTHEST_SWING)};
    bulge_runs(polygon);
    smooth(polygon);
  }
  int skipped = move == MOVE_VIAS;
  for (const PolygonPoint *point = first + skipped; point <= last - skipped; point++)
    mesh->controls[point->control].at.x = point->at.x;
}

static double run_slope(const ControlMesh *mesh, int control, double x) {
  Point from = run_start(mesh, control);
  return (x - from.x) / fabs(control_line(mesh, control) - from.y);
}

/* What a distance across two runs comes to along the control line. */
static double along_line(double across, double slope, double other_slope) {
  double common = slope * other_slope > 0 ? min_double(fabs(slope), fabs(other_slope)) : 0;
  return across * sqrt(1 + common * common);
}

static double clear_aim(const ControlMesh *mesh, int control) {
  XRange corridor = mesh->controls[control].corridor;
  return clamp(straight_aim(mesh, control), corridor.low, corridor.high);
}

static EndSlot slot_on_line(const ControlMesh *mesh, int control) {
  const Control *own = &mesh->controls[control];
  double aim = clear_aim(mesh, control), slope = run_slope(mesh, control, aim);
  /* A dent shows in a steep edge and not in a flat one, so the flat one gives way. */
  EndSlot slot = {aim, 1 / (1 + slope * slope * slope * slope), own->corridor.low,
                  .high = own->corridor.high};
  if (!is_node_end(mesh, own->left))
    slot.low = max_double(slot.low, neighbour_limit(mesh, control, -1));
  if (!is_node_end(mesh, own->right))
    slot.high = min_double(slot.high, neighbour_limit(mesh, control, 1));
  slot.low = min_double(slot.low, own->at.x);
  slot.high = max_double(slot.high, own->at.x);
  if (!is_node_end(mesh, own->left)) return slot;
  const Control *left = &mesh->controls[own->left];
  double across = squeezed_breadth(mesh, control, own->left, FAIR_SHARE);
  if (left->vertex == own->vertex && across > 0)
    across = max_double(
        across, FAIR_SHARE *
                    (terminal_of(mesh, control)->breadth + terminal_of(mesh, own->left)->breadth) /
                    2);
  slot.apart = along_line(across, slope, run_slope(mesh, own->left, clear_aim(mesh, own->left)));
  if (left->vertex != own->vertex) slot.apart = max_double(slot.apart, own->apart);
  slot.least_apart = own->at.x - left->at.x;
  return slot;
}

/* Moves each row of node ends as near to their straight lines as their order allows, all at once,
 * so that a symmetric fan stays symmetric. */
static void aim_node_ends(ControlMesh *mesh) {
  EndRow row = {0};
  for (int first = 0; first < mesh->count; first++) {
    if (!is_node_end(mesh, first) || is_node_end(mesh, mesh->controls[first].left)) continue;
    row.count = 0;
    for (int c = first; is_node_end(mesh, c); c = mesh->controls[c].right)
      end_row_add(&row, slot_on_line(mesh, c));
    end_row_spread(&row);
    for (int c = first, i = 0; i < row.count; c = mesh->controls[c].right, i++) {
      mesh->controls[c].at.x = row.slots[i].at;
      if (i > 0) mesh->controls[c].apart = (float)row.slots[i].apart;
    }
  }
  end_row_free(&row);
}

static void allow_for_leaning_runs(ControlMesh *mesh) {
  for (int c = 0; c < mesh->count; c++) {
    Control *own = &mesh->controls[c];
    if (own->left < 0) continue;
    double apart =
        along_line(squeezed_breadth(mesh, c, own->left, FAIR_SHARE), run_slope(mesh, c, own->at.x),
                   run_slope(mesh, own->left, mesh->controls[own->left].at.x));
    own->wished = (float)max_double(0, apart - own->apart);
  }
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

static void run_passes(ControlMesh *mesh, const int *edges, int count, Straightening move,
                       int passes) {
  ControlPolygon polygon = {0};
  for (int pass = 0; pass < passes; pass++)
    for (int i = 0; i < count; i++) {
      int edge = edges[pass % 2 ? count - 1 - i : i];
      if (move == MOVE_ALL || via_count(mesh->layered->graph, edge) > 0)
        straighten(mesh, edge, move, &polygon);
    }
  free(polygon.points);
}

void straighten_edges(ControlMesh *mesh) {
  int *edges = NEW(int, mesh->layered->scene->edge_count);
  int count = list_edges_by_x(mesh->layered, edges);
  bound_corridors(mesh);
  aim_terminals(mesh);
  /* Long edges choose first: a short one pressed against them would put a dent in them. */
  run_passes(mesh, edges, count, MOVE_VIAS, PASSES);
  /* The others would hold an edge on the side that it should leave, so all start again. */
  for (int i = 0; i < MOST_RESTARTS && keep_off_cluster_sides(mesh); i++) {
    for (int c = 0; c < mesh->count; c++)
      if (!is_node_end(mesh, c))
        mesh->controls[c].at.x = mesh->layered->x[mesh->controls[c].vertex];
    run_passes(mesh, edges, count, MOVE_VIAS, PASSES);
  }
  spread_terminals(mesh);
  aim_node_ends(mesh);
  allow_for_leaning_runs(mesh);
  run_passes(mesh, edges, count, MOVE_ALL, PASSES / 2);
  allow_for_leaning_runs(mesh);
  if (mesh->layered->scene->splines == SPLINES_CURVED)
    run_passes(mesh, edges, count, MOVE_AND_SMOOTH, PASSES / 2);
  free(edges);
}
