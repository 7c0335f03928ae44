#include "stage/upward/input.h"

#include "base/numbers.h"
#include "dot/ranks.h"
#include "level/layered/shortest_edges.h"
#include "sift/layered/ordering.h"
#include "stage/leveling/leveling.h"

static void number_by_classes(const Precedence *precedence, int *height) {
  int classes = precedence->graph.node_count, *order = digraph_sorted(&precedence->graph);
  Groups members = groups_by_key(precedence->node_count, precedence->class_of, classes);
  for (int i = 0, next = 0; i < classes; i++)
    for (int k = members.start[order[i]]; k < members.start[order[i] + 1]; k++)
      height[members.items[k]] = next++;
  groups_free(&members);
  free(order);
}

/* Unless it is NULL, `height` gets a topological numbering of the edges that constrain. */
static int *plain_levels(const Digraph *flow, LevelWishes wishes, int root, const Search *search,
                         int *height) {
  int count = flow->node_count, *level = NEW(int, count);
  Clusters whole = clusters_new(1, ints_filled(1, -1), NEW(int, count));
  wishes.set_count = 0;
  Precedence precedence = precedence_new(flow, &wishes, &whole, root);
  /* A cycle of edges with minlen=0 makes one class of its nodes. */
  int *class_level = NEW(int, precedence.graph.node_count);
  shortest_edge_levels(&precedence, &whole, (LevelManner){0}, search, class_level);
  for (int v = 0; v < count; v++) level[v] = class_level[precedence.class_of[v]];
  if (height) number_by_classes(&precedence, height);
  free(class_level);
  precedence_free(&precedence);
  clusters_free(&whole);
  return level;
}

UpwardInput upward_input_new(const Document *document, int root, const Search *search) {
  const Digraph *graph = &document->graph;
  UpwardInput input = {.graph = graph,
                       .search = search,
                       .wishes = read_level_wishes(document),
                       .reversed = NEW(bool, graph->edge_count)};
  Digraph flow = flow_from_root(document, root);
  int *height = NEW(int, graph->node_count);
  const int *level = input.level = plain_levels(&flow, input.wishes, root, search, height);
  for (int e = 0; e < graph->edge_count; e++) {
    int tail = graph->tail[e], head = graph->head[e];
    input.reversed[e] =
        level[tail] != level[head] ? level[tail] > level[head] : height[tail] > height[head];
    /* Now that it has a direction, a loose edge needs a level like any other, but pulls at none. */
    if (!input.wishes.constrains[e]) input.wishes.weight[e] = input.wishes.min_length[e] = 0;
    input.wishes.constrains[e] = true;
    input.wishes.min_length[e] = max_int(input.wishes.min_length[e], 1);
  }
  free(height);
  digraph_free(&flow);
  return input;
}

void upward_input_free(UpwardInput *input) {
  level_wishes_free(&input->wishes);
  free(input->reversed);
  free(input->level);
}

/* Loose edges and those with minlen=0 may lie within a level. */
static void part_flat_edges(UpwardInput *input) {
  const Digraph *graph = input->graph;
  int *tail = NEW(int, graph->edge_count), *head = NEW(int, graph->edge_count);
  bool any = false;
  for (int e = 0; e < graph->edge_count; e++) {
    tail[e] = input->reversed[e] ? graph->head[e] : graph->tail[e];
    head[e] = digraph_other_end(graph, e, tail[e]);
    any |= tail[e] != head[e] && input->level[tail[e]] == input->level[head[e]];
  }
  if (any) {
    Digraph flow = digraph_new(graph->node_count, graph->edge_count, tail, head);
    free(input->level);
    input->level = plain_levels(&flow, input->wishes, -1, input->search, NULL);
    digraph_free(&flow);
  }
  free(tail);
  free(head);
}

int plain_level_count(const UpwardInput *input) {
  int count = 0;
  for (int v = 0; v < input->graph->node_count; v++) count = max_int(count, input->level[v] + 1);
  return count;
}

LevelGraph plain_layered_start(UpwardInput *input) {
  part_flat_edges(input);
  LevelGraph graph =
      level_graph_new(input->graph, STYLE_LAYERED, plain_level_count(input), input->level);
  bool *fixed = NEW(bool, graph.level_count), *placed = NEW(bool, graph.vertex_count);
  const SiftOptions options = {
      .weights = EQUAL_WEIGHTS, .fixed = fixed, .placed = placed, .search = *input->search};
  sift_levels(&graph, &options, &(EdgeWishes){0});
  free(fixed);
  free(placed);
  return graph;
}
