#include "dot/complaints.h"

#include <cgraph.h>
#include <stdlib.h>
#include <string.h>

static agerrlevel_t shown_level;
static int passed_on;

/* A function given to agseterrf would be simpler, but 2.42 crashes as it passes it 1 KB. */
void complaints_hold(void) {
  agerrlevel_t before = agseterr(AGMAX);
  if (before != AGMAX) shown_level = before;
  agreseterrors();
  /* A blank covers an old complaint. Without need it would cost 2.42 a temporary file. */
  char *old = aglasterr();
  if (old) agerr(AGWARN, " ");
  free(old);
}

bool complaints_take(Text *last) {
  char *said = aglasterr();
  text_clear(last);
  if (said) text_add(last, said + (*said == ' '));
  free(said);
  agseterr(shown_level);
  return agreseterrors() >= AGERR;
}

void complaints_pass_on(const char *subject, const Text *complaint, bool is_error) {
  enum { LONGEST = 200 };
  const char *place = strstr(text_string(complaint), " in label of node ");
  size_t length = place ? (size_t)(place - complaint->bytes) : complaint->length;
  if (length == 0 || passed_on == MOST_COMPLAINTS) return;
  passed_on++;
  (is_error ? mishap : warning)("%s: %.*s%s", subject, (int)(length > LONGEST ? LONGEST : length),
                                complaint->bytes, length > LONGEST ? "..." : "");
}

int complaints_passed_on(void) { return passed_on; }
void complaints_forget(void) { passed_on = 0; }
