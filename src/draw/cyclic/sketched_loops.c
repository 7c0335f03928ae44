#include "draw/cyclic/sketched_loops.h"

#include "draw/common/ends.h"
#include "draw/common/loops.h"

/* A label that stands off from its loop needs other edges to stay as far away. */
static Box claimed_box(const Curve *loop, Box label) {
  enum { SAMPLES = 16 };
  double least = INFINITY;
  for (int i = 0; i <= SAMPLES; i++) {
    Point p = curve_at(loop, (double)i * curve_pieces(loop) / SAMPLES);
    Point nearest = {clamp(p.x, label.low.x, label.high.x), clamp(p.y, label.low.y, label.high.y)};
    least = min_double(least, point_distance(p, nearest));
  }
  return box_grown(label, least);
}

static void measure_loops(const Scene *scene, SketchRoom *room, int node, Drawing *scratch) {
  for (int d = 0; d < SKETCH_DIRECTIONS; d++) {
    Box *boxes = room->loop_boxes[node][d];
    boxes[0] = boxes[1] = EMPTY_BOX;
    if (group_size(&room->loops, node) == 0) continue;
    loops_draw(scene, &room->loops, node, sketch_direction(d), scratch);
    for (int k = room->loops.start[node]; k < room->loops.start[node + 1]; k++) {
      int e = room->loops.items[k];
      const Route *route = &scratch->routes[e];
      Box label = box_around(route->labels[LABEL_MAIN].centre, scene->edges[e].labels[LABEL_MAIN]);
      boxes[0] = box_union(boxes[0], curve_bounds(&route->curve));
      if (route->labels[LABEL_MAIN].placed)
        boxes[1] = box_union(boxes[1], claimed_box(&route->curve, label));
    }
  }
}

SketchRoom sketch_room_new(const Scene *scene) {
  SketchRoom room = {loops_by_node(scene),
                     .loop_boxes = memory_zeroed(scene->node_count, sizeof *room.loop_boxes)};
  Drawing scratch = drawing_new(scene);
  for (int v = 0; v < scene->node_count; v++) measure_loops(scene, &room, v, &scratch);
  drawing_free(&scratch);
  for (int end = 0; end < 2 * scene->edge_count; end++)
    room.broadest_end =
        max_double(room.broadest_end, end_breadth(&scene->edges[end / 2], (End)(end % 2)));
  return room;
}

void sketch_room_free(SketchRoom *room) {
  groups_free(&room->loops);
  free(room->loop_boxes);
}

void draw_sketched_loops(const Scene *scene, const SketchRoom *room, const SketchRecord *record,
                         Drawing *drawing) {
  for (int v = 0; v < scene->node_count; v++) {
    double direction =
        clamp(record->items[v].numbers[RECORD_LOOP_DIRECTION], 0, SKETCH_DIRECTIONS - 1);
    loops_draw(scene, &room->loops, v, sketch_direction((int)direction), drawing);
  }
}
