#include "draw/spline/relax.h"

#include "draw/spline/labels.h"
#include "draw/spline/line_order.h"

/* The tension is 1. */
#define BEND_LENGTH 240.0 /* over which a corner spreads */
#define POLYLINE_BEND_LENGTH 12.0
#define PIN_STIFFNESS 1e8
#define WALL_STIFFNESS 400.0
#define LANE_STIFFNESS 0.25
#define FIRST_LANE_STIFFNESS 6.0
#define LABEL_STIFFNESS 12.0
#define BOW_STIFFNESS 120.0
/* Between neighbours, for each point of their length. */
#define TOUCH_STIFFNESS 5.0
#define APART_STIFFNESS 1.2
#define AIR_STIFFNESS 0.008

#define TOUCH_MARGIN 1.2 /* less than their breadth */
#define APART_MARGIN 3.5 /* more than their breadth */
#define AIR_SHARE 0.85   /* of nodesep */
#define MOST_AIR 26.0
#define APART_TAPER 0.04 /* the rate at which two edges should part from a node that they share */
#define AIR_TAPER 0.11
#define PORT_TAPER 0.1
#define USUAL_BREADTH 5.0
#define BROAD_TAPER 0.06 /* for each point more, of their pens or of what their labels claim */
#define TWIN_TAPER 0.35
#define STRAIGHT_SHARE 0.8 /* of the distance apart: no edge is bent to gain the rest */
#define FLATTEST_SLOPE 30.0
#define NEAR 8.0
#define LONG_LEG 60.0 /* along x, between two control points */
#define FIRMLY_APART 2.0
#define ORDER_STIFFNESS 1.0
#define LABEL_SWAY 5.0
#define OFF_CORNER 2.5
#define BOW 0.1 /* under splines=curved, as a share of the length */
#define MOST_BOW 30.0
#define RESTING 1.0
#define WALL_GIVE 0.8

/* A strand's neighbour on one line and one side. */
typedef struct {
  const Strand *strand; /* or NULL */
  double x, slope;
  double touch, apart, air; /* distances across them */
} Neighbour;

typedef struct {
  ControlMesh *mesh;
  bool alone;
  bool firm; /* the order is a wall */
  Beam beam;
  Strand *strand;
  int first, count; /* its control points' lines; the next two go by these, from 0 */
  double *chord;    /* and after a move, where it was */
  Neighbour (*neighbours)[2];
  bool *stale; /* by edge */
} Relaxer;

static inline Stencil local(const Relaxer *relaxer, Stencil sum) {
  sum.first -= relaxer->first;
  return sum;
}

static Stencil x_at_height(const Relaxer *relaxer, double y) {
  const Knots *knots = &relaxer->mesh->knots;
  int span = strand_span_at(relaxer->mesh, relaxer->strand, y);
  return local(relaxer, x_stencil(knots, span, share_of_span(knots, span, y)));
}

static inline double slope_on_line(const ControlMesh *mesh, const Strand *strand, int line) {
  const double *x = strand_xs(mesh, strand) + line;
  const Span *span = &mesh->knots.spans[line];
  return ((x[0] - x[-1]) * span[-1].per_leg + (x[1] - x[0]) * span->per_leg) / 2;
}

static void limit_by_walls(Relaxer *relaxer) {
  const ControlMesh *mesh = relaxer->mesh;
  const Strand *strand = relaxer->strand;
  const double *x = strand_xs(mesh, strand);
  bool is_flat = false;
  for (int line = strand->span[0]; line <= strand->span[1] + 1; line++)
    is_flat |= fabs(x[line] - x[line - 1]) > LONG_LEG;
  for (int span = strand->span[0]; span <= strand->span[1]; span++)
    for (int half = 0; half <= 1; half++) {
      Wall wall = mesh->walls[strand->base + span][half];
      if (wall.low == -INFINITY && wall.high == INFINITY) continue;
      double y = mesh->knots.spans[span].top + half * mesh->knots.spans[span].height / 2;
      if (y <= strand->ends[0].at.y + 1 || y >= strand->ends[1].at.y - 1) continue;
      beam_wall(&relaxer->beam, local(relaxer, x_stencil(&mesh->knots, span, half / 2.0)), wall.low,
                wall.high, WALL_STIFFNESS);
      /* A sharp turn could dip in between two heights, but never beyond its control point. */
      if (half && is_flat)
        beam_wall(&relaxer->beam, local(relaxer, control_stencil(span)), wall.low, wall.high,
                  WALL_STIFFNESS);
    }
}

static void limit_by_terminal(Relaxer *relaxer, int lower) {
  const ControlMesh *mesh = relaxer->mesh;
  const Strand *strand = relaxer->strand;
  const Terminal *terminal = &strand->ends[lower];
  int way = way_from(lower);
  if (terminal->stiffness == 0) return;
  int span = strand->span[lower];
  Stencil tangent =
      slope_stencil(&mesh->knots, span, share_of_span(&mesh->knots, span, terminal->at.y));
  beam_limit(&relaxer->beam, local(relaxer, tangent), terminal->slope.low, terminal->slope.high,
             terminal->stiffness);
  double run = way * min_double(terminal->run, (strand->ends[1].at.y - strand->ends[0].at.y) / 3);
  if (fabs(run) > 1) {
    double a = terminal->at.x + run * terminal->slope.low,
           b = terminal->at.x + run * terminal->slope.high;
    beam_limit(&relaxer->beam, x_at_height(relaxer, terminal->at.y + run), min_double(a, b),
               max_double(a, b), terminal->stiffness / (run * run));
  }
  if (!terminal->flank) return;
  Point corner = vertex_point(mesh->layered, terminal->node);
  corner.y += way * node_size(mesh->layered, terminal->node).height / 2;
  corner.x = terminal->at.x +
             terminal->flank * min_double(OFF_CORNER, fabs(corner.y - terminal->at.y) / 3);
  beam_wall(&relaxer->beam, x_at_height(relaxer, corner.y),
            terminal->flank > 0 ? corner.x : -INFINITY, terminal->flank > 0 ? INFINITY : corner.x,
            WALL_STIFFNESS);
}

static bool is_by_label(const Layered *layered, int via) {
  const LevelGraph *graph = layered->graph;
  const int *at = level_row(graph, graph->level[via]) + graph->place[via];
  int left = graph->place[via] > 0 ? at[-1] : via;
  int right = graph->place[via] + 1 < level_width(graph, graph->level[via]) ? at[1] : via;
  return layered->left[via] + layered->right[via] > 0 ||
         (is_via(graph, left) && layered->right[left] > 0) ||
         (is_via(graph, right) && layered->left[right] > 0);
}

static void limit_by_lanes(Relaxer *relaxer, int edge) {
  const ControlMesh *mesh = relaxer->mesh;
  const LevelGraph *graph = mesh->layered->graph;
  for (int via = graph->via_start[edge]; via < graph->via_start[edge + 1]; via++) {
    XRange lane = mesh->lanes[via - graph->node_count];
    Stencil sum = x_stencil(&mesh->knots, mesh->knots.rows[graph->level[via]].middle, 0);
    beam_limit(&relaxer->beam, local(relaxer, sum), lane.low, lane.high,
               relaxer->alone ? FIRST_LANE_STIFFNESS : LANE_STIFFNESS);
    if (!relaxer->alone || !is_by_label(mesh->layered, via)) continue;

    /* A label can keep its room, but could hardly win it back from a whole row. */
    const Band *band = &mesh->layered->bands[graph->level[via]];
    double x = mesh->layered->x[via];
    beam_wall(&relaxer->beam, x_at_height(relaxer, band->y - band->up), x - LABEL_SWAY,
              x + LABEL_SWAY, LABEL_STIFFNESS);
    beam_wall(&relaxer->beam, x_at_height(relaxer, band->y + band->down), x - LABEL_SWAY,
              x + LABEL_SWAY, LABEL_STIFFNESS);
  }
}

static Neighbour find_neighbour(const Relaxer *relaxer, int line, int side) {
  const ControlMesh *mesh = relaxer->mesh;
  const Strand *own = relaxer->strand, *other = neighbour_on_line(mesh, own, line, side);
  if (!other) return (Neighbour){0};
  double breadth = (own->breadth + other->breadth) / 2;
  Neighbour found = {other,
                     strand_xs(mesh, other)[line],
                     slope_on_line(mesh, other, line),
                     breadth - TOUCH_MARGIN,
                     breadth + APART_MARGIN,
                     min_double(AIR_SHARE * mesh->layered->edge_gap, MOST_AIR)};
  /* Two edges of one node are as close there as its outline makes them. */
  for (int lower = 0; lower <= 1; lower++) {
    const Terminal *a = &own->ends[lower], *b = &other->ends[lower];
    if (a->node != b->node) continue;
    Point between = point_sub(a->at, b->at);
    double start = a->breadth > 0 && b->breadth > 0 ? (a->breadth + b->breadth) / 2
                                                    : fabs(between.x) + fabs(between.y);
    double away =
        max_double(fabs(line_y(&mesh->knots, line) - a->at.y),
                   min_double(fabs(strand_xs(mesh, own)[line] - a->at.x), fabs(found.x - b->at.x)));
    bool one_port = a->on_rim && b->on_rim && start < 1;
    double taper = !one_port                                            ? APART_TAPER
                   : own->ends[!lower].node == other->ends[!lower].node ? TWIN_TAPER
                                                                        : PORT_TAPER;
    taper += BROAD_TAPER * max_double(breadth - USUAL_BREADTH, 0);
    found.touch = min_double(found.touch, max_double(0.7 * start, start - 2) + taper / 2 * away);
    found.apart = min_double(found.apart, start + taper * away);
    found.air = min_double(found.air, start + (taper + AIR_TAPER) * away);
  }
  return found;
}

static void find_neighbours(Relaxer *relaxer) {
  const Strand *strand = relaxer->strand;
  for (int line = strand->live[0]; line <= strand->live[1]; line++)
    for (int right = 0; right <= 1; right++) {
      Neighbour *found = &relaxer->neighbours[line - relaxer->first][right];
      *found = find_neighbour(relaxer, line, 2 * right - 1);
      if (found->strand && (strand->label_side || found->strand->label_side))
        limit_by_labels(relaxer->mesh, strand, found->strand, line, 2 * right - 1, LABEL_STIFFNESS,
                        &relaxer->beam);
    }
}

/* What a distance across two edges comes to along a control line. */
static inline double along_line(double slope, double other_slope) {
  if (slope * other_slope <= 0) return 1;
  double common = min_double(min_double(fabs(slope), fabs(other_slope)), FLATTEST_SLOPE);
  return sqrt(1 + common * common);
}

static void limit_by_neighbours(Relaxer *relaxer) {
  const Strand *strand = relaxer->strand;
  for (int line = strand->live[0]; line <= strand->live[1]; line++) {
    const Neighbour *left = relaxer->neighbours[line - relaxer->first], *right = left + 1;
    if (!left->strand && !right->strand) continue;
    double slope = slope_on_line(relaxer->mesh, strand, line);
    double low = left->strand ? left->x : -INFINITY, high = right->strand ? right->x : INFINITY;
    double a = along_line(slope, left->slope), b = along_line(slope, right->slope);
    double height = relaxer->mesh->knots.spans[line].height;
    const XRange ranges[] = {{low + a * left->touch, high - b * right->touch},
                             {low + a * left->apart, high - b * right->apart},
                             {low + a * left->air, high - b * right->air}};
    const double stiffness[] = {TOUCH_STIFFNESS, APART_STIFFNESS, AIR_STIFFNESS};
    Stencil own = local(relaxer, control_stencil(line));
    if (relaxer->firm && high - low > 2 * FIRMLY_APART)
      beam_wall(&relaxer->beam, own, low + min_double(FIRMLY_APART, left->touch),
                high - min_double(FIRMLY_APART, right->touch), ORDER_STIFFNESS);
    /* One that is far off matters only if the strand leaps. */
    double x = strand_xs(relaxer->mesh, strand)[line];
    bool near = ranges[2].low + NEAR > x || ranges[2].high - NEAR < x;
    for (int i = 0; i < (near ? COUNT_OF(ranges) : 1); i++) {
      XRange range = ranges[i];
      /* Pressed from both sides, it rests between. */
      if (range.low > range.high)
        beam_pull(&relaxer->beam, own, (range.low + range.high) / 2, 2 * height * stiffness[i]);
      else
        beam_limit(&relaxer->beam, own, range.low, range.high, height * stiffness[i]);
    }
  }
}

/* Lays the straight line between the terminals, and tells whether the edge may take it. */
static bool try_chord(Relaxer *relaxer, bool has_neighbours) {
  const Strand *strand = relaxer->strand;
  Point from = strand->ends[0].at, to = strand->ends[1].at;
  double slope = (to.x - from.x) / (to.y - from.y);
  for (int i = 0; i < relaxer->count; i++)
    relaxer->chord[i] =
        from.x + slope * (line_y(&relaxer->mesh->knots, relaxer->first + i) - from.y);
  if (!beam_allows(&relaxer->beam, relaxer->chord, 0.05)) return false;
  for (int line = strand->live[0]; has_neighbours && line <= strand->live[1]; line++)
    for (int right = 0; right <= 1; right++) {
      const Neighbour *other = &relaxer->neighbours[line - relaxer->first][right];
      double distance = (2 * right - 1) * (other->x - relaxer->chord[line - relaxer->first]);
      if (other->strand && distance < max_double(STRAIGHT_SHARE * other->apart, other->touch) *
                                          along_line(slope, other->slope))
        return false;
    }
  return true;
}

/* The weights of the bending follow the present slopes, so that a circle's arc is at rest. */
static void add_length_and_bending(Relaxer *relaxer) {
  const ControlMesh *mesh = relaxer->mesh;
  const Knots *knots = &mesh->knots;
  const Strand *strand = relaxer->strand;
  const double *x = strand_xs(mesh, strand);
  double bend =
      mesh->layered->scene->splines == SPLINES_CURVED ? BEND_LENGTH : POLYLINE_BEND_LENGTH;
  double upright_before = 0, slope_before = 0;
  for (int span = relaxer->first; span <= strand->span[1]; span++) {
    double slope = (x[span + 1] - x[span]) * knots->spans[span].per_leg;
    double upright = 1 / sqrt(1 + slope * slope), height = knots->spans[span].height;
    if (span > relaxer->first) {
      double top = span == strand->span[0] ? share_of_span(knots, span, strand->ends[0].at.y) : 0;
      double end = span == strand->span[1] ? share_of_span(knots, span, strand->ends[1].at.y) : 1;
      double length = (end - top) * height;
      double stiff =
          fabs(slope - slope_before) < 0.01
              ? upright * upright * upright
              : (slope * upright - slope_before * upright_before) / (slope - slope_before);

      beam_pull(&relaxer->beam, local(relaxer, slope_stencil(knots, span, (top + end) / 2)), 0,
                length);
      beam_pull(&relaxer->beam, local(relaxer, turn_stencil(knots, span)), 0,
                length * (end - top) * (end - top) / 12 + bend * bend * stiff / height + 0.01);
    }
    upright_before = upright;
    slope_before = slope;
  }
  for (int lower = 0; lower <= 1; lower++) {
    int span = strand->span[lower];
    Point at = strand->ends[lower].at;
    beam_pull(&relaxer->beam,
              local(relaxer, x_stencil(knots, span, share_of_span(knots, span, at.y))), at.x,
              PIN_STIFFNESS);
  }
}

/* For splines=curved: presses the middle of an edge that could be straight to one side, so that the
 * edges of a fan open like a flower. */
static void bow_out(Relaxer *relaxer) {
  Strand *strand = relaxer->strand;
  Point from = strand->ends[0].at, to = strand->ends[1].at, middle = point_between(from, to, 0.5);
  double length = point_distance(from, to), along = length / (to.y - from.y);
  EndFan fan = fan_at(relaxer->mesh->layered, strand->ends[0].node, 0);
  bool leftmost = fan.count > 1 && fan.ends[0] == strand->ends[0].end;
  if (strand->bow == 0) strand->bow = to.x < from.x + (leftmost ? 1 : -1) ? -1 : 1;
  double x = middle.x + strand->bow * min_double(BOW * length, MOST_BOW) * min_double(along, 3);
  beam_limit(&relaxer->beam, x_at_height(relaxer, middle.y), strand->bow > 0 ? x : -INFINITY,
             strand->bow > 0 ? INFINITY : x, BOW_STIFFNESS);
  strand->straight = false;
}

/* Returns how far it has moved. */
static double relax_strand(Relaxer *relaxer, int edge) {
  ControlMesh *mesh = relaxer->mesh;
  Strand *strand = relaxer->strand = &mesh->strands[edge];
  relaxer->first = strand->span[0] - 1;
  relaxer->count = strand->span[1] + 2 - relaxer->first;
  double *x = strand_xs(mesh, strand) + relaxer->first;
  bool has_neighbours = !relaxer->alone && strand->breadth > 0;
  beam_start(&relaxer->beam, relaxer->count);
  limit_by_walls(relaxer);
  limit_label_by_walls(mesh, strand, &relaxer->beam);
  limit_by_terminal(relaxer, 0);
  limit_by_terminal(relaxer, 1);
  if (has_neighbours) find_neighbours(relaxer);
  if (relaxer->alone) limit_by_lanes(relaxer, edge);
  strand->straight = try_chord(relaxer, has_neighbours);
  if (mesh->layered->scene->bowed && (strand->straight || strand->bow != 0)) bow_out(relaxer);
  double *found = relaxer->chord;

  if (!strand->straight) {
    add_length_and_bending(relaxer);
    if (!relaxer->alone) limit_by_lanes(relaxer, edge);
    if (has_neighbours) limit_by_neighbours(relaxer);
    for (int i = 0; i < relaxer->count; i++) found[i] = x[i];
    beam_settle(&relaxer->beam, found, WALL_GIVE);
  }
  double moved = 0;
  for (int i = 0; i < relaxer->count; i++) {
    moved = max_double(moved, fabs(found[i] - x[i]));
    double before = x[i];
    x[i] = found[i];
    found[i] = before;
  }
  carry_label(mesh, strand);
  return moved;
}

static void wake_neighbours(Relaxer *relaxer) {
  const Strand *strand = relaxer->strand;
  for (int line = strand->live[0]; line <= strand->live[1] && strand->breadth > 0; line++)
    for (int right = 0; right <= 1; right++) {
      const Neighbour *other = &relaxer->neighbours[line - relaxer->first][right];
      if (!other->strand) continue;
      double way = 2 * right - 1, x = strand_xs(relaxer->mesh, strand)[line];
      double before = relaxer->chord[line - relaxer->first];
      double distance = min_double(way * (other->x - x), way * (other->x - before));
      if (strand->label_side || other->strand->label_side ||
          (fabs(x - before) > RESTING && distance < other->air * (1 + fabs(other->slope))))
        relaxer->stale[other->strand - relaxer->mesh->strands] = true;
    }
}

static Relaxer relaxer_new(ControlMesh *mesh, bool alone) {
  int edges = mesh->layered->scene->edge_count;
  Relaxer relaxer = {mesh, alone, .chord = NEW(double, mesh->knots.count),
                     .neighbours = memory_zeroed(mesh->knots.count, sizeof *relaxer.neighbours),
                     .stale = NEW(bool, edges)};
  for (int e = 0; e < edges; e++) relaxer.stale[e] = true;
  return relaxer;
}

static void relaxer_free(Relaxer *relaxer) {
  beam_free(&relaxer->beam);
  free(relaxer->chord);
  free(relaxer->neighbours);
  free(relaxer->stale);
}

void relax_alone(ControlMesh *mesh) {
  Relaxer relaxer = relaxer_new(mesh, true);
  for (int i = 0; i < mesh->edges.count; i++) relax_strand(&relaxer, mesh->edges.items[i]);
  slide_crossings(mesh);
  relaxer_free(&relaxer);
}

/* Tells whether any strand has moved. */
static bool sweep_strands(Relaxer *relaxer, bool backwards) {
  const IntList *edges = &relaxer->mesh->edges;
  bool any = false;
  for (int i = 0; i < edges->count; i++) {
    int edge = edges->items[backwards ? edges->count - 1 - i : i];
    if (!relaxer->stale[edge]) continue;
    relaxer->stale[edge] = relax_strand(relaxer, edge) > RESTING;
    if (relaxer->stale[edge]) wake_neighbours(relaxer);
    any |= relaxer->stale[edge];
  }
  slide_crossings(relaxer->mesh);
  return any;
}

void relax_together(ControlMesh *mesh, int most_sweeps, int most_firm) {
  Relaxer relaxer = relaxer_new(mesh, false);
  int sweep = 0;
  while (sweep < most_sweeps && sweep_strands(&relaxer, sweep % 2)) sweep++;
  relaxer.firm = true;
  for (int i = 0; i < most_firm && mark_disorder(mesh, relaxer.stale); i++)
    sweep_strands(&relaxer, i % 2);
  relaxer_free(&relaxer);
}
