#include "draw/spline/relax.h"

#include "draw/spline/labels.h"
#include "draw/spline/line_order.h"
#include "draw/spline/walls.h"

#include <string.h>

/* The tension is 1. */
#define BEND_LENGTH 260.0 /* over which a corner spreads */
#define POLYLINE_BEND_LENGTH 12.0
#define PIN_STIFFNESS 1e8
#define WALL_STIFFNESS 400.0
#define LANE_STIFFNESS 0.15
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
#define LEAP 20.0 /* after which an edge is weighed again, as its slopes have changed */
#define WALL_GIVE 0.8
#define CHORD_TOLERANCE 0.05
#define SOLVE_TOLERANCE 0.5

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
  double *before, *chord;     /* by line: where the strand was, and where it would be straight */
  Neighbour (*neighbours)[2]; /* by line */
  bool *stale;                /* by edge */
} Relaxer;

static Stencil x_at_height(const Relaxer *relaxer, double y) {
  const Knots *knots = &relaxer->mesh->knots;
  int span = strand_span_at(relaxer->mesh, relaxer->strand, y);
  return x_stencil(knots, span, share_of_span(knots, span, y));
}

static inline double slope_on_line(const ControlMesh *mesh, const Strand *strand, int line) {
  const double *x = strand_xs(mesh, strand) + line;
  const Span *span = &mesh->knots.spans[line];
  return ((x[0] - x[-1]) * span[-1].per_leg + (x[1] - x[0]) * span->per_leg) / 2;
}

static void limit_by_walls(Relaxer *relaxer) {
  const ControlMesh *mesh = relaxer->mesh;
  const Strand *strand = relaxer->strand;
  const double *x = relaxer->before;
  bool is_flat = false;
  for (int line = strand->span[0]; line <= strand->span[1] + 1; line++)
    is_flat |= fabs(x[line] - x[line - 1]) > LONG_LEG;
  const Wall *walls = strand_walls(mesh, strand);
  for (int probe = strand->probes[0], last = strand->probes[1]; probe <= last; probe++) {
    Wall wall = walls[probe];
    if (wall.low == -INFINITY && wall.high == INFINITY) continue;
    beam_wall(&relaxer->beam, mesh->knots.probes[probe].x, wall.low, wall.high, WALL_STIFFNESS);
    /* A sharp turn could dip in between two heights, but never beyond its control point. */
    if (is_flat && probe % 2)
      beam_wall(&relaxer->beam, control_stencil(probe / 2), wall.low, wall.high, WALL_STIFFNESS);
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
  beam_limit(&relaxer->beam, tangent, terminal->slope.low, terminal->slope.high,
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
    Interval lane = mesh->lanes[via - graph->node_count];
    Stencil sum = x_stencil(&mesh->knots, mesh->knots.rows[graph->level[via]].middle, 0);
    beam_limit(&relaxer->beam, sum, lane.low, lane.high,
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

/* Two edges of one node are as close there as its outline makes them, and part at some rate. */
typedef struct {
  Point own, other; /* their ends there */
  double start, least, taper;
} Parting;

/* What holds between the strand and one neighbour, all along them. */
typedef struct {
  Neighbour far; /* from a node that they share */
  Parting partings[2];
  int parting_count;
} Company;

static void join_company(const Relaxer *relaxer, const Strand *other, Company *company) {
  const Strand *own = relaxer->strand;
  double breadth = (own->breadth + other->breadth) / 2;
  company->far =
      (Neighbour){other, .touch = breadth - TOUCH_MARGIN, .apart = breadth + APART_MARGIN,
                  .air = min_double(AIR_SHARE * relaxer->mesh->layered->edge_gap, MOST_AIR)};
  company->parting_count = 0;
  for (int lower = 0; lower <= 1; lower++) {
    const Terminal *a = &own->ends[lower], *b = &other->ends[lower];
    if (a->node != b->node) continue;
    double start = a->breadth > 0 && b->breadth > 0
                       ? (a->breadth + b->breadth) / 2
                       : fabs(a->at.x - b->at.x) + fabs(a->at.y - b->at.y);
    bool one_port = a->on_rim && b->on_rim && start < 1;
    double taper = !one_port                                            ? APART_TAPER
                   : own->ends[!lower].node == other->ends[!lower].node ? TWIN_TAPER
                                                                        : PORT_TAPER;
    company->partings[company->parting_count++] =
        (Parting){a->at, b->at, start, max_double(0.7 * start, start - 2),
                  taper + BROAD_TAPER * max_double(breadth - USUAL_BREADTH, 0)};
  }
}

static inline void meet_on_line(const Relaxer *relaxer, const Company *company, int line,
                                Neighbour *found) {
  const ControlMesh *mesh = relaxer->mesh;
  *found = company->far;
  found->x = strand_xs(mesh, found->strand)[line];
  found->slope = slope_on_line(mesh, found->strand, line);
  for (const Parting *at = company->partings; at < company->partings + company->parting_count;
       at++) {
    double away = max_double(
        fabs(line_y(&mesh->knots, line) - at->own.y),
        min_double(fabs(relaxer->before[line] - at->own.x), fabs(found->x - at->other.x)));
    found->touch = min_double(found->touch, at->least + at->taper / 2 * away);
    found->apart = min_double(found->apart, at->start + at->taper * away);
    found->air = min_double(found->air, at->start + (at->taper + AIR_TAPER) * away);
  }
}

static void find_neighbours(Relaxer *relaxer, int side) {
  const ControlMesh *mesh = relaxer->mesh;
  const Strand *strand = relaxer->strand;
  Company company = {0};
  for (int line = strand->live[0]; line <= strand->live[1];) {
    int last = strand->live[1];
    const Strand *other = neighbour_from_line(mesh, strand, line, side, &last);
    if (other && other != company.far.strand) join_company(relaxer, other, &company);
    for (; line <= last; line++) {
      Neighbour *found = &relaxer->neighbours[line][side > 0];
      if (other)
        meet_on_line(relaxer, &company, line, found);
      else
        *found = (Neighbour){.x = side * (double)INFINITY};
      if (other && (has_label_on(strand, line) || has_label_on(other, line)))
        limit_by_labels(mesh, strand, other, line, side, &relaxer->beam);
    }
  }
}

/* What a distance across two edges comes to along a control line. */
static inline double along_line(double slope, double other_slope) {
  if (slope * other_slope <= 0) return 1;
  double common = min_double(min_double(fabs(slope), fabs(other_slope)), FLATTEST_SLOPE);
  return sqrt(1 + common * common);
}

/* Pressed from both sides, it rests between. */
static inline void keep_between(Beam *beam, int line, double low, double high, double stiffness) {
  if (low > high)
    beam_pull_one(beam, line, (low + high) / 2, 2 * stiffness);
  else
    beam_limit(beam, control_stencil(line), low, high, stiffness);
}

static void limit_by_neighbours(Relaxer *relaxer) {
  const Strand *strand = relaxer->strand;
  Beam *beam = &relaxer->beam;
  for (int line = strand->live[0]; line <= strand->live[1]; line++) {
    const Neighbour *left = relaxer->neighbours[line], *right = left + 1;
    if (!left->strand && !right->strand) continue;
    double slope = slope_on_line(relaxer->mesh, strand, line), x = relaxer->before[line];
    double low = left->x, high = right->x, height = relaxer->mesh->knots.spans[line].height;
    double a = along_line(slope, left->slope), b = along_line(slope, right->slope);
    double spare = min_double(FIRMLY_APART, (high - low) / 3);
    if (relaxer->firm && high > low)
      beam_wall(beam, control_stencil(line), low + min_double(spare, left->touch),
                high - min_double(spare, right->touch), ORDER_STIFFNESS);
    keep_between(beam, line, low + a * left->touch, high - b * right->touch,
                 height * TOUCH_STIFFNESS);
    /* One that is far off matters only if the strand leaps. */
    if (low + a * left->air + NEAR <= x && x <= high - b * right->air - NEAR) continue;
    keep_between(beam, line, low + a * left->apart, high - b * right->apart,
                 height * APART_STIFFNESS);
    keep_between(beam, line, low + a * left->air, high - b * right->air, height * AIR_STIFFNESS);
  }
}

/* Lays the strand straight between its terminals, if the beam's limits and its neighbours allow. */
static bool try_chord(Relaxer *relaxer, bool has_neighbours) {
  const Strand *strand = relaxer->strand;
  const Knots *knots = &relaxer->mesh->knots;
  Point from = strand->ends[0].at, to = strand->ends[1].at;
  double slope = (to.x - from.x) / (to.y - from.y), *chord = relaxer->chord;
  for (int line = strand->span[0] - 1; line <= strand->span[1] + 1; line++)
    chord[line] = from.x + slope * (line_y(knots, line) - from.y);
  if (!beam_allows(&relaxer->beam, chord, CHORD_TOLERANCE)) return false;
  for (int line = strand->live[0]; has_neighbours && line <= strand->live[1]; line++)
    for (int right = 0; right <= 1; right++) {
      const Neighbour *other = &relaxer->neighbours[line][right];
      double distance = right ? other->x - chord[line] : chord[line] - other->x;
      if (distance <
          max_double(STRAIGHT_SHARE * other->apart, other->touch) * along_line(slope, other->slope))
        return false;
    }
  return true;
}

/* The weights of the bending follow the present slopes, so that a circle's arc is at rest. */
static void add_length_and_bending(Relaxer *relaxer) {
  const Knots *knots = &relaxer->mesh->knots;
  const Strand *strand = relaxer->strand;
  const double *x = relaxer->before;
  double bend =
      relaxer->mesh->layered->scene->splines == SPLINES_CURVED ? BEND_LENGTH : POLYLINE_BEND_LENGTH;
  double shares[2];
  for (int lower = 0; lower <= 1; lower++) {
    Point at = strand->ends[lower].at;
    shares[lower] = share_of_span(knots, strand->span[lower], at.y);
    beam_pull(&relaxer->beam, x_stencil(knots, strand->span[lower], shares[lower]), at.x,
              PIN_STIFFNESS);
  }
  double sine_before = 0, slope_before = 0;
  for (int span = strand->span[0] - 1; span <= strand->span[1]; span++) {
    const Span *own = &knots->spans[span];
    double slope = (x[span + 1] - x[span]) * own->per_leg, upright = 1 / sqrt(1 + slope * slope);
    if (span >= strand->span[0]) {
      double top = span == strand->span[0] ? shares[0] : 0;
      double end = span == strand->span[1] ? shares[1] : 1, length = (end - top) * own->height;
      double stiff = fabs(slope - slope_before) < 0.01
                         ? upright * upright * upright
                         : (slope * upright - sine_before) / (slope - slope_before);
      beam_damp(&relaxer->beam, slope_stencil(knots, span, (top + end) / 2), length);
      beam_damp(&relaxer->beam, turn_stencil(knots, span),
                length * (end - top) * (end - top) / 12 + bend * bend * stiff / own->height + 0.01);
    }
    sine_before = slope * upright;
    slope_before = slope;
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
  int first = strand->span[0] - 1, count = strand->span[1] + 2 - first;
  double *x = strand_xs(mesh, strand);
  bool has_neighbours = !relaxer->alone && strand->breadth > 0;
  memcpy(relaxer->before + first, x + first, (size_t)count * sizeof *x);
  beam_start(&relaxer->beam, first, count);
  limit_label_by_walls(mesh, strand, &relaxer->beam);
  limit_by_terminal(relaxer, 0);
  limit_by_terminal(relaxer, 1);
  for (int side = -1; side <= 1 && has_neighbours; side += 2) find_neighbours(relaxer, side);
  if (relaxer->alone) limit_by_lanes(relaxer, edge);
  strand->straight =
      chord_clears_walls(mesh, strand, CHORD_TOLERANCE) && try_chord(relaxer, has_neighbours);
  if (mesh->layered->scene->bowed && (strand->straight || strand->bow != 0)) bow_out(relaxer);
  if (strand->straight) {
    memcpy(x + first, relaxer->chord + first, (size_t)count * sizeof *x);
  } else {
    limit_by_walls(relaxer);
    add_length_and_bending(relaxer);
    if (!relaxer->alone) limit_by_lanes(relaxer, edge);
    if (has_neighbours) limit_by_neighbours(relaxer);
    beam_settle(&relaxer->beam, x, WALL_GIVE);
  }
  double moved = 0;
  for (int line = first; line < first + count; line++)
    moved = max_double(moved, fabs(x[line] - relaxer->before[line]));
  carry_label(mesh, strand);
  return moved;
}

static void wake_neighbours(Relaxer *relaxer) {
  const Strand *strand = relaxer->strand;
  for (int line = strand->live[0]; line <= strand->live[1] && strand->breadth > 0; line++) {
    double x = strand_xs(relaxer->mesh, strand)[line], before = relaxer->before[line];
    for (int right = 0; right <= 1; right++) {
      const Neighbour *other = &relaxer->neighbours[line][right];
      if (!other->strand) continue;
      double distance = right ? other->x - max_double(x, before) : min_double(x, before) - other->x;
      if (has_label_on(strand, line) || has_label_on(other->strand, line) ||
          (fabs(x - before) > RESTING && distance < other->apart * (1 + fabs(other->slope))))
        relaxer->stale[other->strand - relaxer->mesh->strands] = true;
    }
  }
}

static Relaxer relaxer_new(ControlMesh *mesh, bool alone) {
  int edges = mesh->layered->scene->edge_count, lines = mesh->knots.count;
  Relaxer relaxer = {mesh,
                     alone,
                     .beam.tolerance = SOLVE_TOLERANCE,
                     .before = memory_resized(NULL, 2 * lines, sizeof(double)),
                     .neighbours = memory_resized(NULL, lines, sizeof *relaxer.neighbours),
                     .stale = NEW(bool, edges)};
  relaxer.chord = relaxer.before + lines;
  for (int e = 0; e < edges; e++) relaxer.stale[e] = true;
  return relaxer;
}

static void relaxer_free(Relaxer *relaxer) {
  beam_free(&relaxer->beam);
  free(relaxer->before);
  free(relaxer->neighbours);
  free(relaxer->stale);
}

/* Tells whether any strand has moved. */
static bool sweep_strands(Relaxer *relaxer, bool backwards) {
  const IntList *edges = &relaxer->mesh->edges;
  bool any = false;
  for (int i = 0; i < edges->count; i++) {
    int edge = edges->items[backwards ? edges->count - 1 - i : i];
    if (!relaxer->stale[edge]) continue;
    double moved = relax_strand(relaxer, edge);
    relaxer->stale[edge] = moved > LEAP && !relaxer->strand->straight;
    if (moved > RESTING && !relaxer->alone) wake_neighbours(relaxer);
    any |= moved > RESTING;
  }
  slide_crossings(relaxer->mesh);
  return any;
}

void relax_alone(ControlMesh *mesh, int most_sweeps) {
  Relaxer relaxer = relaxer_new(mesh, true);
  for (int sweep = 0; sweep < most_sweeps; sweep++) sweep_strands(&relaxer, false);
  relaxer_free(&relaxer);
}

void relax_together(ControlMesh *mesh, int most_sweeps, int most_firm) {
  Relaxer relaxer = relaxer_new(mesh, false);
  int sweep = 0;
  while (sweep < most_sweeps && sweep_strands(&relaxer, sweep % 2)) sweep++;
  relaxer.firm = true;
  for (int i = 0; impose_order(mesh, relaxer.stale) && i < most_firm; i++)
    sweep_strands(&relaxer, i % 2);
  relaxer_free(&relaxer);
}
