#include "draw/radial/spring.h"

#include "base/numbers.h"

#define BEND_LENGTH 30.0 /* in points: how far a corner is rounded */
#define HOLD_LENGTH 2.5  /* the shorter, the harder the corridor's walls */
#define END_HOLD 1e9
enum { MOST_SOLVES = 8 };

/* Adds weight * (the sum of factor[i] * angle[i])^2 to the energy. */
static void add_square(SpringPoint *points, const double *factor, int count, double weight) {
  for (int i = 0; i < count; i++)
    for (int j = i; j < count; j++) points[i].stiffness[j - i] += weight * factor[i] * factor[j];
}

static void set_equations(SpringPoint *points, const double *radius, int count) {
  for (int i = 0; i < count; i++) {
    bool is_end = i == count - 1 || (i == 0 && radius[0] > 0);
    double step = i ? radius[i] - radius[i - 1] : radius[1] - radius[0];
    double hold = is_end ? END_HOLD : points[i].held ? step / (HOLD_LENGTH * HOLD_LENGTH) : 0;
    points[i].band[0] = points[i].stiffness[0] + hold * radius[i];
    points[i].band[1] = points[i].stiffness[1];
    points[i].band[2] = points[i].stiffness[2];
    points[i].load = hold * radius[i] * (is_end ? points[i].angle : points[i].hold);
  }
}

static void set_stiffness(SpringPoint *points, const double *radius, int count) {
  for (int i = 0; i < count; i++)
    points[i].stiffness[0] = points[i].stiffness[1] = points[i].stiffness[2] = 0;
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

/* Gaussian elimination in the symmetric band. The solution replaces the loads. What each row does to
 * the next two is carried along, so that no step waits for memory. */
static void solve_equations(SpringPoint *points, int count) {
  double pivots[2] = {0, 0}, loads[2] = {0, 0}, beside = 0;
  for (SpringPoint *row = points; row < points + count; row++) {
    double inverse = 1 / (row->band[0] - pivots[0]), load = row->load - loads[0];
    double near = row->band[1] - beside, far = row->band[2];
    row->band[1] = near * inverse;
    row->band[2] = far * inverse;
    row->load = load * inverse;
    pivots[0] = pivots[1] + near * row->band[1];
    pivots[1] = far * row->band[2];
    loads[0] = loads[1] + near * row->load;
    loads[1] = far * row->load;
    beside = near * row->band[2];
  }
  double next = 0, after_next = 0;
  for (int i = count - 1; i >= 0; i--) {
    points[i].load -= points[i].band[2] * after_next + points[i].band[1] * next;
    after_next = next;
    next = points[i].load;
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
  set_stiffness(points, radius, count);
  for (int i = 0; i < MOST_SOLVES && (update_holds(points, count) || i == 0); i++) {
    set_equations(points, radius, count);
    solve_equations(points, count);
    for (int k = 1; k < count - 1; k++) points[k].angle = points[k].load;
  }
}
