#include "draw/spline/first_mesh.h"

#include "draw/spline/line_order.h"
#include "draw/spline/terminals.h"
#include "draw/spline/upright.h"

static void start_strand(ControlMesh *mesh, int edge) {
  const Layered *layered = mesh->layered;
  const LevelGraph *graph = layered->graph;
  Strand *strand = &mesh->strands[edge];
  strand->ends[0] = first_terminal(layered, 2 * segment_from_top(graph, edge, 0));
  strand->ends[1] =
      first_terminal(layered, 2 * segment_from_top(graph, edge, via_count(graph, edge)) + 1);
  for (int s = graph->segment_start[edge]; s < graph->segment_start[edge + 1]; s++)
    strand->breadth = fmaxf(strand->breadth, (float)segment_breadth(layered, s));
  shorten_strand(mesh, strand);
  strand->base = mesh->count - (strand->span[0] - 1);
  mesh->count += strand->span[1] - strand->span[0] + 3;
}

static void lay_upright(ControlMesh *mesh, int edge, const double *end_x) {
  const LevelGraph *graph = mesh->layered->graph;
  const Knots *knots = &mesh->knots;
  const Strand *strand = &mesh->strands[edge];
  double *x = strand_xs(mesh, strand);
  int line = strand->span[0] - 1;
  for (int step = 0; step <= via_count(graph, edge); step++) {
    int segment = segment_from_top(graph, edge, step);
    const RowSpans *row = spans_of_vertex(mesh, graph->segments[segment].upper);
    Point from = {end_x[2 * segment], knots->spans[row->end].top};
    Point to = {end_x[2 * segment + 1], knots->spans[row[1].first].top};
    for (; line < row->end; line++) x[line] = from.x;
    for (; line < row[1].first; line++) x[line] = point_at_height(from, to, line_y(knots, line)).x;
  }
  for (; line <= strand->span[1] + 1; line++) x[line] = end_x[strand->ends[1].end];
}

/* An edge can move only once its neighbour has, so they take turns from one side to the other. */
static void sort_strands(ControlMesh *mesh) {
  double *mean = NEW(double, mesh->layered->scene->edge_count);
  for (const int *e = mesh->edges.items; e < mesh->edges.items + mesh->edges.count; e++) {
    const Strand *strand = &mesh->strands[*e];
    for (int line = strand->span[0]; line <= strand->span[1]; line++)
      mean[*e] += strand_xs(mesh, strand)[line];
    mean[*e] /= strand->span[1] - strand->span[0] + 1;
  }
  sort_by_key(mesh->edges.items, mesh->edges.count, mean);
  free(mean);
}

ControlMesh mesh_new(const Layered *layered, double fineness) {
  const LevelGraph *graph = layered->graph;
  ControlMesh mesh = {.layered = layered,
                      .knots = knots_new(layered, fineness),
                      .strands = NEW(Strand, layered->scene->edge_count)};
  for (int e = 0; e < layered->scene->edge_count; e++) {
    if (graph->segment_start[e] == graph->segment_start[e + 1]) continue;
    int_list_push(&mesh.edges, e);
    start_strand(&mesh, e);
  }
  mesh.x = NEW(double, mesh.count);
  double *end_x = upright_ends(layered, 0);
  for (int i = 0; i < mesh.edges.count; i++) lay_upright(&mesh, mesh.edges.items[i], end_x);
  free(end_x);
  sort_strands(&mesh);
  order_lines(&mesh);
  return mesh;
}
