#include "stage/leveling/leveling.h"

#include "base/message.h"
#include "dot/annotations.h"
#include "dot/values.h"
#include "level/radial/breadth_first.h"

/* --root, or the graph's `root`; then the nodes with root=true, which twopi also reads. */
static IntList wished_roots(const Document *document, int root) {
  const char *name = value_text(document_get(document, KIND_GRAPH, 0, "root"));
  if (root < 0 && *name && (root = document_find_node(document, name)) < 0)
    warning("root=\"%.60s\" names no node; ignored", name);
  IntList roots = {0};
  if (root >= 0) int_list_push(&roots, root);
  const Column *marks = document_column(document, KIND_NODE, "root");
  for (int v = 0; marks && v < document->graph.node_count; v++)
    if (value_is_true(column_value(marks, v), false)) int_list_push(&roots, v);
  return roots;
}

void level_radial_bfs(Document *document, const LevelRequest *request) {
  IntList roots = wished_roots(document, request->root);
  int *level = NEW(int, document->graph.node_count);
  int count = radial_bfs_levels(&document->graph, roots.items, roots.count, level);
  annotations_write_levels(document, STYLE_RADIAL, count, level);
  free(level);
  free(roots.items);
}
