#include "draw/common/skyline.h"

#include "base/memory.h"
#include "base/numbers.h"

Skyline skyline_new(int count) {
  int leaves = 1;
  while (leaves < count) leaves *= 2;
  return (Skyline){count, leaves, NEW(double, 2 * leaves), NEW(double, 2 * leaves)};
}

void skyline_free(Skyline *skyline) {
  free(skyline->whole);
  free(skyline->highest);
}

static void raise_to(double *height, double least) { *height = max_double(*height, least); }

/* Two runs meet exactly when one holds the other's first slot, so `highest` need only be kept above
 * first slots, and `whole` only be read above them. */
static void raise_run(Skyline *skyline, int first, int end, double height) {
  for (int at = first + skyline->leaves; at > 0; at /= 2) raise_to(&skyline->highest[at], height);
  for (first += skyline->leaves, end += skyline->leaves; first < end; first /= 2, end /= 2) {
    if (first % 2) raise_to(&skyline->whole[first++], height);
    if (end % 2) raise_to(&skyline->whole[--end], height);
  }
}

static double height_of_run(const Skyline *skyline, int first, int end) {
  double height = 0;
  for (int at = first + skyline->leaves; at > 0; at /= 2) raise_to(&height, skyline->whole[at]);
  for (first += skyline->leaves, end += skyline->leaves; first < end; first /= 2, end /= 2) {
    if (first % 2) raise_to(&height, skyline->highest[first++]);
    if (end % 2) raise_to(&height, skyline->highest[--end]);
  }
  return height;
}

void skyline_raise(Skyline *skyline, int first, int last, double height) {
  raise_run(skyline, first, min_int(last + 1, skyline->count), height);
  if (last >= skyline->count) raise_run(skyline, 0, last + 1 - skyline->count, height);
}

double skyline_height(const Skyline *skyline, int first, int last) {
  double height = height_of_run(skyline, first, min_int(last + 1, skyline->count));
  if (last >= skyline->count)
    raise_to(&height, height_of_run(skyline, 0, last + 1 - skyline->count));
  return height;
}
