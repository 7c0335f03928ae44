#include "draw/spline/control_mesh.h"

void shorten_strand(const ControlMesh *mesh, Strand *strand) {
  const double inward = 1e-6;
  for (int lower = 0; lower <= 1; lower++) {
    const Terminal *terminal = &strand->ends[lower];
    const RowSpans *row = spans_of_vertex(mesh, terminal->node);
    int way = way_from(lower);
    int span = span_at(&mesh->knots, row->first, row->end - 1, terminal->at.y + way * inward);
    int live = span + way * (way * line_y(&mesh->knots, span) <= way * terminal->at.y);
    /* Beyond its row's line only one from a side meets other edges. */
    if (exit_of(mesh->layered, terminal->end)->kind != EXIT_SIDE)
      live = way * max_int(way * live, way * (row->middle - lower));
    int probe = 2 * span + lower;
    while (0 < probe && probe + 1 < 2 * mesh->knots.count &&
           way * (mesh->knots.probes[probe].y - terminal->at.y) <= 1)
      probe += way;
    strand->probes[lower] = probe;
    strand->span[lower] = span;
    strand->live[lower] = live;
    strand->beyond_rows[lower] = lower ? row->first - 1 : row->end;
  }
}

void mesh_free(ControlMesh *mesh) {
  knots_free(&mesh->knots);
  groups_free(&mesh->lines);
  free(mesh->strands);
  free(mesh->edges.items);
  free(mesh->x);
  free(mesh->rank);
  free(mesh->first_rank);
  free(mesh->walls);
  free(mesh->lanes);
}

static double x_in_span(const ControlMesh *mesh, const Strand *strand, int span, double y) {
  Stencil sum = x_stencil(&mesh->knots, span, share_of_span(&mesh->knots, span, y));
  return stencil_value(&sum, strand_xs(mesh, strand));
}

double strand_x_at(const ControlMesh *mesh, const Strand *strand, double y) {
  return x_in_span(mesh, strand, strand_span_at(mesh, strand, y), y);
}

double strand_slope_at(const ControlMesh *mesh, const Strand *strand, double y) {
  int span = strand_span_at(mesh, strand, y);
  Stencil sum = slope_stencil(&mesh->knots, span, share_of_span(&mesh->knots, span, y));
  return stencil_value(&sum, strand_xs(mesh, strand));
}

Interval strand_reach(const ControlMesh *mesh, const Strand *strand, double top, double bottom) {
  top = clamp(top, strand->ends[0].at.y, strand->ends[1].at.y);
  bottom = clamp(bottom, top, strand->ends[1].at.y);
  int span = strand_span_at(mesh, strand, top);
  double x = x_in_span(mesh, strand, span, top);
  Interval reach = {x, x};
  for (; span <= strand->span[1] && mesh->knots.spans[span].top < bottom; span++)
    for (int half = 1; half <= 2; half++) {
      const Span *own = &mesh->knots.spans[span];
      x = x_in_span(mesh, strand, span, clamp(own->top + half * own->height / 2, top, bottom));
      reach = (Interval){min_double(reach.low, x), max_double(reach.high, x)};
    }
  return reach;
}
