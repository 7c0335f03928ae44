#include "dot/writing/cyclic_picture.h"

#include "dot/values.h"
#include "dot/writing/overrides.h"

#include <string.h>

/* Only a colour in hexadecimal can take an opacity, as Graphviz does not lend its table of names.
 * The others become a grey that shows on light and on dark paper. */
typedef struct {
  const char *opacity, *grey;
} Fading;

static const Fading LINE = {"48", "#80808090"}, FILL = {"48", "#80808018"};
static const Fading TEXT = {"78", "#808080f0"};

void write_intermediate_x(Document *document, const LevelGraph *graph, const double *x) {
  Text text = {0};
  for (int v = 0; v < graph->node_count; v++) {
    text_add_decimal(&text, x[v]);
    document_set(document, KIND_NODE, v, "sugi_x", text.bytes);
    text_clear(&text);
  }
  for (int e = 0; e < graph->edge_count; e++) {
    for (int v = graph->via_start[e]; v < graph->via_start[e + 1]; v++) {
      if (text.length) text_add_char(&text, ' ');
      text_add_decimal(&text, x[v]);
    }
    if (text.length) document_set(document, KIND_EDGE, e, "sugi_via_x", text.bytes);
    text_clear(&text);
  }
  text_free(&text);
}

static void add_faded(Text *text, const char *colour, Fading fading) {
  if (strcmp(colour, "none") == 0 || strcmp(colour, "transparent") == 0 ||
      strcmp(colour, "invis") == 0) {
    text_add(text, colour);
    return;
  }
  if (*colour == '#' && strspn(colour + 1, "0123456789abcdefABCDEF") >= 6)
    text_add_format(text, "%.7s%s", colour, fading.opacity);
  else
    text_add(text, fading.grey);
}

static void fade(Document *document, Kind kind, int index, const char *name, Fading fading) {
  Text faded = {0};
  add_faded(&faded, attribute_text(document, kind, index, name), fading);
  override_attribute(document, kind, index, name, faded.bytes);
  text_free(&faded);
}

static void shade_node(Document *document, int node, bool far) {
  bool filled = has_style(document, KIND_NODE, node, "filled");
  const char *style = attribute_text(document, KIND_NODE, node, "style");
  if (far) {
    if (filled) fade(document, KIND_NODE, node, "fillcolor", FILL);
    fade(document, KIND_NODE, node, "color", LINE);
    fade(document, KIND_NODE, node, "fontcolor", TEXT);
  } else if (!filled && strcmp(attribute_text(document, KIND_NODE, node, "shape"), "point") != 0) {
    const char *paper = attribute_text(document, KIND_GRAPH, 0, "bgcolor");
    Text with_fill = {0};
    text_add_format(&with_fill, "%s%sfilled", style, *style ? "," : "");
    override_attribute(document, KIND_NODE, node, "style", with_fill.bytes);
    override_attribute(document, KIND_NODE, node, "fillcolor", *paper ? paper : "white");
    text_free(&with_fill);
  }
}

/* A list of colours with shares paints an edge stretch by stretch. */
static void shade_edge(Document *document, int edge, const Stretches *stretches) {
  const char *colour = attribute_text(document, KIND_EDGE, edge, "color");
  if (stretches->label_far && *attribute_text(document, KIND_EDGE, edge, "label"))
    fade(document, KIND_EDGE, edge, "fontcolor", TEXT);
  if (stretches->count == 1 ? !stretches->starts_far : strpbrk(colour, ":;") != NULL) return;
  Text list = {0};
  for (int i = 0; i < stretches->count; i++) {
    if (stretches->starts_far != i % 2)
      add_faded(&list, colour, LINE);
    else
      text_add(&list, *colour ? colour : "black");
    if (i + 1 < stretches->count)
      text_add_format(&list, ";%.3f:", max_double(0.001, floor(990 * stretches->share[i]) / 1000));
  }
  override_attribute(document, KIND_EDGE, edge, "color", list.bytes);
  text_free(&list);
}

void shade_cylinder(Document *document, const bool *node_far, const Stretches *edges) {
  override_attribute(document, KIND_GRAPH, 0, "outputorder", "edgesfirst");
  for (int v = 0; v < document->graph.node_count; v++) shade_node(document, v, node_far[v]);
  for (int e = 0; e < document->graph.edge_count; e++) shade_edge(document, e, &edges[e]);
}
