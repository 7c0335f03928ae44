#include "dot/level_ranges.h"

#include "base/numbers.h"
#include "base/text.h"
#include "dot/values.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { MOST_DIGITS = 17, NUMBER_ROOM = 32, CAPTION_ROOM = 2 * NUMBER_ROOM + 8 };

/* Whole numbers stay whole: a degree of 1234 is not 1.23e+03. */
static double print_rounded(char *text, double value, int digits) {
  bool long_whole = fabs(value) >= 1 && fabs(value) < 1e15;
  int before_point = long_whole ? 1 + (int)log10(fabs(value) + 0.5) : 0;
  snprintf(text, NUMBER_ROOM, "%.*g", min_int(max_int(digits, before_point), MOST_DIGITS), value);
  return strtod(text, NULL);
}

static int digits_needed(int level_count, const double *low, const double *high, int digits) {
  char text[NUMBER_ROOM];
  for (int i = 1; i < level_count; i++)
    while (digits < MOST_DIGITS &&
           print_rounded(text, low[i - 1], digits) == print_rounded(text, high[i], digits))
      digits++;
  return digits;
}

void write_level_ranges(Document *document, int level_count, const int *level, const double *value,
                        int digits) {
  if (level_count == 0) return;
  double *low = NEW(double, level_count), *high = NEW(double, level_count);
  for (int v = 0; v < document->graph.node_count; v++) low[level[v]] = high[level[v]] = value[v];
  for (int v = 0; v < document->graph.node_count; v++) {
    low[level[v]] = min_double(low[level[v]], value[v]);
    high[level[v]] = max_double(high[level[v]], value[v]);
  }
  digits = digits_needed(level_count, low, high, digits);
  Text list = {0};
  for (int i = 0; i < level_count; i++) {
    char from[NUMBER_ROOM], to[NUMBER_ROOM];
    print_rounded(from, low[i], digits);
    print_rounded(to, high[i], digits);
    text_add_format(&list, "%s%s:%s", i ? " " : "", from, to);
  }
  document_set_everywhere(document, "sugi_ranges", text_string(&list));
  text_free(&list);
  free(low);
  free(high);
}

/* The length of the finite number that starts the text and is followed by one of `ends`, or 0. */
static int number_length(const char *text, const char *ends) {
  char *end;
  double value = strtod(text, &end);
  bool valid = isfinite(value) && strchr(ends, *end) && end - text < NUMBER_ROOM;
  return valid ? (int)(end - text) : 0;
}

/* Returns the text after the range, or NULL when there is no range. */
static const char *read_caption(const char *low, char *caption) {
  int low_length = number_length(low, ":");
  if (low_length == 0 || !low[low_length]) return NULL;
  const char *high = low + low_length + 1;
  int high_length = number_length(high, " \t\n");
  if (high_length == 0) return NULL;
  if (strtod(low, NULL) == strtod(high, NULL))
    snprintf(caption, CAPTION_ROOM, "%.*s", low_length, low);
  else
    snprintf(caption, CAPTION_ROOM, "%.*s to %.*s", low_length, low, high_length, high);
  return high + high_length + strspn(high + high_length, " \t\n");
}

char **read_level_captions(const Document *document, int level_count) {
  const char *at = graph_text(document, 0, "sugi_ranges");
  at += strspn(at, " \t\n");
  if (!*at) return NULL;
  char **captions = (char **)memory_zeroed(level_count, sizeof(char *) + CAPTION_ROOM);
  for (int i = 0; i < level_count && at; i++) {
    captions[i] = (char *)(captions + level_count) + (size_t)i * CAPTION_ROOM;
    at = read_caption(at, captions[i]);
  }
  if (at && !*at) return captions;
  warning("sugi_ranges does not hold LOW:HIGH for each of the %d levels; ignored", level_count);
  free((void *)captions);
  return NULL;
}
