#include "draw/common/fanning.h"

#include "base/sort.h"
#include "draw/common/clipping.h"
#include "draw/common/ends.h"
#include "draw/common/obstacles.h"

#define MOST_TURN 0.9 /* radians */
#define LEAST_MOVE 0.7
#define BENT_SHARE 0.45 /* of the distance between an edge's ends, which each end may bend */
#define TIGHT 1e-6
#define NUDGE 1e-4
#define OFF_NODES 2.6
#define FAN_ZONE 11.0 /* round a shared node, where a crossing would pass for part of its fan */
enum { BEND_PIECES = 4, MOST_TOGETHER = 500, MOST_WORK = 30000000 };
/* With more, the obstacles would take hundreds of megabytes. */
enum { MOST_EDGES = 10000 };

/* Tried in turn: how long the bend may be, and how much of the wanted turn it makes. */
static const struct {
  double length, share;
} ATTEMPTS[] = {{240, 1}, {90, 1}, {40, 1}, {90, 0.6}, {24, 0.6}, {40, 0.3}};

typedef struct {
  int edge;
  End end;
  double radius, angle; /* from the node's centre, at the middle of the arrowhead */
  double turn;
} FanEnd;

typedef struct {
  int first, end;
} Pieces;

typedef struct {
  const Scene *scene;
  Drawing *drawing;
  Obstacles obstacles; /* empty until an end is to move */
  Pieces *pieces;      /* by edge: its lines among those */
  IntList met;
  EndRow row;
} Fanner;

static Curve curve_from_end(const Drawing *drawing, int edge, End end) {
  Curve curve = drawing->routes[edge].curve;
  curve = (Curve){COPY(Point, curve.points, curve.count), curve.count, curve.count};
  if (end == END_HEAD) curve_reverse(&curve);
  return curve;
}

static FanEnd measure_end(const Fanner *fanner, int edge, End end) {
  const SceneEnd *at = &fanner->scene->edges[edge].ends[end];
  const Outline *outline = &fanner->scene->nodes[at->node].outline;
  Point centre = fanner->drawing->centres[at->node];
  Curve curve = curve_from_end(fanner->drawing, edge, end);
  Point way = curve_heading(&curve, 0);
  double radius = point_length(outline_exit(outline, way)) + max_double(at->arrow / 2, 1);
  way = point_sub(curve_at(&curve, time_at_distance(&curve, radius)), centre);
  curve_free(&curve);
  return (FanEnd){edge, end, radius, atan2(way.y, way.x), 0};
}

/* Turns a point about the centre: by all of the end's turn at its radius, and by none from `length`
 * further on. The way sideways shrinks steadily, so that a straight edge stays nearly straight. */
static Point bent(const FanEnd *end, Point centre, double length, Point p) {
  p = point_sub(p, centre);
  double radius = max_double(point_length(p), end->radius / 2);
  double left = max_double(1 - (radius - end->radius) / length, 0);
  Point turn = point_polar(1, end->turn * left * left * min_double(end->radius / radius, 1));
  return point_step(point_step(centre, p, turn.x), point_left(p), turn.y);
}

/* The edge's new curve, from tail to head. */
static Curve bend_end(const Fanner *fanner, FanEnd end, double length) {
  Curve old = curve_from_end(fanner->drawing, end.edge, end.end), curve = {0};
  Point centre = old.points[0], heading = {0, 0};
  double span = point_distance(centre, curve_end(&old));
  length = max_double(min_double(length, BENT_SHARE * span), 1);
  double t = 0, last = curve_pieces(&old) - 2 * NUDGE;
  curve_start(&curve, centre);
  for (int i = 0; i <= BEND_PIECES; i++) {
    t = min_double(time_at_distance(&old, end.radius + length * i / BEND_PIECES), last);
    Point from = curve_end(&curve), to = bent(&end, centre, length, curve_at(&old, t));
    Point next = point_unit(point_sub(bent(&end, centre, length, curve_at(&old, t + NUDGE)), to));
    double handle = point_distance(from, to) / 3;
    if (i == 0) heading = next;
    curve_cubic_to(&curve, point_step(from, heading, handle), point_step(to, next, -handle), to);
    heading = next;
  }
  curve_trim(&old, t, curve_pieces(&old));
  for (const Point *p = old.points + 1; p < old.points + old.count; p += 3)
    curve_cubic_to(&curve, p[0], p[1], p[2]);
  curve_free(&old);
  if (end.end == END_HEAD) curve_reverse(&curve);
  return curve;
}

/* What some edges meet. */
typedef struct {
  int64_t crossed; /* the numbers of the edges that they cross, from 1, summed */
  int crossings, hidden, touched;
} Tally;

static void tally_crossing(const Fanner *fanner, int edge, int other, Point at, Tally *tally) {
  const SceneEnd *ends = fanner->scene->edges[edge].ends,
                 *others = fanner->scene->edges[other].ends;
  for (const SceneEnd *end = ends; end <= ends + END_HEAD; end++) {
    if (end->node != others[END_TAIL].node && end->node != others[END_HEAD].node) continue;
    const Outline *outline = &fanner->scene->nodes[end->node].outline;
    Point offset = point_sub(at, fanner->drawing->centres[end->node]);
    double beyond = point_length(offset) - point_length(outline_exit(outline, offset));
    tally->hidden += 0 < beyond && beyond < FAN_ZONE;
    if (beyond < FAN_ZONE) return;
  }
  tally->crossings++;
  tally->crossed += other + 1;
}

static Tally tally_of(Fanner *fanner, const FanEnd *ends, int count) {
  Tally tally = {0};
  const Obstacle *items = fanner->obstacles.items;
  for (const FanEnd *end = ends; end < ends + count; end++) {
    const SceneEnd *own = fanner->scene->edges[end->edge].ends;
    const Obstacle *touched = NULL;
    for (int i = fanner->pieces[end->edge].first; i < fanner->pieces[end->edge].end; i++) {
      obstacles_met(&fanner->obstacles, items[i].a, items[i].b, OFF_NODES, &fanner->met);
      for (int k = 0; k < fanner->met.count; k++) {
        const Obstacle *met = &items[fanner->met.items[k]];
        Point at;
        if (met->kind == OBSTACLE_LINE) {
          if (met->owner != end->edge && lines_cross(items[i].a, items[i].b, met->a, met->b, &at))
            tally_crossing(fanner, end->edge, met->owner, at, &tally);
        } else if (met->owner != own[END_TAIL].node && met->owner != own[END_HEAD].node) {
          tally.touched += met != touched;
          touched = met;
        }
      }
    }
  }
  return tally;
}

static void set_pieces(Fanner *fanner, int edge, Pieces pieces) {
  Pieces *own = &fanner->pieces[edge];
  for (int i = own->first; i < own->end; i++) fanner->obstacles.items[i].kind = OBSTACLE_LIFTED;
  *own = pieces;
  for (int i = own->first; i < own->end; i++) fanner->obstacles.items[i].kind = OBSTACLE_LINE;
}

static void gather_obstacles(Fanner *fanner) {
  fanner->obstacles = obstacles_of_drawing(fanner->scene, fanner->drawing, true);
  fanner->pieces = NEW(Pieces, fanner->scene->edge_count);
  for (int i = 0; i < fanner->obstacles.count; i++) {
    if (fanner->obstacles.items[i].kind != OBSTACLE_LINE) continue;
    Pieces *own = &fanner->pieces[fanner->obstacles.items[i].owner];
    *own = (Pieces){own->end ? own->first : i, i + 1};
  }
}

/* Keeps the new curves if they cross the same edges as the old, and touch no more. */
static bool try_bends(Fanner *fanner, const FanEnd *ends, int count, int attempt, Tally before) {
  Curve *curves = NEW(Curve, count);
  Pieces *old = NEW(Pieces, count);
  for (int i = 0; i < count; i++) {
    FanEnd end = ends[i];
    end.turn *= ATTEMPTS[attempt].share;
    curves[i] = bend_end(fanner, end, ATTEMPTS[attempt].length);
    old[i] = fanner->pieces[end.edge];
    int first = fanner->obstacles.count;
    obstacles_add_curve(&fanner->obstacles, &curves[i], end.edge);
    set_pieces(fanner, end.edge, (Pieces){first, fanner->obstacles.count});
  }
  Tally after = tally_of(fanner, ends, count);
  bool harmless = after.crossings == before.crossings && after.crossed == before.crossed &&
                  after.hidden <= before.hidden && after.touched <= before.touched;
  for (int i = 0; i < count; i++) {
    Curve *curve = &fanner->drawing->routes[ends[i].edge].curve;
    curve_free(harmless ? curve : &curves[i]);
    if (harmless)
      *curve = curves[i];
    else
      set_pieces(fanner, ends[i].edge, old[i]);
  }
  free(curves);
  free(old);
  return harmless;
}

/* Ends that press on each other move together or not at all. */
static void move_ends(Fanner *fanner, const FanEnd *ends, int count) {
  bool has_arrow = false, moves = false;
  for (const FanEnd *end = ends; end < ends + count; end++) {
    has_arrow |= fanner->scene->edges[end->edge].ends[end->end].arrow > 0;
    moves |= fabs(end->turn) * end->radius > LEAST_MOVE;
  }
  if (!has_arrow || !moves || count > MOST_TOGETHER) return;
  if (!fanner->pieces) gather_obstacles(fanner);
  Tally before = tally_of(fanner, ends, count);
  for (int i = 0; i < COUNT_OF(ATTEMPTS) && fanner->obstacles.work < MOST_WORK; i++)
    if (try_bends(fanner, ends, count, i, before)) return;
}

/* Sorts the ends by angle, starting after the widest gap. Returns that gap. */
static double sort_ends(FanEnd *ends, int count) {
  FanEnd *old = COPY(FanEnd, ends, count);
  double *angle = NEW(double, count), widest = -1;
  int *order = ints_counting(count), first = 0;
  for (int i = 0; i < count; i++) angle[i] = ends[i].angle;
  sort_by_key(order, count, angle);
  for (int i = 0; i < count; i++) {
    double gap = angle[order[i]] - (i ? angle[order[i - 1]] : angle[order[count - 1]] - 2 * M_PI);
    if (gap > widest) first = i;
    widest = max_double(widest, gap);
  }
  for (int i = 0; i < count; i++) {
    ends[i] = old[order[(first + i) % count]];
    if (first + i >= count) ends[i].angle += 2 * M_PI;
  }
  free(old);
  free(angle);
  free(order);
  return widest;
}

static void fan_out(Fanner *fanner, FanEnd *ends, int count) {
  double beyond = sort_ends(ends, count) / 3, before = 0;
  fanner->row.count = 0;
  for (const FanEnd *end = ends; end < ends + count; end++) {
    double breadth = end_breadth(&fanner->scene->edges[end->edge], end->end) / end->radius;
    end_row_add(
        &fanner->row,
        (EndSlot){.at = end->angle,
                  .weight = 1,
                  .low = max_double(end->angle - MOST_TURN, ends[0].angle - beyond),
                  .high = min_double(end->angle + MOST_TURN, ends[count - 1].angle + beyond),
                  .apart = (before + breadth) / 2});
    before = breadth;
  }
  end_row_spread(&fanner->row);
  const EndSlot *slots = fanner->row.slots;
  for (int i = 0, first = 0; i < count; i++) {
    ends[i].turn = slots[i].at - ends[i].angle;
    if (i + 1 < count && slots[i + 1].at - slots[i].at < slots[i + 1].apart + TIGHT) continue;
    move_ends(fanner, ends + first, i + 1 - first);
    first = i + 1;
  }
}

/* End 2e + End of each edge that may bend, by its node. */
static Groups ends_by_node(const Scene *scene, const Drawing *drawing) {
  int *node = NEW(int, 2 * scene->edge_count);
  for (int i = 0; i < 2 * scene->edge_count; i++) {
    const SceneEdge *edge = &scene->edges[i / 2];
    bool bends = !is_loop(edge) && !edge->invisible && edge->ends[i % 2].clipped &&
                 !drawing->routes[i / 2].ended[i % 2];
    node[i] = bends ? edge->ends[i % 2].node : -1;
  }
  Groups ends = groups_by_key(2 * scene->edge_count, node, scene->node_count);
  free(node);
  return ends;
}

void fan_out_arrowheads(const Scene *scene, Drawing *drawing) {
  if (scene->edge_count > MOST_EDGES) return;
  Fanner fanner = {.scene = scene, .drawing = drawing};
  Groups at_node = ends_by_node(scene, drawing);
  FanEnd *ends = NEW(FanEnd, 2 * scene->edge_count);
  for (int v = 0; v < scene->node_count && fanner.obstacles.work < MOST_WORK; v++) {
    const int *items = at_node.items + at_node.start[v];
    int count = group_size(&at_node, v), arrows = 0;
    for (int i = 0; i < count; i++)
      arrows += scene->edges[items[i] / 2].ends[items[i] % 2].arrow > 0;
    if (count < 2 || arrows == 0) continue;
    for (int i = 0; i < count; i++)
      ends[i] = measure_end(&fanner, items[i] / 2, (End)(items[i] % 2));
    fan_out(&fanner, ends, count);
  }
  free(ends);
  groups_free(&at_node);
  end_row_free(&fanner.row);
  obstacles_free(&fanner.obstacles);
  free(fanner.pieces);
  free(fanner.met.items);
}
