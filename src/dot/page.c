#include "dot/page.h"

#include "base/limits.h"
#include "dot/annotation_values.h"
#include "dot/values.h"

#include <string.h>

#define FLATTEST_PAGE 1000.0

bool parse_aspect(const char *text, double *aspect) {
  char *end;
  double width = strtod(text, &end), height = 1;
  if (end == text || (*end && (*end != ':' || !parse_number(end + 1, &height)))) return false;
  *aspect = width / height;
  return height > 0 && *aspect >= 1 / FLATTEST_PAGE && *aspect <= FLATTEST_PAGE;
}

Size read_size(const Document *document) {
  char *end;
  double width = strtod(graph_text(document, 0, "size"), &end);
  double height = *end == ',' ? strtod(end + 1, NULL) : width;
  if (!(width > 0 && width <= MAX_INCHES && height > 0 && height <= MAX_INCHES))
    return (Size){0, 0};
  return (Size){width * POINTS_PER_INCH, height * POINTS_PER_INCH};
}

Page read_page(const Document *document) {
  const char *text = graph_text(document, 0, "sugi_aspect");
  double aspect = 0;
  if (*text && !parse_aspect(text, &aspect))
    fail("sugi_aspect=\"%.60s\" is not a shape such as 4:3 or 1.5", text);
  if (*text) return (Page){{aspect, 1}, false};
  bool compress = strcmp(graph_text(document, 0, "ratio"), "compress") == 0;
  return (Page){compress ? read_size(document) : (Size){0, 0}, true};
}

Rooms read_rooms(const Document *document, Flow flow) {
  Page page = read_page(document);
  Size size = size_from_page(flow, page.size);
  if (!has_size(size)) return usual_rooms(flow == FLOW_DOWN || flow == FLOW_UP);
  return (Rooms){{{size.width, size.height}}, 1, page.to_scale};
}

double read_most_width(const Document *document) {
  if (!*graph_text(document, 0, "sugi_most_width"))
    return read_bound(document, MOST_NODES_BOUND) < INT32_MAX &&
           !any_has(document, KIND_EDGE, "sugi_stacked");
  return whole_number(document, KIND_GRAPH, 0, "sugi_most_width", 0, INT32_MAX);
}

void write_most_width(Document *document, double width) {
  document_drop(document, KIND_GRAPH, "sugi_most_width");
  if (width >= 1)
    document_set_integer(document, KIND_GRAPH, 0, "sugi_most_width",
                         (int)min_double(width, INT32_MAX));
}

static const char *const BOUND_NAMES[] = {"sugi_most_levels", "sugi_most_nodes"};

int read_bound(const Document *document, Bound bound) {
  if (!*graph_text(document, 0, BOUND_NAMES[bound])) return INT32_MAX;
  return whole_number(document, KIND_GRAPH, 0, BOUND_NAMES[bound], 1, INT32_MAX);
}

void write_bound(Document *document, Bound bound, int most) {
  document_drop(document, KIND_GRAPH, BOUND_NAMES[bound]);
  if (most) document_set_integer(document, KIND_GRAPH, 0, BOUND_NAMES[bound], most);
}
