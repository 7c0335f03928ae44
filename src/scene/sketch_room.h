/* What the search for a relaxed ring must know of the way in which loops and ends are drawn. */
#ifndef SUGI_SCENE_SKETCH_ROOM_H
#define SUGI_SCENE_SKETCH_ROOM_H

#include "base/sort.h"
#include "scene/scene.h"

enum { SKETCH_DIRECTIONS = 16 };

static inline Point sketch_direction(int number) {
  return point_polar(1, 2 * M_PI * number / SKETCH_DIRECTIONS);
}

typedef struct {
  Groups loops;
  Box (*loop_boxes)[SKETCH_DIRECTIONS][2]; /* by node: round its loops, and round their labels */
  double broadest_end;
} SketchRoom;

/* The visible length that an edge in this direction needs for its arrows and labels. A label may
 * stand out a little beyond its ends. */
static inline double length_for_labels(const SceneEdge *edge, Point along) {
  const double shaft = 14, label_share = 0.7;
  double needed = shaft + edge->ends[END_TAIL].arrow + edge->ends[END_HEAD].arrow;
  for (int kind = 0; kind < LABEL_KINDS; kind++)
    needed += label_share * 2 * size_reach(edge->labels[kind], along);
  return needed;
}

#endif
