#include "stage/like/new_leaves.h"

#include "base/numbers.h"
#include "dot/annotation_values.h"
#include "dot/pins.h"
#include "dot/values.h"

#define BESIDE_KEY 0.01 /* the least that survives being written */

typedef struct {
  Document *document;
  const Digraph *graph;
  int *level;  /* by node: the pinned one, or -1 */
  double *key; /* by node: its pinned order */
} LeafPinner;

static bool is_leaf(const Digraph *graph, int node) {
  return group_size(&graph->out, node) + group_size(&graph->in, node) == 1;
}

/* The edge to the leaf after which the trunk would go on: the middle one of the farthest row. NONE
 * if the children form no stack, or one that ends in subtrees. */
static int end_of_stack(const LeafPinner *pinner, int parent, const Groups *edges) {
  IntList last = {0};
  int farthest = 2;
  for (int k = edges->start[parent]; k < edges->start[parent + 1]; k++) {
    int e = edges->items[k], child = digraph_other_end(pinner->graph, e, parent);
    int away = abs(pinner->level[child] - pinner->level[parent]);
    if (pinner->level[child] < 0 || away < farthest ||
        !value_is_true(document_get(pinner->document, KIND_EDGE, e, "sugi_pin_stacked"), false))
      continue;
    if (away > farthest) last.count = 0;
    farthest = away;
    int_list_push(&last, e);
  }
  int middle = last.count ? last.items[last.count / 2] : NONE;
  for (int i = 0; i < last.count; i++) {
    int child = digraph_other_end(pinner->graph, last.items[i], parent);
    if (!is_leaf(pinner->graph, child) || !isfinite(pinner->key[child])) middle = NONE;
  }
  free(last.items);
  return middle;
}

/* Just left of the sibling's edge, and of the sibling. False if that edge's pins do not fit it. */
static bool pin_vias_beside(LeafPinner *pinner, int edge, int beside, int parent) {
  int sibling = digraph_other_end(pinner->graph, beside, parent);
  int count = abs(pinner->level[sibling] - pinner->level[parent]);
  bool from_parent = pinner->graph->tail[edge] == parent;
  double *keys = NEW(double, count);
  bool fits = scan_numbers(pinner->document, beside, "sugi_pin_via", count - 1,
                           keys + !from_parent) == count - 1;
  keys[from_parent ? count - 1 : 0] = pinner->key[sibling];
  Text text = {0};
  for (int i = 0; i < count; i++) {
    if (i) text_add_char(&text, ' ');
    text_add_decimal(&text, keys[i] - BESIDE_KEY);
  }
  if (fits) document_set(pinner->document, KIND_EDGE, edge, "sugi_pin_via", text.bytes);
  text_free(&text);
  free(keys);
  return fits;
}

static void extend_stack(LeafPinner *pinner, int parent, const Groups *edges) {
  Document *document = pinner->document;
  int last = end_of_stack(pinner, parent, edges);
  for (int k = edges->start[parent]; last != NONE && k < edges->start[parent + 1]; k++) {
    int e = edges->items[k], leaf = digraph_other_end(pinner->graph, e, parent);
    int sibling = digraph_other_end(pinner->graph, last, parent);
    int level = pinner->level[sibling] + (pinner->level[sibling] > pinner->level[parent] ? 1 : -1);
    if (pinner->level[leaf] >= 0 || !is_leaf(pinner->graph, leaf) || level < 0 ||
        !pin_vias_beside(pinner, e, last, parent))
      continue;
    pinner->key[leaf] = pinner->key[sibling];
    document_set_integer(document, KIND_NODE, leaf, "sugi_pin_level", pinner->level[leaf] = level);
    document_set(document, KIND_NODE, leaf, "sugi_pin_order",
                 document_get(document, KIND_NODE, sibling, "sugi_pin_order"));
    document_set(document, KIND_EDGE, last = e, "sugi_pin_stacked", "true");
  }
}

void pin_new_leaves(Document *document) {
  if (!any_has(document, KIND_EDGE, "sugi_pin_stacked")) return;
  const Digraph *graph = &document->graph;
  LeafPinner pinner = {document, graph, read_pinned_levels(document),
                       read_node_numbers(document, "sugi_pin_order", graph->node_count)};
  for (int v = 0; pinner.level && v < graph->node_count; v++) {
    if (pinner.level[v] < 0) continue;
    extend_stack(&pinner, v, &graph->out);
    extend_stack(&pinner, v, &graph->in);
  }
  free(pinner.level);
  free(pinner.key);
}
