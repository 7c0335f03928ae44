#include "dot/measuring/arrows.h"

#include "dot/values.h"

#include <string.h>

enum { MOST_SHAPES = 4 };
#define NORMAL_LENGTH 10.0

/* Lengths as shares of the normal arrow's. An old name that stands for two shapes counts both. */
static const struct {
  const char *name;
  double length;
} SHAPES[] = {{"invempty", 1}, {"halfopen", 1},  {"ediamond", 1.2}, {"open", 1},
              {"empty", 1},    {"normal", 1},    {"crow", 1},       {"tee", 0.5},
              {"box", 1},      {"diamond", 1.2}, {"dot", 0.8},      {"none", 0.5},
              {"inv", 1},      {"vee", 1},       {"curve", 1},      {"icurve", 1}};

/* Takes one shape, with the letters that make it open or halve it, from the front of *name. */
static double take_shape(const char **name) {
  for (const char *at = *name; *at; at++) {
    for (int i = 0; i < COUNT_OF(SHAPES); i++) {
      if (strncmp(at, SHAPES[i].name, strlen(SHAPES[i].name)) != 0) continue;
      *name = at + strlen(SHAPES[i].name);
      return SHAPES[i].length;
    }
    if (!strchr("olr", *at)) break;
  }
  return 0;
}

static bool points_at(const Document *document, int edge, End end) {
  const char *direction = attribute_text(document, KIND_EDGE, edge, "dir");
  if (strcmp(direction, "both") == 0) return true;
  if (strcmp(direction, "none") == 0) return false;
  if (strcmp(direction, "back") == 0) return end == END_TAIL;
  return end == END_HEAD && (document->directed || strcmp(direction, "forward") == 0);
}

double arrow_length(const Document *document, int edge, End end) {
  if (!points_at(document, edge, end)) return 0;
  const char *name = value_text(
      document_get(document, KIND_EDGE, edge, end == END_HEAD ? "arrowhead" : "arrowtail"));
  if (strcmp(name, "none") == 0) return 0;
  double length = 0;
  for (int i = 0; i < MOST_SHAPES; i++) length += take_shape(&name);
  double size = attribute_number(document, KIND_EDGE, edge, "arrowsize", 1, -1000, 1000);
  return NORMAL_LENGTH * (length > 0 ? length : 1) * max_double(size, 0);
}
