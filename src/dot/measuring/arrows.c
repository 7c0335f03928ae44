#include "dot/measuring/arrows.h"

#include "dot/values.h"

#include <string.h>

enum { MOST_SHAPES = 4 };
#define NORMAL_LENGTH 10.0

#define THICKEST_PLAIN_PEN 4.0 /* beyond it, the renderer widens arrowheads with the pen */

/* Widths and lengths as shares of the normal arrow's length. An old name that stands for two shapes
 * counts both. */
static const struct {
  const char *name;
  Size size;
} SHAPES[] = {
    {"invempty", {0.7, 1}}, {"halfopen", {0.9, 1}},  {"ediamond", {0.8, 1.2}}, {"open", {0.9, 1}},
    {"empty", {0.7, 1}},    {"normal", {0.7, 1}},    {"crow", {0.9, 1}},       {"tee", {1, 0.5}},
    {"box", {0.8, 1}},      {"diamond", {0.8, 1.2}}, {"dot", {0.8, 0.8}},      {"none", {0, 0.5}},
    {"inv", {0.7, 1}},      {"vee", {0.9, 1}},       {"curve", {1, 1}},        {"icurve", {1, 1}}};
#define NORMAL_SHAPE ((Size){0.7, 1})

/* Takes one shape, with the letters that make it open or halve it, from the front of *name. */
static Size take_shape(const char **name) {
  for (const char *at = *name; *at; at++) {
    for (int i = 0; i < COUNT_OF(SHAPES); i++) {
      if (strncmp(at, SHAPES[i].name, strlen(SHAPES[i].name)) != 0) continue;
      *name = at + strlen(SHAPES[i].name);
      return SHAPES[i].size;
    }
    if (!strchr("olr", *at)) break;
  }
  return (Size){0, 0};
}

static bool points_at(const Document *document, int edge, End end) {
  const char *direction = attribute_text(document, KIND_EDGE, edge, "dir");
  if (strcmp(direction, "both") == 0) return true;
  if (strcmp(direction, "none") == 0) return false;
  if (strcmp(direction, "back") == 0) return end == END_TAIL;
  return end == END_HEAD && (document->directed || strcmp(direction, "forward") == 0);
}

Size arrow_size(const Document *document, int edge, End end, double pen_width) {
  Size size = {0, 0};
  if (!points_at(document, edge, end)) return size;
  const char *name = value_text(
      document_get(document, KIND_EDGE, edge, end == END_HEAD ? "arrowhead" : "arrowtail"));
  if (strcmp(name, "none") == 0) return size;
  for (int i = 0; i < MOST_SHAPES; i++) {
    Size shape = take_shape(&name);
    size = (Size){max_double(size.width, shape.width), size.height + shape.height};
  }
  if (!has_size(size)) size = NORMAL_SHAPE;
  double scale =
      NORMAL_LENGTH *
      max_double(attribute_number(document, KIND_EDGE, edge, "arrowsize", 1, -1000, 1000), 0);
  return (Size){scale * size.width * max_double(1, pen_width / THICKEST_PLAIN_PEN),
                scale * size.height};
}
