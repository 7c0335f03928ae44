#include "dot/positions.h"

#include "dot/values.h"

#include <string.h>

Flow read_flow(const Document *document) {
  const char *name = graph_text(document, 0, "rankdir");
  if (strcmp(name, "LR") == 0) return FLOW_RIGHT;
  if (strcmp(name, "RL") == 0) return FLOW_LEFT;
  return strcmp(name, "BT") == 0 ? FLOW_UP : FLOW_DOWN;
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
