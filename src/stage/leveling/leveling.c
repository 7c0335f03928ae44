#include "stage/leveling/leveling.h"

#include "base/message.h"
#include "dot/annotations.h"

static void level_circular(Document *document) {
  int *level = NEW(int, document->graph.node_count);
  annotations_write_levels(document, STYLE_CIRCULAR, 1, level);
  free(level);
}

void level_document(Document *document, LevelRequest request, const char *root) {
  request.root = root ? document_find_node(document, root) : -1;
  if (root && request.root < 0) fail("--root: there is no node \"%s\"", root);
  if (request.style == STYLE_CIRCULAR)
    level_circular(document);
  else if (request.style == STYLE_CYCLIC)
    level_cyclic(document, &request);
  else if (request.method >= LEVEL_DEGREE)
    level_by_value(document, &request);
  else if (request.style == STYLE_RADIAL && request.method == LEVEL_BFS)
    level_radial_bfs(document, &request);
  else
    level_by_flow(document, &request);
}
