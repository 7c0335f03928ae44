#include "dot/measuring/arrows.h"

#include "dot/complaints.h"
#include "dot/libgvc.h"
#include "dot/values.h"

#include <search.h>
#include <string.h>

enum { MOST_SHAPES = 4 };
#define NORMAL_LENGTH 10.0

#define THICKEST_PLAIN_PEN 4.0 /* beyond it, the renderer widens arrowheads with the pen */

/* Widths as shares of the normal arrow's length. */
static const struct {
  const char *name;
  double width;
} SHAPES[] = {{"invempty", 0.7}, {"halfopen", 0.9}, {"ediamond", 0.8}, {"open", 0.9},
              {"empty", 0.7},    {"normal", 0.7},   {"crow", 0.9},     {"tee", 1},
              {"box", 0.8},      {"diamond", 0.8},  {"dot", 0.8},      {"none", 0},
              {"inv", 0.7},      {"vee", 0.9},      {"curve", 1},      {"icurve", 1}};
#define NORMAL_WIDTH 0.7

typedef struct {
  const char *name;
  double scale, pen_width, length;
} Arrow;

static void *known_arrows; /* a tsearch tree */
static Arena arrow_memory;

static int by_look(const void *left, const void *right) {
  const Arrow *a = left, *b = right;
  int order = strcmp(a->name, b->name);
  if (!order) order = (a->scale > b->scale) - (a->scale < b->scale);
  return order ? order : (a->pen_width > b->pen_width) - (a->pen_width < b->pen_width);
}

static void set_edge_number(Agraph_t *graph, const char *name, double number) {
  char text[32];
  snprintf(text, sizeof text, "%.17g", number);
  agattr(graph, AGEDGE, (char *)name, text);
}

/* It depends on the release, so we see how much libgvc cuts from a long straight edge. */
static void measure_arrow(void *context) {
  Arrow *arrow = context;
  const double far = 1 << 24;
  Agraph_t *graph = agopen("arrow", Agdirected, NULL);
  agattr(graph, AGNODE, "shape", "point");
  agattr(graph, AGNODE, "label", "");
  agattr(graph, AGEDGE, "arrowhead", (char *)arrow->name);
  set_edge_number(graph, "arrowsize", arrow->scale);
  set_edge_number(graph, "penwidth", arrow->pen_width);
  Agnode_t *node = agnode(graph, "a", true);
  Agedge_t *edge = agedge(graph, node, node, NULL, true);
  Text complaint = {0};
  libgvc_measure(graph, &complaint);
  complaints_hold(); /* the renderer will name an unknown shape */
  ArrowFlags at_tail, at_head;
  arrow_flags(edge, &at_tail, &at_head);
  complaints_take(&complaint);
  pointf points[] = {{far, 0}, {far, 0}, {0, 0}, {0, 0}};
  arrowOrthoClip(edge, points, 0, 0, &(bezier){0}, 0, at_head);
  text_free(&complaint);
  libgvc_free_layout(graph);
  libgvc_close(graph);
  arrow->length = points[3].x;
}

static double arrow_length(Arrow wanted) {
  Arrow **known = tfind(&wanted, &known_arrows, by_look);
  if (known) return (*known)->length;
  Arrow *arrow = ARENA_NEW(&arrow_memory, Arrow, 1);
  *arrow = wanted;
  arrow->name = arena_text(&arrow_memory, wanted.name);
  libgvc_guard(measure_arrow, arrow, &(const char *){"an arrowhead"});
  if (!tsearch(arrow, &known_arrows, by_look)) fail("out of memory");
  return arrow->length;
}

/* Takes one shape, with the letters that make it open or halve it, from the front of *name, and
 * returns its width; -1 if there is none. */
static double take_shape(const char **name) {
  for (const char *at = *name; *at; at++) {
    for (int i = 0; i < COUNT_OF(SHAPES); i++) {
      if (strncmp(at, SHAPES[i].name, strlen(SHAPES[i].name)) != 0) continue;
      *name = at + strlen(SHAPES[i].name);
      return SHAPES[i].width;
    }
    if (!strchr("olr", *at)) break;
  }
  return -1;
}

static bool points_at(const Document *document, int edge, End end) {
  const char *direction = attribute_text(document, KIND_EDGE, edge, "dir");
  if (strcmp(direction, "both") == 0) return true;
  if (strcmp(direction, "none") == 0) return false;
  if (strcmp(direction, "back") == 0) return end == END_TAIL;
  return end == END_HEAD && (document->directed || strcmp(direction, "forward") == 0);
}

static const char *arrow_name(const Document *document, int edge, End end) {
  return value_text(
      document_get(document, KIND_EDGE, edge, end == END_HEAD ? "arrowhead" : "arrowtail"));
}

bool arrow_is_blunt(const Document *document, int edge, End end) {
  static const char *const blunt[] = {"crow", "tee", "box", "inv"};
  const char *name = arrow_name(document, edge, end);
  if (strncmp(name, "none", 4) == 0) name += 4;
  name += strspn(name, "olr");
  for (int i = 0; i < COUNT_OF(blunt); i++)
    if (strncmp(name, blunt[i], strlen(blunt[i])) == 0) return true;
  return false;
}

Size arrow_size(const Document *document, int edge, End end, double pen_width) {
  Size size = {0, 0};
  if (!points_at(document, edge, end)) return size;
  const char *name = arrow_name(document, edge, end);
  if (strcmp(name, "none") == 0) return size;
  double scale =
      max_double(attribute_number(document, KIND_EDGE, edge, "arrowsize", 1, -1000, 1000), 0);
  size.height = arrow_length((Arrow){name, scale, .pen_width = pen_width});
  double width = -1;
  for (int i = 0; i < MOST_SHAPES; i++) width = max_double(width, take_shape(&name));
  size.width = NORMAL_LENGTH * scale * (width < 0 ? NORMAL_WIDTH : width) *
               max_double(1, pen_width / THICKEST_PLAIN_PEN);
  return size;
}

bool may_be_interrupted(const Document *document, int edge) {
  return !value_is_true(graph_text(document, 0, "sugi_whole_edges"), false) &&
         arrow_size(document, edge, END_TAIL, 1).height == 0 &&
         !has_style(document, KIND_EDGE, edge, "tapered") &&
         !strchr(attribute_text(document, KIND_EDGE, edge, "color"), ';');
}
