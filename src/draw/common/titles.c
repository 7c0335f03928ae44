#include "draw/common/titles.h"

#define FROM_EDGES 3.0
#define FROM_CORNER 6.0
#define SMALLEST_STEP 2.0
enum { MOST_STEPS = 400 };

static bool is_clear(Obstacles *obstacles, double from, double to, Box title) {
  return obstacles_cost(obstacles,
                        (Box){{from - FROM_EDGES, title.low.y}, {to + FROM_EDGES, title.high.y}},
                        1) < 1;
}

/* How much of the title would fit from this corner on. */
static double free_length(Obstacles *obstacles, double corner, int direction, Box title) {
  double fits = 0, too_long = box_size(title).width;
  while (too_long - fits > 1) {
    double middle = (fits + too_long) / 2, end = corner + direction * middle;
    *(is_clear(obstacles, min_double(corner, end), max_double(corner, end), title) ? &fits
                                                                                   : &too_long) =
        middle;
  }
  return fits;
}

void slide_title(const SceneFrame *wish, Obstacles *obstacles, Frame *frame) {
  Box title = box_around(frame->label.centre, wish->label);
  double left = frame->box.low.x + FROM_CORNER, right = frame->box.high.x - FROM_CORNER;
  double least = min_double(0, left - title.low.x), most = max_double(0, right - title.high.x);
  double step = max_double(SMALLEST_STEP, (most - least) / MOST_STEPS);
  for (int i = 0; (i - 1) * step < max_double(most, -least); i++)
    for (int direction = -1; direction <= 1; direction += 2) {
      double by = clamp(direction * i * step, least, most);
      if (!is_clear(obstacles, title.low.x + by, title.high.x + by, title)) continue;
      frame->label.centre.x += by;
      return;
    }
  double on_left = free_length(obstacles, left, 1, title),
         on_right = free_length(obstacles, right, -1, title);
  bool goes_right = wish->label_side ? wish->label_side > 0 : on_right > on_left + SMALLEST_STEP;
  frame->lacks[goes_right] = wish->label.width - (goes_right ? on_right : on_left) + SMALLEST_STEP;
}

void slide_titles(const Scene *scene, Obstacles *obstacles, Drawing *drawing) {
  for (int c = 1; c < drawing->frame_count; c++) {
    Frame *frame = &drawing->frames[c];
    if (!frame->label.placed) continue;
    if (!box_is_empty(frame->box)) slide_title(&scene->frames[c], obstacles, frame);
    Box box = box_around(frame->label.centre, scene->frames[c].label);
    obstacles_add(obstacles, OBSTACLE_BOX, box.low, box.high);
    drawing->crowded_count += frame->lacks[0] + frame->lacks[1] > 0;
  }
}
