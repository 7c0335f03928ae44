#include "coord/layered/coordinates.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "coord/layered/brandes_koepf.h"
#include "coord/layered/elastic.h"
#include "coord/layered/packing.h"
#include "coord/layered/squeeze.h"
#include "coord/layered/tighten.h"

#include <math.h>

#define USUAL_PITCH 72.0
/* Upright long edges are given up only for edges shorter by this factor. */
#define WORTH_BENDING 1.15
#define BEYOND_TIGHTENING 3.0 /* by this factor, tightening would not catch up */
#define ROOMY 1.5             /* times the widest row: no picture narrower than that gains much */
enum { MOST_FOR_SIMPLEX_BENDING = 1500 };

/* A side outweighs all the edges that could cross it. */
static int64_t *priorities(const RowGraph *rows) {
  const LevelGraph *graph = &rows->graph;
  int64_t *priority = NEW(int64_t, graph->segment_count);
  for (int s = 0; s < graph->segment_count; s++) {
    const Segment *segment = &graph->segments[s];
    priority[s] = cluster_side(rows, segment->upper)
                      ? graph->segment_count
                      : is_via(graph, segment->upper) && is_via(graph, segment->lower);
  }
  return priority;
}

static double edge_length(const LevelGraph *graph, const double *x) {
  double length = 0;
  for (const Segment *s = graph->segments; s < graph->segments + graph->segment_count; s++) {
    double slant = x[s->lower] - x[s->upper];
    length += sqrt(slant * slant + USUAL_PITCH * USUAL_PITCH);
  }
  return length;
}

static bool might_gain_by_bending(const LevelGraph *graph, const Spacing *spacing,
                                  const bool *upright, const double *x) {
  double low = INFINITY, high = -INFINITY, widest = 0;
  for (int row = 0; row < graph->level_count; row++) {
    const int *vertices = level_row(graph, row);
    double width = 0;
    for (int i = 0; i < level_width(graph, row); i++) {
      width += spacing->distance[vertices[i]];
      low = min_double(low, x[vertices[i]]);
      high = max_double(high, x[vertices[i]]);
    }
    widest = max_double(widest, width);
  }
  bool any_upright = false;
  for (int s = 0; s < graph->segment_count; s++) any_upright |= upright[s];
  return any_upright && high - low > ROOMY * widest;
}

static double *tightened_with_bends(const RowGraph *rows, const Spacing *spacing,
                                    const double *start) {
  const LevelGraph *graph = &rows->graph;
  bool *sides = NEW(bool, graph->segment_count);
  for (int s = 0; s < graph->segment_count; s++)
    sides[s] = cluster_side(rows, graph->segments[s].upper);
  double *x = COPY(double, start, graph->vertex_count);
  tighten(rows, spacing, sides, x);
  free(sides);
  return x;
}

double *layered_x(const RowGraph *rows, const Spacing *spacing) {
  const LevelGraph *graph = &rows->graph;
  int64_t *priority = priorities(rows);
  Aligner aligner = aligner_new(graph, priority);
  free(priority);
  double *x = brandes_koepf(&aligner, spacing), *bent = NULL;
  if (!rows->side && graph->vertex_count > MOST_FOR_SIMPLEX_BENDING &&
      might_gain_by_bending(graph, spacing, aligner.kept, x))
    bent = elastic_x(graph, spacing);
  if (!bent || edge_length(graph, x) < BEYOND_TIGHTENING * edge_length(graph, bent))
    tighten(rows, spacing, aligner.kept, x);
  if (!bent && might_gain_by_bending(graph, spacing, aligner.kept, x))
    bent = tightened_with_bends(rows, spacing, x);
  bool bends = bent && edge_length(graph, x) > WORTH_BENDING * edge_length(graph, bent);
  free(bends ? x : bent);
  if (bends) x = bent;
  pack_components(rows, spacing, x);
  if (spacing->most_width > 0) squeeze(rows, spacing, aligner.kept, x);
  aligner_free(&aligner);
  return x;
}
