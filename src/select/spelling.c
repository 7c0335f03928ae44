#include "select/spelling.h"

#include "base/numbers.h"

#include <ctype.h>
#include <stdlib.h>

enum { MOST_TYPED = 64 };

int64_t spelling_distance(const char *typed, const char *name) {
  int letters[MOST_TYPED], length = 0;
  for (; *typed && length < MOST_TYPED; typed++)
    if (*typed != '*') letters[length++] = tolower((unsigned char)*typed);
  /* The last three columns of the table of edit distances. A match may start anywhere. */
  int columns[3][MOST_TYPED + 1] = {{0}}, fewest = length;
  for (int i = 0; i <= length; i++) columns[0][i] = i;
  int64_t at = 0;
  for (int previous = 0; name[at]; at++) {
    const int *last = columns[at % 3], *before_last = columns[(at + 2) % 3];
    int *slips = columns[(at + 1) % 3], letter = tolower((unsigned char)name[at]);
    for (int i = 1; i <= length; i++) {
      slips[i] =
          min_int(min_int(slips[i - 1], last[i]) + 1, last[i - 1] + (letters[i - 1] != letter));
      if (i > 1 && letters[i - 1] == previous && letters[i - 2] == letter)
        slips[i] = min_int(slips[i], before_last[i - 2] + 1);
    }
    fewest = min_int(fewest, slips[length]);
    previous = letter;
  }
  return ((int64_t)fewest << 32) + llabs(at - length);
}
