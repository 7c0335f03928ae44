#include "dot/positions.h"

#include "dot/panels/overlay.h"
#include "dot/values.h"

#include <string.h>

bool parse_flow(const char *name, Flow *flow) {
  static const char *const names[] = {"TB", "LR", "BT", "RL"};
  for (int i = 0; i < COUNT_OF(names); i++) {
    if (strcmp(name, names[i]) != 0) continue;
    *flow = (Flow)i;
    return true;
  }
  return false;
}

Flow read_flow(const Document *document) {
  Flow flow;
  return parse_flow(graph_text(document, 0, "rankdir"), &flow) ? flow : FLOW_DOWN;
}

Flow flow_of_levels(const Document *document) {
  return document->overlay ? document->overlay->flow : read_flow(document);
}

/* Also takes a third coordinate, and the ! of a pinned node. */
static bool take_point(const char **text, Point *point) {
  char *end;
  point->x = strtod(*text, &end);
  if (end == *text || *end != ',') return false;
  const char *second = end + 1;
  point->y = strtod(second, &end);
  *text = end + strcspn(end, " \t\n;");
  return end != second && isfinite(point->x) && isfinite(point->y);
}

bool read_position(const Document *document, int node, Point *centre) {
  const char *text = attribute_text(document, KIND_NODE, node, "pos");
  if (*text && !take_point(&(const char *){text}, centre))
    fail("%s: pos=\"%.60s\" is not a point", document_describe(document, KIND_NODE, node), text);
  return *text;
}

Curve read_spline(const Document *document, int edge) {
  const char *text = attribute_text(document, KIND_EDGE, edge, "pos");
  Curve curve = {0};
  Point points[3];
  for (int held = 0; *(text += strspn(text, " \t\n")) && *text != ';';) {
    bool is_tip = (*text == 's' || *text == 'e') && text[1] == ',';
    text += is_tip ? 2 : 0;
    if (!take_point(&text, &points[held]))
      fail("%s: its pos is not a spline", document_describe(document, KIND_EDGE, edge));
    if (is_tip) continue;
    if (curve.count == 0)
      curve_start(&curve, points[0]);
    else if ((held = (held + 1) % 3) == 0)
      curve_cubic_to(&curve, points[0], points[1], points[2]);
  }
  return curve;
}

Box read_drawn_box(const Document *document, int subgraph) {
  char *at = (char *)graph_text(document, subgraph, "bb");
  double numbers[4] = {0};
  for (int i = 0; i < COUNT_OF(numbers) && *at; i++) numbers[i] = strtod(at + (i > 0), &at);
  return (Box){{numbers[0], numbers[1]}, {numbers[2], numbers[3]}};
}
