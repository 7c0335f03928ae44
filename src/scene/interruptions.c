#include "scene/interruptions.h"

#include "base/memory.h"

#define SAMPLE_STEP 0.5 /* in points of the control polygon */
#define MOST_SAMPLES 20000.0
#define LEAST_END 0.005 /* of a piece */

static void add_bound(ShownRanges *shown, double t) {
  RESERVE(double, shown->bounds, shown->capacity, shown->count + 1);
  shown->bounds[shown->count++] = t;
}

static void follow_piece(const Curve *curve, int piece, const Box *boxes, const IntList *near,
                         ShownRanges *shown) {
  const Point *p = curve->points + 3 * piece;
  double length =
      point_distance(p[0], p[1]) + point_distance(p[1], p[2]) + point_distance(p[2], p[3]);
  int samples = near->count ? (int)clamp(length / SAMPLE_STEP, 1, MOST_SAMPLES) : 1;
  for (int i = 0; i < samples; i++) {
    double t = piece + (double)i / samples;
    Point at = curve_at(curve, t);
    bool hidden = false;
    for (int k = 0; k < near->count; k++) hidden |= box_contains(boxes[near->items[k]], at);
    if (hidden == shown->count % 2)
      add_bound(shown, clamp(t, LEAST_END, curve_pieces(curve) - LEAST_END));
  }
}

void find_shown_ranges(const Curve *curve, const Box *boxes, int box_count, ShownRanges *shown) {
  shown->count = 0;
  add_bound(shown, 0);
  IntList near = {0};
  for (int piece = 0; piece < curve_pieces(curve) && box_count > 0; piece++) {
    Box hull = EMPTY_BOX;
    for (int i = 0; i <= 3; i++) hull = box_with(hull, curve->points[3 * piece + i]);
    near.count = 0;
    for (int b = 0; b < box_count; b++)
      if (boxes_meet(box_grown(hull, 1), boxes[b])) int_list_push(&near, b);
    follow_piece(curve, piece, boxes, &near, shown);
  }
  if (shown->count % 2 == 0) add_bound(shown, curve_pieces(curve) - LEAST_END);
  add_bound(shown, curve_pieces(curve));
  free(near.items);
}
