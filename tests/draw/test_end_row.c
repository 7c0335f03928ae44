/* Spreading ends along a line. */
#include "base/random.h"
#include "draw/common/ends.h"
#include "support/suite.h"

START_TEST(a_crowd_parts_evenly_and_shrinks_to_fit) {
  for (int half = 20; half >= 4; half -= 16) {
    EndRow row = {0};
    for (int i = 0; i < 3; i++) end_row_add(&row, (EndSlot){0, 1, -half, half, .apart = 10});
    end_row_spread(&row);
    ck_assert_double_eq_tol(row.slots[1].at, 0, 1e-9);
    ck_assert_double_eq_tol(row.slots[2].at, min_int(half, 10), half == 20 ? 1e-9 : 1.6);
    end_row_free(&row);
  }
}
END_TEST

START_TEST(bounds_order_and_least_distances_always_hold) {
  EndRow row = {0};
  for (int seed = 0; seed < 500; seed++) {
    Random random = random_seeded(seed, 0);
    row.count = 0;
    /* Built round positions that are feasible. */
    for (int i = 0, x = 0; i <= seed % 12; i++) {
      int step = random_below(&random, 8);
      x += step;
      end_row_add(&row, (EndSlot){random_below(&random, 60), 1 + random_below(&random, 5),
                                  x - random_below(&random, 20), x + random_below(&random, 20),
                                  random_below(&random, 30), .least_apart = step / 2.0});
    }
    end_row_spread(&row);
    for (const EndSlot *slot = row.slots; slot < row.slots + row.count; slot++) {
      ck_assert(slot->low - 1e-5 <= slot->at && slot->at <= slot->high + 1e-5);
      ck_assert(slot->apart >= slot->least_apart);
      if (slot > row.slots) ck_assert_double_ge(slot->at - slot[-1].at, slot->apart - 1e-5);
    }
  }
  end_row_free(&row);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, a_crowd_parts_evenly_and_shrinks_to_fit);
  tcase_add_test(tests, bounds_order_and_least_distances_always_hold);
}
