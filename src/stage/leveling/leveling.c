#include "stage/leveling/leveling.h"

#include "base/message.h"
#include "dot/annotations.h"
#include "dot/pins.h"
#include "dot/values.h"
#include "level/cyclic/levels.h"
#include "level/cyclic/shortcuts.h"
#include "level/cyclic/span.h"
#include "level/radial/breadth_first.h"

static void level_with_shortcuts(Document *document, const LevelRequest *request) {
  const Digraph *graph = &document->graph;
  int *level = NEW(int, graph->node_count), shortcuts = 0;
  bool *shortcut = NEW(bool, graph->edge_count);
  int count = cyclic_levels_with_shortcuts(graph, request->level_count, request->root,
                                           request->search, level, shortcut);
  for (int e = 0; e < graph->edge_count; e++) shortcuts += shortcut[e];
  note("%d levels, and %d shortcuts", count, shortcuts);
  annotations_write_levels(document, STYLE_CYCLIC, count, level);
  annotations_write_shortcuts(document, shortcut);
  free(level);
  free(shortcut);
}

static void level_cyclic(Document *document, const LevelRequest *request) {
  const Digraph *graph = &document->graph;
  int *level = NEW(int, graph->node_count);
  int count = cyclic_levels(graph, request->level_count, request->root, request->search, level);
  note("%d levels, which edges pass %lld times", count,
       (long long)total_cyclic_slack(graph, count, level));
  annotations_write_levels(document, STYLE_CYCLIC, count, level);
  free(level);
}

/* A ring tells a distance, so all that a pin can keep is the centre of each component. */
static void add_pinned_roots(const Document *document, IntList *roots) {
  int *pinned = read_pinned_levels(document);
  for (int level = 0; pinned && level <= 1; level++)
    for (int v = 0; v < document->graph.node_count; v++)
      if (pinned[v] == level) int_list_push(roots, v);
  free(pinned);
}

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
  add_pinned_roots(document, &roots);
  return roots;
}

static void level_radial_bfs(Document *document, const LevelRequest *request) {
  IntList roots = wished_roots(document, request->root);
  int *level = NEW(int, document->graph.node_count);
  int count = radial_bfs_levels(&document->graph, roots.items, roots.count, level);
  annotations_write_levels(document, STYLE_RADIAL, count, level);
  free(level);
  free(roots.items);
}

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
  else if (request.shortcuts)
    level_with_shortcuts(document, &request);
  else if (request.style == STYLE_CYCLIC)
    level_cyclic(document, &request);
  else if (request.method >= LEVEL_DEGREE)
    level_by_value(document, &request);
  else if (request.style == STYLE_RADIAL && request.method == LEVEL_BFS)
    level_radial_bfs(document, &request);
  else
    level_by_flow(document, &request);
}
