#include "sift/layered/visible.h"

#include "base/memory.h"

static Groups segments_by_end(const LevelGraph *view, bool upper) {
  int *end = NEW(int, view->segment_count);
  for (int s = 0; s < view->segment_count; s++)
    end[s] = upper ? view->segments[s].upper : view->segments[s].lower;
  Groups groups = groups_by_key(view->segment_count, end, view->vertex_count);
  free(end);
  return groups;
}

LevelGraph *visible_view_new(const LevelGraph *graph, const bool *invisible) {
  bool any = false;
  for (int e = 0; invisible && e < graph->edge_count; e++) any |= invisible[e];
  if (!any) return NULL;
  LevelGraph *view = COPY(LevelGraph, graph, 1);
  view->segments = NEW(Segment, graph->segment_count);
  view->arcs = NEW(Arc, graph->arc_count);
  view->segment_count = view->arc_count = 0;
  for (const Segment *s = graph->segments; s < graph->segments + graph->segment_count; s++)
    if (!invisible[s->edge]) view->segments[view->segment_count++] = *s;
  for (const Arc *arc = graph->arcs; arc < graph->arcs + graph->arc_count; arc++)
    if (!invisible[arc->edge]) view->arcs[view->arc_count++] = *arc;
  view->up = segments_by_end(view, false);
  view->down = segments_by_end(view, true);
  return view;
}

void visible_view_free(LevelGraph *view) {
  if (!view) return;
  free(view->segments);
  free(view->arcs);
  groups_free(&view->up);
  groups_free(&view->down);
  free(view);
}

int64_t cost_with_bonus(const LevelGraph *graph, const LevelGraph *view, CrossingWeights weights,
                        int bonus) {
  int64_t cost = weighted_crossings(count_crossings(graph), weights);
  if (!view) return cost;
  LevelGraph ordered = *view;
  ordered.rows = graph->rows;
  ordered.place = graph->place;
  return cost + bonus * weighted_crossings(count_crossings(&ordered), weights);
}
