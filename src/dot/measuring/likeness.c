#include "dot/measuring/likeness.h"

#include "dot/values.h"

#include <string.h>

static int by_text(const void *a, const void *b) {
  return strcmp(**(const char *const *const *)a, **(const char *const *const *)b);
}

/* One number for equal texts, and 0 for the empty one. To be freed. */
static int *number_texts(const char *const *texts, int count) {
  const char *const **sorted = NEW(const char *const *, count);
  int *numbers = NEW(int, count);
  for (int i = 0; i < count; i++) sorted[i] = &texts[i];
  qsort(sorted, (size_t)count, sizeof *sorted, by_text);
  for (int i = 0, number = 0; i < count; i++) {
    number += strcmp(*sorted[i], i ? *sorted[i - 1] : "") != 0;
    numbers[sorted[i] - texts] = number;
  }
  free(sorted);
  return numbers;
}

static int *number_values(const Document *document, Kind kind, const char *name) {
  const Column *column = document_column(document, kind, name);
  int count = document_count(document, kind);
  return column ? number_texts(column->values, count) : NEW(int, count);
}

/* `names` ends with NULL. A label such as \T reads differently on each edge. */
static const char *describe(const Document *document, int edge, const char *const *names,
                            Arena *arena) {
  Text text = {0};
  for (; *names; names++) {
    expand_escapes(document, KIND_EDGE, edge, document_get(document, KIND_EDGE, edge, *names),
                   &text);
    text_add_char(&text, '\1');
  }
  const char *kept = arena_text(arena, text_string(&text));
  text_free(&text);
  return kept;
}

/* Such an edge looks like no other, for each has its own length. */
static bool changes_along(const Document *document, int edge) {
  return has_style(document, KIND_EDGE, edge, "tapered") ||
         strchr(document_get(document, KIND_EDGE, edge, "color"), ';');
}

void number_looks(const Document *document, Scene *scene) {
  static const char *const line[] = {"label",     "xlabel", "fontcolor", "color", "colorscheme",
                                     "fillcolor", "style",  "penwidth",  "layer", NULL};
  static const char *const ends[][4] = {{"arrowtail", "arrowsize", "taillabel", NULL},
                                        {"arrowhead", "arrowsize", "headlabel", NULL}};
  enum { PARTS = 3 }; /* the two ends, and the line */
  Arena arena = {0};
  const char **texts = NEW(const char *, PARTS * scene->edge_count);
  enum { OF_LABELS = 3 }; /* a stacked edge has those on its own branch */
  for (int i = 0; i < PARTS * scene->edge_count; i++) {
    const char *const *names = line + (scene->edges[i / PARTS].stacked ? OF_LABELS : 0);
    texts[i] =
        describe(document, i / PARTS, i % PARTS <= END_HEAD ? ends[i % PARTS] : names, &arena);
  }
  int *numbers = number_texts(texts, PARTS * scene->edge_count);
  for (int e = 0; e < scene->edge_count; e++) {
    scene->edges[e].ends[END_TAIL].look = numbers[PARTS * e + END_TAIL];
    scene->edges[e].ends[END_HEAD].look = numbers[PARTS * e + END_HEAD];
    scene->edges[e].look = numbers[PARTS * e + PARTS - 1];
    if (changes_along(document, e)) scene->edges[e].look = -1 - e;
    scene->edges[e].dashed =
        has_style(document, KIND_EDGE, e, "dashed") || has_style(document, KIND_EDGE, e, "dotted");
  }
  free(numbers);
  free(texts);
  arena_free(&arena);
}

void number_likes(const Document *document, Scene *scene) {
  int *numbers = number_values(document, KIND_NODE, "group");
  for (int v = 0; v < scene->node_count; v++) scene->nodes[v].group = numbers[v];
  free(numbers);
  for (End end = END_TAIL; end <= END_HEAD; end++) {
    numbers = number_values(document, KIND_EDGE, end == END_HEAD ? "samehead" : "sametail");
    for (int e = 0; e < scene->edge_count; e++) scene->edges[e].ends[end].same = numbers[e];
    free(numbers);
  }
  if (scene->concentrate || any_has(document, KIND_EDGE, "samehead") ||
      any_has(document, KIND_EDGE, "sametail"))
    number_looks(document, scene);
}
