#include "draw/radial/guides.h"

#include "draw/common/obstacles.h"

#define CAPTION_MARGIN 3.0
enum { DIRECTIONS = 180 };

static bool is_clear(const RadialPlan *plan, Obstacles *obstacles, int level, double angle) {
  Box box =
      box_around(radial_caption_at(plan, level, angle), caption_size(plan->rings[level].caption));
  return obstacles_cost(obstacles, box_grown(box, CAPTION_MARGIN - 1), 1) == 0;
}

/* The i-th nearest to `angle`, on either side. */
static double direction_near(double angle, int i) {
  int steps = (i + 1) / 2;
  return angle + (i % 2 ? steps : -steps) * FULL_TURN / DIRECTIONS;
}

/* Where the most captions fit; of equals, the nearest to the top. */
static double common_direction(const RadialPlan *plan, Obstacles *obstacles) {
  int best = 0, fewest = plan->graph->level_count + 1;
  for (int i = 0; i < DIRECTIONS && fewest > 0; i++) {
    int blocked = 0;
    for (int level = 0; level < plan->graph->level_count && blocked < fewest; level++)
      blocked +=
          plan->rings[level].caption && !is_clear(plan, obstacles, level, direction_near(TOP, i));
    if (blocked >= fewest) continue;
    fewest = blocked;
    best = i;
  }
  return direction_near(TOP, best);
}

/* Not a number when there is none. */
static double clear_direction(const RadialPlan *plan, Obstacles *obstacles, int level,
                              double near) {
  for (int i = 0; i < DIRECTIONS; i++)
    if (is_clear(plan, obstacles, level, direction_near(near, i))) return direction_near(near, i);
  return plan->rings[level].crowded ? radial_caption_opening(plan, level) : NAN;
}

/* Returns the angle that the caption takes of its circle, on each side. */
static double add_caption(const RadialPlan *plan, Obstacles *obstacles, int level, double angle,
                          Drawing *drawing) {
  const char *caption = plan->rings[level].caption;
  Point centre = radial_caption_at(plan, level, angle);
  Size size = caption_size(caption);
  drawing_add_caption(drawing, caption, centre);
  Box box = box_around(centre, size);
  obstacles_add_box(obstacles, box);
  double along = min_double(size.width / 2 / max_double(fabs(sin(angle)), 1e-9),
                            size.height / 2 / max_double(fabs(cos(angle)), 1e-9));
  return (along + CAPTION_MARGIN) / point_length(centre);
}

bool radial_draw_guides(RadialPlan *plan, Drawing *drawing) {
  bool any_caption = false, all_clear = true;
  for (int level = 0; level < plan->graph->level_count; level++)
    any_caption |= plan->rings[level].caption != NULL;
  Obstacles obstacles =
      any_caption ? obstacles_of_drawing(plan->scene, drawing, true) : (Obstacles){0};
  double common = any_caption ? common_direction(plan, &obstacles) : 0;
  for (int level = 0; level < plan->graph->level_count; level++) {
    Ring *ring = &plan->rings[level];
    double angle = ring->caption ? clear_direction(plan, &obstacles, level, common) : 0;
    if (isnan(angle)) {
      ring->crowded = true;
      all_clear = false;
      continue;
    }
    double left_out = ring->caption ? add_caption(plan, &obstacles, level, angle, drawing) : 0;
    if (!ring->holds_labels && !is_centre(plan->graph, level))
      curve_spiral(drawing_add_guide(drawing), (Point){0, 0}, plan->radius[level], angle + left_out,
                   plan->radius[level], angle + FULL_TURN - left_out);
  }
  obstacles_free(&obstacles);
  return all_clear;
}
