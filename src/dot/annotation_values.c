#include "dot/annotation_values.h"

#include "base/numbers.h"
#include "dot/values.h"

#include <math.h>
#include <string.h>

int whole_number(const Document *document, Kind kind, int index, const char *name, int low,
                 int high) {
  const char *text = attribute_text(document, kind, index, name);
  double value;
  if (!parse_number(text, &value) || value != floor(value) || value < low || value > high)
    fail("%s: %s=\"%.60s\" is not a whole number from %d to %d",
         document_describe(document, kind, index), name, text, low, high);
  return (int)value;
}

double *read_node_numbers(const Document *document, const char *name, int count) {
  double *numbers = NEW(double, count);
  for (int v = 0; v < count; v++) numbers[v] = INFINITY;
  for (int v = 0; v < document->graph.node_count; v++) {
    const char *text = attribute_text(document, KIND_NODE, v, name);
    if (*text && !parse_number(text, &numbers[v]))
      fail("%s: %s=\"%.60s\" is not a number", document_describe(document, KIND_NODE, v), name,
           text);
  }
  return numbers;
}

int scan_numbers(const Document *document, int edge, const char *name, int room, double *numbers) {
  const char *text = attribute_text(document, KIND_EDGE, edge, name), *at = text;
  int found = 0;
  for (char *end; *(at += strspn(at, " \t\n")); at = end, found++) {
    double number = read_decimal(at, &end);
    if (end == at || !isfinite(number) || !strchr(" \t\n", *end))
      fail("%s: %s=\"%.60s\" is not a list of numbers",
           document_describe(document, KIND_EDGE, edge), name, text);
    if (found < room) numbers[found] = number;
  }
  return found;
}

int whole_within(const Document *document, int edge, const char *name, double number, int most) {
  if (number != floor(number) || fabs(number) > most)
    fail("%s: %s must hold whole numbers from %d to %d",
         document_describe(document, KIND_EDGE, edge), name, -most, most);
  return (int)number;
}
