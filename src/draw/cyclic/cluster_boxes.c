#include "draw/cyclic/cluster_boxes.h"

#include "draw/common/obstacles.h"
#include "scene/frames.h"

#define CLEARANCE 2.0

int box_clusters_if_clear(const Scene *scene, Drawing *drawing) {
  const Clusters *clusters = &scene->clusters;
  if (!has_clusters(clusters)) return 0;
  Obstacles obstacles = obstacles_new(bounds_of_nodes(scene, drawing));
  Box *held = NEW(Box, clusters->count);
  int *members = NEW(int, clusters->count); /* the nodes and the boxes within */
  for (int c = 0; c < clusters->count; c++) held[c] = EMPTY_BOX;
  for (int v = 0; v < scene->node_count; v++) {
    Box box = box_around(drawing->centres[v], scene->nodes[v].outline.size);
    obstacles_add_box(&obstacles, box);
    held[clusters->of_node[v]] = box_union(held[clusters->of_node[v]], box);
    members[clusters->of_node[v]]++;
  }
  for (int e = 0; e < scene->edge_count; e++) {
    Box *box = &held[clusters->of_node[scene->edges[e].ends[END_TAIL].node]];
    if (is_loop(&scene->edges[e])) *box = box_union(*box, curve_bounds(&drawing->routes[e].curve));
  }
  int missing = 0;
  for (int c = clusters->count - 1; c > 0; c--) {
    const SceneFrame *wish = &scene->frames[c];
    Box box = box_with_title(wish, box_grown(held[c], wish->margin));
    bool clear = obstacles_cost(&obstacles, box_grown(box, CLEARANCE), INFINITY) <=
                 members[c] * COVERING_COST;
    if (clear) drawing->frames[c] = frame_with_title(wish, box);
    if (clear) obstacles_add_box(&obstacles, drawing->frames[c].box);
    members[clusters->parent[c]] += members[c] + clear;
    held[clusters->parent[c]] = box_union(held[clusters->parent[c]], clear ? box : held[c]);
    missing += !clear;
  }
  obstacles_free(&obstacles);
  free(members);
  free(held);
  return missing;
}
