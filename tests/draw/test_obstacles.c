/* The grid of obstacles, against a look at every one of them. */
#include "base/random.h"
#include "draw/common/obstacles.h"
#include "support/suite.h"

enum { COUNT = 60, STEPS = 1500 };
#define MARGIN 3.0

/* Some lie outside the grid's area. */
static Point any_point(Random *random) {
  double x = random_below(random, 50000), y = random_below(random, 50000);
  return (Point){x / 100 - 50, y / 100 - 50};
}

/* By small steps along the line. */
static bool enters(const Obstacle *shape, Point from, Point to, double margin) {
  Box box = box_grown((Box){shape->a, shape->b}, margin);
  for (int i = 0; i <= STEPS; i++) {
    Point at = point_between(from, to, (double)i / STEPS);
    if (shape->kind == OBSTACLE_BOX
            ? box_contains(box, at)
            : outline_contains(&(Outline){.size = box_size(box)}, point_sub(at, box_centre(box))))
      return true;
  }
  return false;
}

START_TEST(a_line_meets_what_lies_on_it) {
  Random random = random_seeded(1, 0);
  Obstacles obstacles = obstacles_new((Box){{0, 0}, {400, 400}});
  for (int i = 0; i < COUNT; i++) {
    ObstacleKind kind = (ObstacleKind)(i % 3);
    Point a = any_point(&random);
    obstacles_add(&obstacles, kind, i % 2 ? i : NO_OWNER, a,
                  kind == OBSTACLE_LINE ? any_point(&random) : point_add(a, (Point){54, 36}));
  }
  IntList found = {0};
  int total = 0;
  for (int query = 0; query < 40; query++) {
    Point from = any_point(&random), to = any_point(&random);
    obstacles_met(&obstacles, from, to, MARGIN, &found);
    int times[COUNT] = {0};
    for (int k = 0; k < found.count; k++) times[found.items[k]]++;
    for (int i = 0; i < COUNT; i++) {
      const Obstacle *own = &obstacles.items[i];
      double margin = own->owner == NO_OWNER ? 0 : MARGIN;
      if (own->kind == OBSTACLE_LINE) {
        ck_assert_int_eq(times[i], lines_cross(from, to, own->a, own->b, NULL));
      } else {
        ck_assert_int_ge(times[i], enters(own, from, to, margin));
        ck_assert_int_le(times[i], enters(own, from, to, margin + 1));
      }
    }
    total += found.count;
  }
  ck_assert_int_gt(total, 100);
  free(found.items);
  obstacles_free(&obstacles);
}
END_TEST

void add_tests(TCase *tests) { tcase_add_test(tests, a_line_meets_what_lies_on_it); }
