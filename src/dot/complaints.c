#include "dot/complaints.h"

#include <cgraph.h>
#include <stdlib.h>

static agerrlevel_t shown_level;

/* A function given to agseterrf would be simpler, but 2.42 crashes as it passes it 1 KB. */
void complaints_hold(void) {
  agerrlevel_t before = agseterr(AGMAX);
  if (before != AGMAX) shown_level = before;
  agreseterrors();
  agerr(AGWARN, " "); /* so that the last one is never an old one */
}

bool complaints_take(Text *last) {
  char *said = aglasterr();
  text_clear(last);
  if (said) text_add(last, said + (*said == ' '));
  free(said);
  agseterr(shown_level);
  return agreseterrors() >= AGERR;
}
