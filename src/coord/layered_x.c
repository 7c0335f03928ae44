#include "coord/layered_x.h"

#include "base/memory.h"
#include "coord/brandes_koepf.h"
#include "coord/packing.h"
#include "coord/tighten.h"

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

double *layered_x(const RowGraph *rows, const Spacing *spacing) {
  int64_t *priority = priorities(rows);
  Aligner aligner = aligner_new(&rows->graph, priority);
  free(priority);
  double *x = brandes_koepf(&aligner, spacing);
  tighten(rows, spacing, aligner.kept, x);
  pack_components(rows, spacing, x);
  aligner_free(&aligner);
  return x;
}
