#include "coord/radial/radii.h"

#include "base/memory.h"
#include "base/numbers.h"

/* Seen over the sum of the least steps, the radii follow the upper hull of the least radii. */
static void fill_in_proportion(int count, const double *along, double *radius) {
  int *hull = NEW(int, count), size = 0;
  for (int i = 0; i < count; i++) {
    for (; size > 1; size--) {
      int a = hull[size - 2], b = hull[size - 1];
      if ((radius[b] - radius[a]) * (along[i] - along[a]) >
          (radius[i] - radius[a]) * (along[b] - along[a]))
        break;
    }
    hull[size++] = i;
  }
  for (int k = 1; k < size; k++)
    for (int a = hull[k - 1], b = hull[k], i = a + 1; i < b; i++)
      radius[i] =
          radius[a] + (radius[b] - radius[a]) * (along[i] - along[a]) / (along[b] - along[a]);
  free(hull);
}

void choose_radii(int count, const double *least, const double *step, bool equal_steps,
                  double *radius) {
  if (count == 0) return;
  double *along = NEW(double, count), widest = 0;
  radius[0] = least[0];
  for (int i = 1; i < count; i++) {
    along[i] = along[i - 1] + step[i];
    radius[i] = max_double(least[i], radius[i - 1] + step[i]);
    widest = max_double(widest, max_double(step[i], (least[i] - least[0]) / i));
  }
  for (int i = 1; i < count && equal_steps; i++) radius[i] = radius[0] + i * widest;
  if (!equal_steps) fill_in_proportion(count, along, radius);
  free(along);
}
