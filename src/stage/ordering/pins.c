/* A pinned order is searched as a fixed level is: what is pinned counts as placed. */
#include "stage/ordering/ordering.h"

#include "dot/pins.h"

#include <math.h>

bool place_pinned(const Document *document, LevelGraph *graph, bool *fixed, bool *placed) {
  double *key = read_pinned_order(document, graph);
  if (!key) return false;
  for (int level = 0; level < graph->level_count; level++) {
    int *row = level_row(graph, level), width = level_width(graph, level);
    bool any = false;
    for (int i = 0; i < width; i++) any |= isfinite(key[row[i]]);
    if (!any || fixed[level]) continue;
    fixed[level] = true;
    sort_by_key(row, width, key);
    for (int i = 0; i < width; i++) placed[row[i]] = isfinite(key[row[i]]);
  }
  level_graph_update_places(graph);
  free(key);
  return true;
}

bool wind_as_pinned(const Document *document, LevelGraph *graph, const bool *placed) {
  bool all = read_pinned_offsets(document, graph);
  for (int v = 0; v < graph->vertex_count; v++) all &= placed[v];
  return all;
}
