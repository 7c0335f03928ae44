#include "draw/radial/spring.h"

#include "base/numbers.h"

#define BEND_LENGTH 30.0 /* in points: how far a corner is rounded */
#define HOLD_LENGTH 2.5  /* the shorter, the harder the corridor's walls */
#define END_HOLD 1e9
enum { MOST_SOLVES = 8 };

/* Adds weight * (the sum of factor[i] * angle[i])^2 to the energy. */
static void add_square(SpringPoint *points, const double *factor, int count, double weight) {
  for (int i = 0; i < count; i++)
    for (int j = i; j < count; j++) points[i].band[j - i] += weight * factor[i] * factor[j];
}

static void set_equations(SpringPoint *points, const double *radius, int count) {
  for (int i = 0; i < count; i++) {
    bool is_end = i == count - 1 || (i == 0 && radius[0] > 0);
    double step = i ? radius[i] - radius[i - 1] : radius[1] - radius[0];
    double hold = is_end ? END_HOLD : points[i].held ? step / (HOLD_LENGTH * HOLD_LENGTH) : 0;
    points[i].band[0] = hold * radius[i];
    points[i].band[1] = points[i].band[2] = 0;
    points[i].load = points[i].band[0] * (is_end ? points[i].angle : points[i].hold);
  }
  for (int i = 1; i < count; i++) {
    double step = radius[i] - radius[i - 1], middle = radius[i] - step / 2;
    add_square(points + i - 1, (double[]){-1, 1}, 2, middle / step);
    if (i == count - 1) break;
    /* The change in the tangent of its pitch, which a logarithmic spiral keeps. */
    double next = radius[i + 1] - radius[i], before = middle / step;
    double after = (radius[i] + next / 2) / next;
    add_square(points + i - 1, (double[]){before, -before - after, after}, 3,
               BEND_LENGTH * BEND_LENGTH / (radius[i] * step));
  }
}

/* Gaussian elimination in the symmetric band. The solution replaces the loads. */
static void solve_equations(SpringPoint *points, int count) {
  for (int i = 0; i < count; i++)
    for (int j = 1; j < 3 && i + j < count; j++) {
      double factor = points[i].band[j] / points[i].band[0];
      for (int k = j; k < 3; k++) points[i + j].band[k - j] -= factor * points[i].band[k];
      points[i + j].load -= factor * points[i].load;
    }
  for (int i = count - 1; i >= 0; i--) {
    for (int j = 1; j < 3 && i + j < count; j++)
      points[i].load -= points[i].band[j] * points[i + j].load;
    points[i].load /= points[i].band[0];
  }
}

/* Holds the points that are outside the corridor. Returns whether that changes anything. */
static bool update_holds(SpringPoint *points, int count) {
  bool changed = false;
  for (SpringPoint *point = points + 1; point < points + count - 1; point++) {
    double hold = clamp(point->angle, point->low, point->high);
    bool held = hold != point->angle || point->low == point->high;
    changed |= held != point->held || (held && hold != point->hold);
    point->held = held;
    point->hold = hold;
  }
  return changed;
}

void settle_spring(SpringPoint *points, const double *radius, int count) {
  points[0].held = false;
  points[0].hold = 0;
  for (int i = 0; i < MOST_SOLVES && (update_holds(points, count) || i == 0); i++) {
    set_equations(points, radius, count);
    solve_equations(points, count);
    for (int k = 1; k < count - 1; k++) points[k].angle = points[k].load;
  }
}
