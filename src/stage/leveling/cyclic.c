#include "stage/leveling/leveling.h"

#include "base/message.h"
#include "dot/annotations.h"
#include "level/cyclic/levels.h"
#include "level/cyclic/span.h"

void level_cyclic(Document *document, const LevelRequest *request) {
  const Digraph *graph = &document->graph;
  int *level = NEW(int, graph->node_count);
  int count = cyclic_levels(graph, request->level_count, request->root, request->search, level);
  note("%d levels, which edges pass %lld times", count,
       (long long)total_cyclic_slack(graph, count, level));
  annotations_write_levels(document, STYLE_CYCLIC, count, level);
  free(level);
}
