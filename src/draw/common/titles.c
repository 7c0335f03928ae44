#include "draw/common/titles.h"

#define FROM_EDGES 3.0
#define FROM_CORNER 6.0
#define SMALLEST_STEP 2.0
#define SHORT_STEP 8.0  /* from a corner; a title in the middle may go further, */
#define MIDDLE_STEP 0.1 /* by this share of the box */
enum { MOST_STEPS = 400 };

static bool is_clear(Obstacles *obstacles, Box title, double by) {
  Box room = {{title.low.x + by - FROM_EDGES, title.low.y},
              {title.high.x + by + FROM_EDGES, title.high.y}};
  return obstacles_cost(obstacles, room, 1) < 1;
}

void settle_title(const SceneFrame *wish, bool edges_pass_behind, Obstacles *obstacles,
                  Frame *frame) {
  Box title = box_around(frame->label.centre, wish->label);
  double farthest = SHORT_STEP + (wish->label_side ? 0 : MIDDLE_STEP * box_size(frame->box).width);
  if (!edges_pass_behind) farthest = INFINITY;
  double least = clamp(frame->box.low.x + FROM_CORNER - title.low.x, -farthest, 0);
  double most = clamp(frame->box.high.x - FROM_CORNER - title.high.x, 0, farthest);
  double step = max_double(SMALLEST_STEP, (most - least) / MOST_STEPS);
  for (int i = 0; (i - 1) * step < max_double(most, -least); i++)
    for (int direction = -1; direction <= 1; direction += 2) {
      double by = clamp(direction * i * step, least, most);
      if (!is_clear(obstacles, title, by)) continue;
      frame->label.centre.x += by;
      return;
    }
  frame->covering_title = wish->label;
}

/* By cluster, to be freed: whether an edge that ends in it cannot pass behind a title. */
static bool *find_unbroken(const Scene *scene) {
  const Clusters *clusters = &scene->clusters;
  bool *unbroken = NEW(bool, clusters->count);
  for (const SceneEdge *edge = scene->edges; edge < scene->edges + scene->edge_count; edge++)
    for (End end = END_TAIL; end <= END_HEAD && !edge->invisible && edge->unbroken; end++) {
      int other = clusters->of_node[edge->ends[!end].node];
      for (int c = clusters->of_node[edge->ends[end].node]; !cluster_holds(clusters, c, other);
           c = clusters->parent[c])
        unbroken[c] = true;
    }
  return unbroken;
}

void settle_titles(const Scene *scene, Obstacles *obstacles, Drawing *drawing) {
  bool *unbroken = NULL;
  for (int c = 1; c < drawing->frame_count; c++) {
    Frame *frame = &drawing->frames[c];
    if (!frame->label.placed) continue;
    if (!box_is_empty(frame->box)) {
      if (!unbroken) unbroken = find_unbroken(scene);
      settle_title(&scene->frames[c], !unbroken[c], obstacles, frame);
    }
    obstacles_add_box(obstacles, box_around(frame->label.centre, scene->frames[c].label));
  }
  free(unbroken);
}
