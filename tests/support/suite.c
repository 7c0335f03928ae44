#include "support/suite.h"

#undef _mark_point

void mark_early_point(const char *file, int line) {
  enum { MOST_MARKS = 500 };
  static int marks;
  if (marks++ < MOST_MARKS) _mark_point(file, line);
}
