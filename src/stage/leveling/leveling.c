#include "stage/leveling/leveling.h"

#include "base/message.h"
#include "base/numbers.h"
#include "dot/annotations.h"
#include "dot/page.h"
#include "dot/pins.h"
#include "dot/values.h"
#include "level/cyclic/levels.h"
#include "level/cyclic/pinned.h"
#include "level/cyclic/shortcuts.h"
#include "level/cyclic/span.h"
#include "level/radial/breadth_first.h"

static int free_cyclic_levels(const Digraph *graph, const LevelRequest *request, int *level,
                              bool *shortcut) {
  if (!shortcut)
    return cyclic_levels(graph, request->level_count, request->root, request->search, level);
  return cyclic_levels_with_shortcuts(graph, request->level_count, request->root, request->search,
                                      level, shortcut);
}

/* Pins that say nothing of the number of levels bend the leveling that the graph would get. */
static int keep_cyclic_pins(const Document *document, LevelRequest request, const int *pinned,
                            int *level, bool *shortcut) {
  const Digraph *graph = &document->graph;
  int *pinned_shortcuts = read_pinned_shortcuts(document),
      count = read_pinned_level_count(document), highest = 0;
  CyclicPins pins = {pinned, pinned_shortcuts, request.level_count ? request.level_count : count,
                     .may_grow = count && !request.level_count, .has_start = !count};
  for (int v = 0; v < graph->node_count; v++) highest = max_int(highest, pinned[v]);
  if (pins.has_start) pins.level_count = free_cyclic_levels(graph, &request, level, shortcut);
  if (pins.has_start && !request.level_count && highest >= pins.level_count) {
    request.level_count = highest + 1;
    pins.level_count = free_cyclic_levels(graph, &request, level, shortcut);
  }
  count = pinned_cyclic_levels(graph, pins, level, shortcut);
  free(pinned_shortcuts);
  return count;
}

static void level_cyclic(Document *document, const LevelRequest *request) {
  const Digraph *graph = &document->graph;
  int *level = NEW(int, graph->node_count), *pinned = read_pinned_levels(document);
  bool *shortcut = request->shortcuts ? NEW(bool, graph->edge_count) : NULL;
  int count = pinned ? keep_cyclic_pins(document, *request, pinned, level, shortcut)
                     : free_cyclic_levels(graph, request, level, shortcut);
  annotations_write_levels(document, STYLE_CYCLIC, count, level);
  if (shortcut) {
    int shortcuts = 0;
    for (int e = 0; e < graph->edge_count; e++) shortcuts += shortcut[e];
    note("%d levels, and %d shortcuts", count, shortcuts);
    annotations_write_shortcuts(document, shortcut);
  } else {
    note("%d levels, which edges pass %lld times", count,
         (long long)total_cyclic_slack(graph, count, level));
  }
  free(level);
  free(pinned);
  free(shortcut);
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
    remark("root=\"%.60s\" names no node; ignored", name);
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
  write_bound(document, MOST_LEVELS_BOUND, 0);
  write_bound(document, MOST_NODES_BOUND, request.max_width);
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
