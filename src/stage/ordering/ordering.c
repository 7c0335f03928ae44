#include "stage/ordering/ordering.h"

#include "base/message.h"
#include "dot/annotations.h"

static bool *fixed_levels(const IntList *levels, int level_count) {
  bool *fixed = NEW(bool, level_count);
  for (int i = 0; i < levels->count; i++) {
    if (levels->items[i] >= level_count)
      fail("--fix=%d: the graph has only %d level%s, counted from 0", levels->items[i], level_count,
           level_count == 1 ? "" : "s");
    fixed[levels->items[i]] = true;
  }
  return fixed;
}

void order_document(Document *document, SiftOptions options, const IntList *levels_to_fix) {
  bool *placed;
  LevelGraph graph = annotations_read_partial_order(document, &placed);
  bool *fixed = fixed_levels(levels_to_fix, graph.level_count);
  bool *user_fixed = COPY(bool, fixed, graph.level_count);
  bool pinned = place_pinned(document, &graph, fixed, placed);
  options.fixed = fixed;
  options.placed = placed;
  if (graph.style == STYLE_LAYERED) measure_port_offsets(document, &graph);
  if (graph.style == STYLE_RADIAL) {
    order_radially(document, &graph, &options, pinned, user_fixed);
  } else if (graph.style == STYLE_CIRCULAR) {
    order_circle(document, &graph, &options, pinned && !user_fixed[0]);
  } else if (!order_one_sided(document, &graph, &options)) {
    order_levels(document, &graph, &options, pinned ? user_fixed : NULL);
  }
  if (message_is_verbose())
    note("%s: %lld crossings", document_describe(document, KIND_GRAPH, 0),
         (long long)total_crossings(count_crossings(&graph)));
  annotations_write_order(document, &graph);
  level_graph_free(&graph);
  free(placed);
  free(fixed);
  free(user_fixed);
}
