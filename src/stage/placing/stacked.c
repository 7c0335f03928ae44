#include "stage/placing/stacked.h"

#include "coord/layered/member_grids.h"
#include "coord/layered/stack_shapes.h"

bool has_stacks(const Scene *scene) {
  for (int e = 0; e < scene->edge_count; e++)
    if (scene->edges[e].stacked) return true;
  return false;
}

static void shape_grids(const Layered *layered, Spacing *spacing) {
  const Scene *scene = layered->scene;
  if (!layered->rows->side) return;
  double *breadth = NEW(double, scene->node_count);
  for (int v = 0; v < scene->node_count; v++) breadth[v] = layered->left[v] + layered->right[v];
  for (const SceneEdge *edge = scene->edges; edge < scene->edges + scene->edge_count; edge++)
    breadth[edge->ends[END_TAIL].node] = breadth[edge->ends[END_HEAD].node] = -1;
  align_member_grids(layered->rows, &scene->clusters, breadth, scene->node_gap, spacing);
  free(breadth);
}

void shape_stacks_and_grids(const Layered *layered, Spacing *spacing) {
  const Scene *scene = layered->scene;
  shape_grids(layered, spacing);
  if (!has_stacks(scene)) return;
  bool *stacked = NEW(bool, layered->graph->edge_count);
  bool *solid = NEW(bool, layered->graph->vertex_count);
  for (int e = 0; e < scene->edge_count; e++) stacked[e] = scene->edges[e].stacked;
  for (int v = 0; v < scene->node_count; v++) solid[v] = has_size(scene->nodes[v].outline.size);
  for (int e = 0; e < scene->edge_count; e++)
    if (stacked[e] && layered->label_via[e] != NONE && via_count(layered->graph, e) == 1)
      solid[layered->label_via[e]] = true;
  const StackParts parts = {stacked,        solid,           layered->left,
                            layered->right, scene->node_gap, !scene->right_angles};
  shape_stacks(layered->rows, &parts, spacing);
  free(stacked);
  free(solid);
}
