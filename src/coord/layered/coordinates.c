#include "coord/layered/coordinates.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "coord/layered/brandes_koepf.h"
#include "coord/layered/elastic.h"
#include "coord/layered/packing.h"
#include "coord/layered/separations.h"
#include "coord/layered/squeeze.h"
#include "coord/layered/tighten.h"

#include <math.h>

#define USUAL_PITCH 72.0
/* Upright long edges are given up only for edges shorter by this factor. */
#define WORTH_BENDING 1.15
#define BEYOND_TIGHTENING 3.0 /* by this factor, tightening would not catch up */
#define ROOMY 1.5             /* times the widest row: no picture narrower than that gains much */
#define TIGHT 1.03            /* the same, where the width has a price */
enum { MOST_FOR_SIMPLEX_BENDING = 1500 };

static bool is_column(const Spacing *spacing, int segment) {
  return spacing->column && spacing->column[segment];
}

/* A column outweighs all the edges that could cross it, and a side all the columns. */
static int64_t *priorities(const RowGraph *rows, const Spacing *spacing) {
  const LevelGraph *graph = &rows->graph;
  int64_t *priority = NEW(int64_t, graph->segment_count);
  for (int s = 0; s < graph->segment_count; s++) {
    const Segment *segment = &graph->segments[s];
    priority[s] =
        cluster_side(rows, segment->upper) ? (int64_t)graph->segment_count * graph->segment_count
        : is_column(spacing, s)            ? graph->segment_count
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

static bool might_gain_by_bending(const RowGraph *rows, const Spacing *spacing, const bool *upright,
                                  const double *x) {
  const LevelGraph *graph = &rows->graph;
  XExtent extent = reach_of(spacing, x, graph->vertex_count);
  double width = extent.high - extent.low, widest = widest_packed_row(graph, spacing);
  bool any_upright = false;
  for (int s = 0; s < graph->segment_count; s++) any_upright |= upright[s];
  if (spacing->width_price > 0 &&
      (rows->side || width > TIGHT * max_double(widest, spacing->free_width)))
    return any_upright;
  return any_upright && width > ROOMY * widest;
}

static double *tightened_with_bends(const RowGraph *rows, const Spacing *spacing,
                                    const bool *upright, const double *start) {
  const LevelGraph *graph = &rows->graph;
  bool *sides = NEW(bool, graph->segment_count);
  for (int s = 0; s < graph->segment_count; s++)
    sides[s] =
        cluster_side(rows, graph->segments[s].upper) || (is_column(spacing, s) && upright[s]);
  double *x = COPY(double, start, graph->vertex_count);
  tighten(rows, spacing, sides, x);
  free(sides);
  return x;
}

/* Breadth times rows, summed. */
static double box_room(const RowGraph *rows, const double *x) {
  double room = 0;
  for (int v = 0; rows->side && v < rows->graph.vertex_count; v++)
    room += rows->side[v] > 0 ? x[v] : rows->side[v] < 0 ? -x[v] : 0;
  return room;
}

/* In terms of edge length. For the reader, the boxes' area counts as much as that. */
static double cost_of_x(const RowGraph *rows, const Spacing *spacing, const double *x) {
  double length = edge_length(&rows->graph, x);
  if (spacing->width_price <= 0) return length;
  XExtent reach = reach_of(spacing, x, rows->graph.vertex_count);
  double excess = max_double((reach.high - reach.low) / spacing->free_width, 1);
  return length * excess * excess * excess * (box_room(rows, x) + 1);
}

/* So many points of edge are worth one of width, if each is paid on its logarithm. */
static double price_of_width(const LevelGraph *graph, const Spacing *spacing, const double *x) {
  XExtent extent = extent_of(x, graph->vertex_count);
  return (edge_length(graph, x) + USUAL_PITCH) /
         max_double(extent.high - extent.low, spacing->free_width);
}

double *layered_x(const RowGraph *rows, const Spacing *wished) {
  const LevelGraph *graph = &rows->graph;
  Spacing priced = *wished, *spacing = &priced;
  int64_t *priority = priorities(rows, spacing);
  Aligner aligner = aligner_new(graph, priority);
  free(priority);
  double *x = brandes_koepf(&aligner, spacing), *bent = NULL;
  if (spacing->free_width > 0) spacing->width_price = price_of_width(graph, spacing, x);
  if (!rows->side && !spacing->column && graph->vertex_count > MOST_FOR_SIMPLEX_BENDING &&
      might_gain_by_bending(rows, spacing, aligner.kept, x))
    bent = elastic_x(graph, spacing);
  if (!bent || edge_length(graph, x) < BEYOND_TIGHTENING * edge_length(graph, bent))
    tighten(rows, spacing, aligner.kept, x);
  if (!bent && might_gain_by_bending(rows, spacing, aligner.kept, x))
    bent = tightened_with_bends(rows, spacing, aligner.kept, x);
  bool bends = bent && cost_of_x(rows, spacing, x) > WORTH_BENDING * cost_of_x(rows, spacing, bent);
  free(bends ? x : bent);
  if (bends) x = bent;
  pack_components(rows, spacing, x);
  if (spacing->most_width > 0) squeeze(rows, wished, aligner.kept, x);
  aligner_free(&aligner);
  return x;
}
