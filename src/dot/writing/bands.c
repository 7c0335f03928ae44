#include "dot/writing/bands.h"

#include "dot/values.h"
#include "dot/writing/overrides.h"

#include <string.h>

/* A black outline would pass for one more edge. The wash is translucent, so nested ones add up. */
#define PLAIN_PEN "#b0b0b0"
#define PLAIN_WASH "#8090a01e"
#define DEFAULT_FILL "lightgrey"

static const char *first_given(const Document *document, int subgraph, const char *const *names,
                               const char *fallback) {
  for (; *names; names++)
    if (*graph_text(document, subgraph, *names)) return graph_text(document, subgraph, *names);
  return fallback;
}

/* xdot counts a text's bytes as they are written. Of a list of colours, takes the first. */
static void add_colour(const Document *document, int subgraph, char operation, const char *colour,
                       Text *out) {
  const char *scheme = graph_text(document, subgraph, "colorscheme");
  Text name = {0};
  if (*scheme && colour[strspn(colour, "0123456789")] == 0) text_add_format(&name, "/%s/", scheme);
  for (const char *at = colour; *at && !strchr(":;", *at); at++)
    if (*at >= ' ' && *at <= '~' && !strchr("\\\"", *at)) text_add_char(&name, *at);
  if (!name.length) text_add(&name, DEFAULT_FILL);
  text_add_format(out, "%c %zu -%s ", operation, name.length, name.bytes);
  text_free(&name);
}

static void add_style(const char *style, Text *out) {
  text_add_format(out, "S %zu -%s ", strlen(style), style);
}

static void add_pen(const Document *document, int subgraph, Text *out) {
  bool bold = has_style(document, KIND_GRAPH, subgraph, "bold");
  Text width = {0};
  text_add(&width, "setlinewidth(");
  text_add_decimal(&width, attribute_number(document, KIND_GRAPH, subgraph, "penwidth",
                                            bold ? 2 : 1, -1000, 1000));
  text_add_char(&width, ')');
  add_style(width.bytes, out);
  text_free(&width);
  add_style(has_style(document, KIND_GRAPH, subgraph, "dashed")   ? "dashed"
            : has_style(document, KIND_GRAPH, subgraph, "dotted") ? "dotted"
                                                                  : "solid",
            out);
  const char *colour =
      first_given(document, subgraph, (const char *[]){"pencolor", "color", NULL}, PLAIN_PEN);
  bool absent = *graph_text(document, subgraph, "peripheries") == '0';
  add_colour(document, subgraph, 'c', absent ? "transparent" : colour, out);
}

static void add_fill(const Document *document, int subgraph, Text *out) {
  bool filled = has_style(document, KIND_GRAPH, subgraph, "filled") ||
                has_style(document, KIND_GRAPH, subgraph, "radial") ||
                has_style(document, KIND_GRAPH, subgraph, "striped");
  const char *const names[] = {"fillcolor", "color", "bgcolor", NULL};
  const char *colour = filled ? first_given(document, subgraph, names, DEFAULT_FILL)
                              : graph_text(document, subgraph, "bgcolor");
  /* The paper's colour, handed down from the graph, would mark nothing. */
  if (!filled && (!*colour || strcmp(colour, graph_text(document, 0, "bgcolor")) == 0))
    colour = PLAIN_WASH;
  add_colour(document, subgraph, 'C', colour, out);
}

void write_band(Document *document, int subgraph, const Curve *band, Text *background) {
  if (has_style(document, KIND_GRAPH, subgraph, "invis")) return;
  add_pen(document, subgraph, background);
  add_fill(document, subgraph, background);
  text_add_format(background, "b %d ", band->count);
  for (int i = 0; i < 2 * band->count; i++) {
    text_add_decimal(background, i % 2 ? band->points[i / 2].y : band->points[i / 2].x);
    text_add_char(background, ' ');
  }
  add_style("solid", background);
  add_style("setlinewidth(1)", background);
  override_attribute(document, KIND_GRAPH, subgraph, "peripheries", "0");
  override_attribute(document, KIND_GRAPH, subgraph, "style", "solid");
  if (*graph_text(document, subgraph, "bgcolor"))
    override_attribute(document, KIND_GRAPH, subgraph, "bgcolor", "");
}
