#include "draw/cyclic/cluster_boxes.h"

#include "scene/frames.h"

#define CLEARANCE 2.0

static Box box_of_node(const Scene *scene, const Drawing *drawing, int node) {
  return box_around(drawing->centres[node], scene->nodes[node].outline.size);
}

static bool is_clear_of_strangers(const Scene *scene, const Drawing *drawing, int cluster,
                                  Box box) {
  const Clusters *clusters = &scene->clusters;
  box = box_grown(box, CLEARANCE);
  for (int v = 0; v < scene->node_count; v++)
    if (!cluster_holds(clusters, cluster, clusters->of_node[v]) &&
        boxes_meet(box, box_of_node(scene, drawing, v)))
      return false;
  for (int other = clusters->end[cluster]; other < clusters->count; other++)
    if (boxes_meet(box, drawing->frames[other].box)) return false;
  return true;
}

int box_clusters_if_clear(const Scene *scene, Drawing *drawing) {
  const Clusters *clusters = &scene->clusters;
  if (!has_clusters(clusters)) return 0;
  Box *held = NEW(Box, clusters->count);
  for (int c = 0; c < clusters->count; c++) held[c] = EMPTY_BOX;
  for (int v = 0; v < scene->node_count; v++)
    held[clusters->of_node[v]] =
        box_union(held[clusters->of_node[v]], box_of_node(scene, drawing, v));
  for (int e = 0; e < scene->edge_count; e++) {
    Box *box = &held[clusters->of_node[scene->edges[e].ends[END_TAIL].node]];
    if (is_loop(&scene->edges[e])) *box = box_union(*box, curve_bounds(&drawing->routes[e].curve));
  }
  int missing = 0;
  for (int c = clusters->count - 1; c > 0; c--) {
    const SceneFrame *wish = &scene->frames[c];
    Box box = box_with_title(wish, box_grown(held[c], wish->margin));
    bool clear = is_clear_of_strangers(scene, drawing, c, box);
    if (clear) drawing->frames[c] = frame_with_title(wish, box);
    held[clusters->parent[c]] = box_union(held[clusters->parent[c]], clear ? box : held[c]);
    missing += !clear;
  }
  free(held);
  return missing;
}
