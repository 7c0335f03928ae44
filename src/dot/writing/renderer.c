#include "dot/writing/renderer.h"

#include "base/numbers.h"
#include "dot/annotations.h"
#include "dot/values.h"
#include "dot/writing/overrides.h"

#include <string.h>
#include <strings.h>

/* A renamed subgraph's own name, behind an = sign; "-" when it had none. */
#define OWN_NAME "sugi_name"

void keep_name_in_texts(Document *document, Kind kind, int original, int index) {
  static const char *const texts[] = {"label", "xlabel", "URL", "href", "tooltip", "target", "id"};
  for (int i = 0; i < COUNT_OF(texts); i++) {
    const char *value = document_get(document, kind, index, texts[i]);
    if (kind == KIND_NODE && i == 0 && !document_column(document, kind, "label")) value = "\\N";
    if (!strstr(value, kind == KIND_NODE ? "\\N" : "\\G")) continue;
    Text text = {0};
    expand_escapes(document, kind, original, value, &text);
    override_attribute(document, kind, index, texts[i], text_string(&text));
    text_free(&text);
  }
}

/* The renderer draws a box only for a subgraph whose name starts with "cluster", in lower case. */
static void name_as_cluster(Document *document, int subgraph) {
  const char **name = &document->tables[KIND_GRAPH].names[subgraph];
  if (*name && strncmp(*name, "cluster", 7) == 0) return;
  Text text = {0};
  keep_name_in_texts(document, KIND_GRAPH, subgraph, subgraph);
  text_add_format(&text, "%s%s", *name ? "=" : "-", *name ? *name : "");
  document_set(document, KIND_GRAPH, subgraph, OWN_NAME, text.bytes);
  text_clear(&text);
  text_add_format(&text, "cluster_sugi_%d", subgraph);
  *name = arena_text(&document->arena, text.bytes);
  text_free(&text);
}

static bool any_edge_exceeds(const Document *document, const char *name, double usual) {
  const Column *column = document_column(document, KIND_EDGE, name);
  for (int e = 0; column && e < document->graph.edge_count; e++)
    if (strtod(column->values[e], NULL) > usual) return true;
  return false;
}

/* The renderer trims the page to the middle of each line, but never into the background. */
static void hold_page_open(Document *document) {
  Text background = {0};
  text_add_format(&background, "%s S 5 -invis L 2 ", graph_text(document, 0, "_background"));
  for (const char *at = graph_text(document, 0, "bb"); *at; at++)
    text_add_char(&background, *at == ',' ? ' ' : *at);
  text_add(&background, " S 5 -solid");
  override_attribute(document, KIND_GRAPH, 0, "_background", background.bytes);
  text_free(&background);
}

void renderer_prepare(Document *document) {
  /* Its parser takes such a name for a number of its own, and gives it another. */
  for (int v = 0; v < document_count(document, KIND_NODE); v++)
    if (*node_name(document, v) == '%') keep_name_in_texts(document, KIND_NODE, v, v);
  for (int s = 1; s < document_count(document, KIND_GRAPH); s++)
    if (*graph_text(document, s, "bb")) name_as_cluster(document, s);
  /* For a ratio it would move the nodes away from their edges and boxes, or crash, unless there is
   * a background. With none it takes a stale _draw_ for one. */
  if (any_edge_exceeds(document, "penwidth", 2) || any_edge_exceeds(document, "arrowsize", 1) ||
      *graph_text(document, 0, "ratio") || *graph_text(document, 0, "_draw_"))
    hold_page_open(document);
  /* It draws any edge that has a position. */
  const Column *splines = document_column(document, KIND_GRAPH, "splines");
  if (splines &&
      (splines->set_to_nothing || strcasecmp(value_text(splines->values[0]), "none") == 0))
    document_drop(document, KIND_EDGE, "pos");
}

void renderer_restore(Document *document) {
  for (int s = 1; s < document_count(document, KIND_GRAPH); s++) {
    const char *saved = graph_text(document, s, OWN_NAME);
    if (*saved) document->tables[KIND_GRAPH].names[s] = *saved == '=' ? saved + 1 : NULL;
  }
  document_drop(document, KIND_GRAPH, OWN_NAME);
}

static void warn_of_unknown_to_all(const Document *document) {
  static const char *const budgets[] = {"mclimit", "nslimit", "nslimit1"};
  for (int i = 0; i < COUNT_OF(budgets); i++)
    if (*graph_text(document, 0, budgets[i]))
      note("ignoring %s; --effort sets the budget of the search", budgets[i]);
  if (*graph_text(document, 0, "phase")) warning("ignoring phase; each filter is one");
  if (strcmp(graph_text(document, 0, "ratio"), "auto") == 0 && *graph_text(document, 0, "page"))
    warning("ignoring ratio=auto");
}

void warn_of_ignored_attributes(const Document *document) {
  warn_of_unknown_to_all(document);
  Style style = annotations_style(document);
  if (style == STYLE_LAYERED) return;
  const struct {
    const char *name;
    bool used;
  } attributes[] = {
      {"concentrate", value_is_true(graph_text(document, 0, "concentrate"), false)},
      {"splines=ortho", strcasecmp(graph_text(document, 0, "splines"), "ortho") == 0},
      {"splines=curved", strcasecmp(graph_text(document, 0, "splines"), "curved") == 0},
      {"samehead", any_has(document, KIND_EDGE, "samehead")},
      {"sametail", any_has(document, KIND_EDGE, "sametail")}};
  Text list = {0};
  for (int i = 0; i < COUNT_OF(attributes); i++)
    if (attributes[i].used)
      text_add_format(&list, "%s%s", list.length ? ", " : "", attributes[i].name);
  if (list.length) warning("the %s style ignores %s", STYLE_NAMES[style], list.bytes);
  text_free(&list);
}
