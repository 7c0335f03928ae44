#include "draw/spline/walls.h"

#include "draw/common/loops.h"
#include "draw/layered/arcs.h"
#include "draw/layered/cluster_boxes.h"

/* As shares of nodesep, or of what takes its place. */
#define EDGE_TO_SIDE 0.42
#define LANE_TO_NODE 0.8
#define LANE_TO_LANE 0.7
#define RETURN_TO_NODE 1.2 /* an edge against the flow stands clear, so that it reads as a loop */
#define OFF_ARC 7.0
#define OFF_OWN_SIDE 2.0 /* more than the clearance */
enum { MOST_SIDES_ASKED = 8 };

/* Sweeps one row from one side. Probes are the heights at which walls are taken, two to a span. An x
 * is multiplied by `direction`, so that walls only ever rise. */
typedef struct {
  ControlMesh *mesh;
  const Drawing *drawing;
  int row, direction;
  int first_span, probe_count, middle_probe;
  double *y, *wall, *own; /* by probe; `own` is for one end */
  IntList sides;          /* the vertices on clusters' sides so far */
} RowSweep;

/* A box or an ellipse on the row's line, seen from the side on which the sweep goes on. */
typedef struct {
  double x, half_width, up, down;
  bool round;
} Bulk;

/* Between two probes the curve is nearly a chord, so each answers for half the way to the one within,
 * and the first beyond the bulk still counts. */
static void add_bulk(const RowSweep *sweep, Bulk bulk, double *wall) {
  double centre = sweep->y[sweep->middle_probe];
  double far = bulk.x + bulk.half_width + NODE_CLEARANCE;
  wall[sweep->middle_probe] = max_double(wall[sweep->middle_probe], far);
  for (int way = -1; way <= 1; way += 2) {
    double reach = way > 0 ? bulk.down : bulk.up;
    for (int p = sweep->middle_probe + way; 0 <= p && p < sweep->probe_count; p += way) {
      double within = way * (sweep->y[p - way] - centre);
      if (within > reach + NODE_CLEARANCE - 1) break;
      double x = far;
      if (bulk.round) {
        double depth = ((within + way * (sweep->y[p] - centre)) / 2 - NODE_CLEARANCE / 2) / reach;
        depth = clamp(depth, 0, 1);
        x -= bulk.half_width * (1 - sqrt(1 - depth * depth));
      }
      wall[p] = max_double(wall[p], x);
    }
  }
}

/* What stands on that side of the node: loops, tracks or a label. */
static Bulk flank_of(const Layered *layered, int node, int side) {
  const Scene *scene = layered->scene;
  const Band *band = &layered->bands[layered->graph->level[node]];
  Bulk flank = {side * layered->x[node], (side > 0 ? layered->right : layered->left)[node],
                band->up, band->down - band->domes_after, false};
  if (group_size(&layered->loops, node) == 0) return flank;
  Box page = loops_bounds(scene, &layered->loops, node, side_of_loops(layered, node));
  Point a = from_page(scene->flow, page.low), b = from_page(scene->flow, page.high);
  if (max_double(side * a.x, side * b.x) < flank.half_width - 0.01) return flank;
  flank.up = -min_double(a.y, b.y);
  flank.down = max_double(a.y, b.y);
  return flank;
}

static void pass_node(RowSweep *sweep, int node) {
  const Layered *layered = sweep->mesh->layered;
  Size size = node_size(layered, node);
  Bulk bulk = {sweep->direction * layered->x[node], size.width / 2, size.height / 2,
               size.height / 2,
               layered->scene->nodes[node].outline.corner_count == 0 && size.height > 0};
  if (!is_bare_node(layered, node) || group_size(&layered->loops, node) > 0)
    bulk = flank_of(layered, node, sweep->direction);
  add_bulk(sweep, bulk, sweep->wall);
}

/* An edge that is not under an arc keeps off all of it. */
static void pass_foot(RowSweep *sweep, int foot) {
  const Layered *layered = sweep->mesh->layered;
  const ArcShape *shape = &layered->arcs[foot / 2];
  if (foot % 2 != (sweep->direction > 0)) return;
  double x = sweep->direction * shape->feet[foot % 2], line = sweep->y[sweep->middle_probe];
  double half = fabs(shape->feet[1] - shape->feet[0]) / 2;
  double top = shape->top + edge_label_size(layered, layered->graph->arcs[foot / 2].edge).height;
  for (int p = sweep->middle_probe + shape->way; 0 <= p && p < sweep->probe_count;
       p += shape->way) {
    double within = shape->way * (sweep->y[p - shape->way] - line);
    if (within > top + NODE_CLEARANCE - 1) break;
    double depth = clamp((within - shape->base) / (top - shape->base + OFF_ARC), 0, 1);
    if (layered->scene->splines == SPLINES_POLYLINE) depth = max_double(depth - 0.3, 0);
    sweep->wall[p] =
        max_double(sweep->wall[p], x - half + (half + OFF_ARC) * sqrt(1 - depth * depth));
  }
}

static double side_clearance(const Layered *layered) {
  return max_double(EDGE_TO_SIDE * layered->scene->node_gap, NODE_CLEARANCE);
}

static void add_cluster_sides(const RowSweep *sweep, int vertex, int edge) {
  const Layered *layered = sweep->mesh->layered;
  for (int i = sweep->sides.count - 1; i >= 0 && i >= sweep->sides.count - MOST_SIDES_ASKED; i--) {
    int side = sweep->sides.items[i];
    if (layered->label_via[edge] != vertex && may_pass(layered, edge, side)) continue;
    Box box = sweep->drawing->frames[abs(cluster_side(layered->rows, side))].box;
    double a = from_page(layered->scene->flow, box.low).y - sweep->y[sweep->middle_probe];
    double b = from_page(layered->scene->flow, box.high).y - sweep->y[sweep->middle_probe];
    add_bulk(sweep,
             (Bulk){sweep->direction * layered->x[side], side_clearance(layered) - NODE_CLEARANCE,
                    -min_double(a, b), max_double(a, b), false},
             sweep->own);
  }
}

/* An edge does not leave its node through what stands on its side, and a track stays on its side. */
static void add_own_node(const RowSweep *sweep, int node, int end, const Bulk *flank) {
  const Layered *layered = sweep->mesh->layered;
  const Exit *exit = exit_of(layered, end);
  Size size = node_size(layered, node);
  Bulk bulk = {sweep->direction * layered->x[node], 0, size.height / 2, size.height / 2, false};
  if (exit->kind == EXIT_AROUND && exit->side != sweep->direction) {
    /* Up to the row's line it is in no order with other edges, which keep off its track instead. */
    bulk = (Bulk){bulk.x, -fabs(exit->track) - NODE_CLEARANCE, -min_double(exit->wrap, 0),
                  max_double(exit->wrap, 0), false};
  } else if (takes_track(exit)) {
    if (exit->side != sweep->direction) return;
    bulk.half_width = size.width / 2 + (exit->kind == EXIT_SIDE) * OFF_OWN_SIDE;
    bulk.round = layered->scene->nodes[node].outline.corner_count == 0 && size.height > 0;
  } else if (flank) {
    bulk = (Bulk){bulk.x, -size.width / 2 - NODE_CLEARANCE, flank->up, flank->down, false};
  } else {
    return;
  }
  add_bulk(sweep, bulk, sweep->own);
}

static void give_walls(RowSweep *sweep, int vertex, int end, const Bulk *flank) {
  const ControlMesh *mesh = sweep->mesh;
  const Layered *layered = mesh->layered;
  int edge = end_edge(layered, end);
  const Strand *strand = &mesh->strands[edge];
  bool at_node = is_user_node(layered, vertex);
  const double *wall = sweep->wall;
  if (sweep->sides.count || (at_node && (flank || layered->exits))) {
    for (int p = 0; p < sweep->probe_count; p++) sweep->own[p] = wall[p];
    wall = sweep->own;
    add_cluster_sides(sweep, vertex, edge);
    if (at_node) add_own_node(sweep, vertex, end, flank);
  }
  /* Where the rows are tight, an edge still has the place that they gave it. */
  double given = sweep->direction * (layered->x[vertex] + end_offset(layered, end));
  double pen = max_double(layered->scene->edges[edge].pen_width - 1, 0) / 2;
  int first = max_int(0, 2 * (strand->span[0] - sweep->first_span));
  int beyond = min_int(sweep->probe_count, 2 * (strand->span[1] + 1 - sweep->first_span));
  for (int p = first; p < beyond; p++) {
    Wall *own = &strand_walls(mesh, strand)[2 * sweep->first_span + p];
    float x = (float)(sweep->direction * min_double(wall[p] + pen, given));
    *(sweep->direction > 0 ? &own->low : &own->high) = x;
  }
}

static void give_vertex_walls(RowSweep *sweep, int vertex, double beside) {
  const Layered *layered = sweep->mesh->layered;
  bool at_node = is_user_node(layered, vertex);
  Bulk flank = {.up = beside, .down = beside};
  bool flanked = at_node && !is_bare_side(layered, vertex, -sweep->direction);
  if (flanked) flank = flank_of(layered, vertex, -sweep->direction);
  for (int before = 0; before <= at_node; before++) {
    EndFan fan = fan_at(layered, vertex, before);
    for (int k = 0; k < fan.count; k++)
      give_walls(sweep, vertex, fan.ends[k], flanked || beside > 0 ? &flank : NULL);
  }
}

/* By node, to be freed: how far from the row's line the direct arcs on one side of it reach. */
static double *reach_of_direct_arcs(const Layered *layered, int side) {
  double *reach = NEW(double, layered->scene->node_count);
  for (int a = 0; a < layered->graph->arc_count; a++) {
    const Arc *arc = &layered->graph->arcs[a];
    if (!layered->arcs[a].direct || layered->scene->edges[arc->edge].invisible) continue;
    double *own = &reach[arc_node(layered->graph, arc, side < 0)];
    *own = max_double(*own, direct_arc_reach(layered, a));
  }
  return reach;
}

static void sweep_row(RowSweep *sweep, const int *feet, int foot_count, const double *beside) {
  const Layered *layered = sweep->mesh->layered;
  const Knots *knots = &sweep->mesh->knots;
  const RowSpans *spans = &knots->rows[sweep->row];
  int direction = sweep->direction, width = level_width(layered->graph, sweep->row), passed = 0;
  sweep->first_span = spans->first;
  sweep->probe_count = 2 * (spans->end - spans->first) + 1;
  sweep->middle_probe = 2 * (spans->middle - spans->first);
  sweep->sides.count = 0;
  for (int p = 0; p < sweep->probe_count; p++) {
    sweep->y[p] = knots->probes[2 * spans->first + p].y;
    sweep->wall[p] = -INFINITY;
  }
  for (int i = 0; i < width; i++) {
    int v = level_row(layered->graph, sweep->row)[direction > 0 ? i : width - 1 - i];
    for (; passed < foot_count; passed++) {
      int foot = feet[direction > 0 ? passed : foot_count - 1 - passed];
      if (direction * layered->arcs[foot / 2].feet[foot % 2] >= direction * layered->x[v]) break;
      pass_foot(sweep, foot);
    }
    if (cluster_side(layered->rows, v)) {
      int_list_push(&sweep->sides, v);
    } else if (is_user_node(layered, v)) {
      give_vertex_walls(sweep, v, beside[v]);
      pass_node(sweep, v);
    } else {
      give_vertex_walls(sweep, v, 0);
    }
  }
}

/* A foot is numbered 2 * arc, and one more on the right. */
static Groups feet_by_row(const Layered *layered) {
  const LevelGraph *graph = layered->graph;
  int count = 2 * graph->arc_count, *row = NEW(int, count);
  double *x = NEW(double, count);
  for (int foot = 0; foot < count; foot++) {
    const ArcShape *shape = &layered->arcs[foot / 2];
    row[foot] = shape->direct ? NONE : graph->level[graph->arcs[foot / 2].tail];
    x[foot] = shape->feet[foot % 2];
  }
  Groups feet = groups_by_key(count, row, graph->level_count);
  for (int r = 0; r < graph->level_count; r++)
    sort_by_key(feet.items + feet.start[r], group_size(&feet, r), x);
  free(row);
  free(x);
  return feet;
}

/* Packs the row's vias against what stands before them, or against `border`. */
static void pack_lanes(ControlMesh *mesh, int row, int direction, double border) {
  const Layered *layered = mesh->layered;
  const LevelGraph *graph = layered->graph;
  const double *near = direction > 0 ? layered->left : layered->right;
  const double *far = direction > 0 ? layered->right : layered->left;
  double taken = border, air = 0;
  int width = level_width(graph, row), side = NONE;
  bool after_node = false;
  for (int i = 0; i < width; i++) {
    int v = level_row(graph, row)[direction > 0 ? i : width - 1 - i];
    double x = direction * layered->x[v];
    if (cluster_side(layered->rows, v)) {
      side = v;
    } else if (is_user_node(layered, v)) {
      taken = x + far[v] + layered->padding[v];
      air = LANE_TO_NODE;
      after_node = true;
      side = NONE;
    } else {
      int edge = edge_of_via(graph, v);
      if (after_node && runs_backward(graph, edge)) air = RETURN_TO_NODE;
      double lane = taken + air * layered->edge_gap + near[v];
      if (side != NONE && !may_pass(layered, edge, side))
        lane = max_double(lane, direction * layered->x[side] + side_clearance(layered) + near[v]);
      lane = min_double(lane, x);
      Interval *own = &mesh->lanes[v - graph->node_count];
      *(direction > 0 ? &own->low : &own->high) = direction * lane;
      if (mesh->strands[edge].breadth == 0) continue;
      taken = lane + far[v] + layered->padding[v];
      air = LANE_TO_LANE;
      after_node = false;
    }
  }
}

void build_walls(ControlMesh *mesh, const Drawing *drawing) {
  const Layered *layered = mesh->layered;
  const LevelGraph *graph = layered->graph;
  mesh->walls = memory_resized(NULL, 2 * mesh->count, sizeof *mesh->walls);
  mesh->lanes = NEW(Interval, graph->vertex_count - graph->node_count);
  for (int c = 0; c < 2 * mesh->count; c++) mesh->walls[c] = (Wall){-INFINITY, INFINITY};
  int most = 0;
  for (const RowSpans *row = mesh->knots.rows; row < mesh->knots.rows + graph->level_count; row++)
    most = max_int(most, 2 * (row->end - row->first) + 1);
  double *probes = NEW(double, 3 * most);
  RowSweep sweep = {mesh, drawing, .y = probes, .wall = probes + most, .own = probes + 2 * most};
  Groups feet = feet_by_row(layered);
  for (sweep.direction = -1; sweep.direction <= 1; sweep.direction += 2) {
    double *beside = reach_of_direct_arcs(layered, -sweep.direction), border = INFINITY;
    for (int v = 0; v < graph->vertex_count; v++)
      border = min_double(border, sweep.direction * layered->x[v] -
                                      (sweep.direction > 0 ? layered->left : layered->right)[v]);
    for (int row = sweep.row = 0; row < graph->level_count; sweep.row = ++row) {
      sweep_row(&sweep, feet.items + feet.start[row], group_size(&feet, row), beside);
      pack_lanes(mesh, row, sweep.direction, border);
    }
    free(beside);
  }
  groups_free(&feet);
  free(sweep.sides.items);
  free(probes);
}

bool chord_clears_walls(const ControlMesh *mesh, const Strand *strand, double tolerance) {
  Point from = strand->ends[0].at, to = strand->ends[1].at;
  double slope = (to.x - from.x) / (to.y - from.y);
  const Wall *walls = strand_walls(mesh, strand);
  for (int probe = strand->probes[0]; probe <= strand->probes[1]; probe++) {
    double x = from.x + slope * (mesh->knots.probes[probe].y - from.y);
    if (x + tolerance < walls[probe].low || x - tolerance > walls[probe].high) return false;
  }
  return true;
}

double room_to_wall(const ControlMesh *mesh, const Strand *strand, int first, int last, int side) {
  const Wall *walls = strand_walls(mesh, strand);
  double room = INFINITY;
  for (int probe = first; probe <= last; probe++)
    room = min_double(room, side > 0 ? walls[probe].high : -walls[probe].low);
  return room;
}
