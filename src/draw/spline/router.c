#include "draw/spline/router.h"

#include "draw/layered/arcs.h"
#include "draw/layered/domes.h"
#include "draw/layered/port_tracks.h"
#include "draw/spline/first_mesh.h"
#include "draw/spline/gaps.h"
#include "draw/spline/labels.h"
#include "draw/spline/relax.h"
#include "draw/spline/terminals.h"
#include "draw/spline/tracing.h"
#include "draw/spline/upright.h"
#include "draw/spline/walls.h"

/* The spans grow longer with the number of segments, and beyond the second of these the sweeps fewer. */
#define USUAL_SEGMENTS 110.0
#define MANY_SEGMENTS 200.0
#define FINEST 1.3
#define SETTLING_SWEEPS 6.0
#define FIRM_SWEEPS 3.0
#define UPRIGHT_SPREAD 0.6
enum {
  LONE_SWEEPS = 3,
  FEWEST_SWEEPS = 2,
  MOST_VIAS = 8000, /* beyond either of these nothing is relaxed */
  MOST_SEGMENTS = 30000
};

static bool has_labels(const ControlMesh *mesh) {
  for (int i = 0; i < mesh->edges.count; i++)
    if (mesh->strands[mesh->edges.items[i]].label_side) return true;
  return false;
}

static void shape_strands(ControlMesh *mesh, const Drawing *drawing, double effort) {
  hang_labels(mesh);
  build_walls(mesh, drawing);
  relax_alone(mesh, effort < 1 ? 1 : LONE_SWEEPS);
  /* Alone, an edge holds its label where the rows have it, and would aim its ends at that. */
  if (effort >= 1 && has_labels(mesh)) relax_together(mesh, 1, 0);
  spread_terminals(mesh);
  relax_together(mesh,
                 max_int((int)lround(effort * effort * effort * SETTLING_SWEEPS), FEWEST_SWEEPS),
                 (int)(sqrt(effort) * FIRM_SWEEPS));
  even_out_labels(mesh);
}

/* For splines=line: whether one line would meet only its own ends, and hide no label or parallel
 * edge. */
static bool has_line_of_sight(const ControlMesh *mesh, const Strand *strand) {
  return !strand->label_side && (strand->ends[0].on_rim || strand->ends[1].on_rim) &&
         chord_clears_walls(mesh, strand, 1);
}

/* Takes a curve from the upper terminal to the lower on to the ports, and turns it tail first. */
static void finish_route(const Layered *layered, int edge, const Terminal *ends, Route *route) {
  bool backward = runs_backward(layered->graph, edge);
  for (int lower = 1; lower >= 0; lower--) {
    const Exit *exit = exit_of(layered, ends[lower].end);
    if (takes_track(exit)) lead_to_port(layered, exit, ends[lower].node, &route->curve);
    if (lower || !backward) curve_reverse(&route->curve);
    route->ended[lower != backward] = ends[lower].on_rim;
  }
}

static void draw_strand(const ControlMesh *mesh, const Strand *strand, Trace *trace, Route *route) {
  Splines splines = mesh->layered->scene->splines;
  if (strand->straight || (splines == SPLINES_LINE && has_line_of_sight(mesh, strand))) {
    curve_start(&route->curve, strand->ends[0].at);
    curve_line_to(&route->curve, strand->ends[1].at);
  } else {
    trace_strand(mesh, strand, trace, &route->curve);
  }
  if (strand->label_side) route->labels[LABEL_MAIN] = (Label){true, box_centre(strand->label)};
}

static void draw_relaxed_edges(const Layered *layered, int segments, Drawing *drawing) {
  ControlMesh mesh = mesh_new(layered, min_double(FINEST, sqrt(sqrt(USUAL_SEGMENTS / segments))));
  shape_strands(&mesh, drawing, min_double(1, sqrt(MANY_SEGMENTS / segments)));
  Trace trace = {0};
  for (const int *e = mesh.edges.items; e < mesh.edges.items + mesh.edges.count; e++) {
    draw_strand(&mesh, &mesh.strands[*e], &trace, &drawing->routes[*e]);
    finish_route(layered, *e, mesh.strands[*e].ends, &drawing->routes[*e]);
  }
  free(trace.points);
  mesh_free(&mesh);
}

static void draw_upright_edges(const Layered *layered, Drawing *drawing) {
  double *end_x = upright_ends(layered, UPRIGHT_SPREAD);
  for (int e = 0; e < layered->scene->edge_count; e++)
    if (layered->graph->segment_start[e] < layered->graph->segment_start[e + 1])
      draw_upright(layered, end_x, e, &drawing->routes[e]);
  free(end_x);
}

static void draw_arc(const Layered *layered, int arc, Route *route) {
  const Arc *own = &layered->graph->arcs[arc];
  (layered->arcs[arc].direct ? draw_direct_arc : draw_dome)(layered, arc, route);
  if (own->tail != arc_node(layered->graph, own, 0)) curve_reverse(&route->curve);
}

static void draw_edges(const Layered *layered, Drawing *drawing) {
  const LevelGraph *graph = layered->graph;
  int edges = layered->scene->edge_count, segments = graph->segment_start[edges];
  if (segments > MOST_SEGMENTS || graph->via_start[edges] - graph->via_start[0] > MOST_VIAS)
    draw_upright_edges(layered, drawing);
  else if (segments > 0)
    draw_relaxed_edges(layered, segments, drawing);
  for (int a = 0; a < layered->graph->arc_count; a++)
    draw_arc(layered, a, &drawing->routes[layered->graph->arcs[a].edge]);
}

const EdgeRouter SPLINE_ROUTER = {.claim_gaps = claim_slanting_room, .draw_edges = draw_edges};
