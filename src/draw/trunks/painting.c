#include "draw/trunks/painting.h"

#include "draw/trunks/alike.h"

#define SAME_POINT 0.02
#define SHORTEST_REST 0.05 /* of a piece of the curve: what an edge paints at least */
#define OFF_TRUNK 0.3      /* in points */
#define FIRST_STEP 1e-4    /* in pieces */
#define STEP_GROWTH 1.15
enum { PIECES_COMPARED = 4 };

static Point point_from(const Curve *curve, End end, int i) {
  return curve->points[end == END_HEAD ? curve->count - 1 - i : i];
}

/* The share of a's piece that runs along b's. Both start at this index, at one point. */
static double common_share(const Curve *a, const Curve *b, End end, int first) {
  Point start = point_from(a, end, first), own = point_from(a, end, first + 3);
  Point other = point_from(b, end, first + 3);
  double length = point_distance(start, own), reach = point_distance(start, other);
  Point farther = length > reach ? own : other;
  bool equal = true, in_line = length > 0;
  for (int i = first + 1; i <= first + 3; i++) {
    equal &= point_distance(point_from(a, end, i), point_from(b, end, i)) < SAME_POINT;
    in_line &= distance_to_line(point_from(a, end, i), start, farther) < SAME_POINT &&
               distance_to_line(point_from(b, end, i), start, farther) < SAME_POINT;
  }
  return equal ? 1 : in_line ? min_double(reach / length, 1) : 0;
}

/* For how many pieces `a` runs along `b`, from this end; -1 if they do not even start together. */
static double common_pieces(const Curve *a, const Curve *b, End end) {
  double common = -1;
  for (int i = 0; i + 3 < min_int(a->count, b->count); i += 3) {
    if (point_distance(point_from(a, end, i), point_from(b, end, i)) >= SAME_POINT) break;
    double share = common_share(a, b, end, i);
    common = max_double(common, 0) + share;
    if (share < 1) break;
  }
  return common;
}

/* A branch of a stack that began on the line of its trunk would be read as crossing that. So it begins a
 * little off, where the trunk's stroke still covers it. Returns that distance from the end, in pieces. */
static double off_trunk(const Curve *curve, const Curve *trunk, End end, double common) {
  int pieces = curve_pieces(trunk), first = max_int((int)common - 1, 0);
  int count = min_int(PIECES_COMPARED, pieces - first);
  if (count <= 0) return common;
  Curve near = {trunk->points + 3 * (end == END_TAIL ? first : pieces - first - count),
                3 * count + 1, 0};
  Polyline line = {0};
  curve_flatten(&near, SAME_POINT, &line);
  double from = common, apart = 0;
  for (double step = FIRST_STEP; apart < OFF_TRUNK && common < from + PIECES_COMPARED - 1;
       step *= STEP_GROWTH) {
    common = from + step;
    if (common >= curve_pieces(curve)) break;
    Point at = curve_at(curve, end == END_TAIL ? common : curve_pieces(curve) - common);
    apart = INFINITY;
    for (int i = 1; i < line.count; i++)
      apart = min_double(apart, distance_to_line(at, line.points[i - 1], line.points[i]));
  }
  free(line.points);
  return apart < OFF_TRUNK ? from : common;
}

static void leave_to(const Route *painter, End end, bool stacked, Route *route) {
  /* The renderer would repeat the tail's arrowhead on a later part. */
  if (end == END_HEAD && route->tipped[END_TAIL]) return;
  double common = common_pieces(&route->curve, &painter->curve, end);
  double pieces = curve_pieces(&route->curve);
  if (common < 0 || (common == 0 && !route->tipped[end])) return;
  if (stacked) common = off_trunk(&route->curve, &painter->curve, end, common);
  common = min_double(common, pieces - SHORTEST_REST);
  if (!route->tipped[end]) route->tips[end] = point_from(&route->curve, end, 0);
  route->tipped[end] = false;
  route->in_trunk[end] = true;
  curve_trim(&route->curve, end == END_TAIL ? common : 0,
             end == END_TAIL ? pieces : pieces - common);
}

/* By edge, to be freed: the same number for those that reach this end's node as one line and are to
 * paint it once; else -1. */
static int *trunks_at(const Trunks *trunks, const Scene *scene, End end, int *count) {
  int *trunk = NEW(int, scene->edge_count), *twin = find_twins(scene);
  int part_ends = *count = 2 * trunks->scene.edge_count;
  for (int e = 0; e < scene->edge_count; e++) {
    int part_end = end == END_TAIL ? trunks->steps.items[trunks->step_start[e]]
                                   : trunks->steps.items[trunks->step_start[e + 1] - 1] ^ 1;
    int shared = trunks->scene.edges[part_end / 2].ends[part_end % 2].trunk;
    trunk[e] = shared ? part_ends + shared : part_end;
    *count = max_int(*count, trunk[e] + 1);
    if (!seeks_trunk(scene, e) && !scene->edges[e].dashed) trunk[e] = -1;
    if (twin[e] != e) trunk[e] = trunk[twin[e]] = -1;
  }
  free(twin);
  return trunk;
}

/* Of edges in the order in which they branch off, neighbours have the most in common. */
static void paint_ends(const Trunks *trunks, const Scene *scene, const LevelGraph *graph, End end,
                       Drawing *drawing) {
  int count, *trunk = trunks_at(trunks, scene, end, &count);
  Groups edges = groups_by_key(scene->edge_count, trunk, count);
  double *key = NEW(double, scene->edge_count);
  for (int e = 0; e < scene->edge_count; e++)
    key[e] = graph->place[edge_vertex(graph, e, end == END_HEAD ? via_count(graph, e) : 1)];
  for (int t = 0; t < count; t++) {
    int *members = edges.items + edges.start[t];
    sort_by_key(members, group_size(&edges, t), key);
    for (int i = group_size(&edges, t) - 1; i > 0; i--)
      if (may_share_trunk(scene, 2 * members[i] + (int)end, 2 * members[i - 1] + (int)end))
        leave_to(&drawing->routes[members[i - 1]], end, scene->edges[members[i]].stacked,
                 &drawing->routes[members[i]]);
  }
  groups_free(&edges);
  free(trunk);
  free(key);
}

void paint_trunks_once(const Trunks *trunks, const Scene *scene, const LevelGraph *graph,
                       Drawing *drawing) {
  if (scene->paints_whole_edges) return;
  paint_ends(trunks, scene, graph, END_TAIL, drawing);
  paint_ends(trunks, scene, graph, END_HEAD, drawing);
}
