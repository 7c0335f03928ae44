#include "dot/parts/assembly.h"

#include "base/numbers.h"
#include "dot/annotations.h"
#include "dot/values.h"
#include "dot/writing/picture.h"
#include "dot/writing/renderer.h"

#include <string.h>

static const char *const POSITIONS[KIND_COUNT][6] = {
    {"bb", "lp"}, {"pos", "xlp"}, {"pos", "lp", "xlp", "head_lp", "tail_lp"}};
/* The intermediate x of different parts do not fit one order. */
static const char *const PRIVATE[] = {"sugi_x", "sugi_via_x", "sugi_level", "sugi_order", NULL};
static const char *const OF_THE_WHOLE[] = {
    "bb", "lp", "label", "ratio", "_background", "sugi_was__background", NULL};

static bool is_among(const char *const *names, const char *name) {
  while (*names && strcmp(*names, name) != 0) names++;
  return *names;
}

/* Copies so many numbers, x and y in turn, and what stands before each. Returns what is left. */
static const char *add_moved(Text *out, const char *text, int64_t count, Point by) {
  for (int64_t i = 0; i < count && *text; i++) {
    size_t before = strcspn(text, "-0123456789");
    text_add_bytes(out, text, before);
    if (!*(text += before)) break;
    char *end;
    text_add_decimal(out, strtod(text, &end) + (i % 2 ? by.y : by.x));
    text = end;
  }
  return text;
}

static const char *add_words(Text *out, const char *text, int count) {
  const char *end = text;
  for (int i = 0; i < count; i++) {
    end += strspn(end, " ");
    end += strcspn(end, " ");
  }
  text_add_bytes(out, text, (size_t)(end - text));
  return end;
}

/* A string of xdot is its length, a dash, and that many bytes. */
static const char *add_string(Text *out, const char *text) {
  const char *bytes = strchr(text, '-') + 1, *end = bytes + strtol(text, NULL, 10);
  text_add_bytes(out, text, (size_t)(end - text));
  return end;
}

/* The operations of xdot that a drawing of ours can hold. */
static void add_moved_background(Text *out, const char *text, Point by) {
  while (*(text += strspn(text, " "))) {
    char operation = *text++;
    text_add_format(out, " %c", operation);
    if (strchr("BbLPp", operation)) {
      int64_t points = strtol(text, NULL, 10);
      text = add_moved(out, add_words(out, text, 1), 2 * points, by);
    } else if (strchr("Ee", operation)) {
      text = add_words(out, add_moved(out, text, 2, by), 2);
    } else if (operation == 'T') {
      text = add_string(out, add_words(out, add_moved(out, text, 2, by), 2));
    } else {
      text = add_string(out, add_words(out, text, operation == 'F'));
    }
  }
}

/* Nodes that the drawing has added, such as the copies at the end of a strip. */
static void adopt_new_nodes(Document *whole, DocumentPart *part) {
  while (part->source[KIND_NODE].count < part->document->graph.node_count) {
    Text name = {0};
    text_add_format(&name, "sugi_copy_%d", document_count(whole, KIND_NODE));
    int_list_push(&part->source[KIND_NODE], document_add_node(whole, name.bytes));
    text_free(&name);
  }
}

static void take_column(Document *whole, const DocumentPart *part, Kind kind, const Column *column,
                        Point by) {
  bool is_position = is_among(POSITIONS[kind], column->name);
  if (kind == KIND_GRAPH && *column->fallback && !document_column(whole, kind, column->name))
    document_set_everywhere(whole, column->name, column->fallback);
  Column *target = document_declare(whole, kind, column->name, "");
  Text moved = {0};
  int first = kind == KIND_GRAPH && is_among(OF_THE_WHOLE, column->name) ? 1 : 0;
  for (int i = first; i < part->source[kind].count; i++) {
    const char **value = &target->values[part->source[kind].items[i]];
    if (column->values[i] == *value || (!*column->values[i] && !**value)) continue;
    text_clear(&moved);
    text_add(&moved, add_moved(&moved, column->values[i], is_position ? INT64_MAX : 0, by));
    *value = arena_text(&whole->arena, text_string(&moved));
  }
  text_free(&moved);
}

/* sugi-circ2 makes up an order where there is none. */
static void take_order(Document *whole, const DocumentPart *part, int before) {
  for (int v = 0; v < part->source[KIND_NODE].count; v++) {
    int node = part->source[KIND_NODE].items[v];
    int place = (int)strtol(document_get(part->document, KIND_NODE, v, "sugi_order"), NULL, 10);
    document_set_integer(whole, KIND_NODE, node, "sugi_level", 0);
    document_set_integer(whole, KIND_NODE, node, "sugi_order", before + place);
  }
}

void assemble_parts(Document *whole, const Drawing *frame, DocumentPart *parts, const Point *moves,
                    int count) {
  bool had_order = annotations_have_order(whole);
  picture_drop_positions(whole);
  document_drop(whole, KIND_EDGE, "sugi_side");
  Text background = {0};
  for (int p = 0, nodes_before = 0; p < count; p++) {
    Document *drawn = parts[p].document;
    renderer_restore(drawn);
    if (!had_order) take_order(whole, &parts[p], nodes_before);
    nodes_before += drawn->graph.node_count;
    adopt_new_nodes(whole, &parts[p]);
    if (*graph_text(drawn, 0, "sugi_sketch"))
      document_set(drawn, KIND_NODE, 0, "sugi_sketch_sum", graph_text(drawn, 0, "sugi_sketch"));
    for (Kind kind = 0; kind < KIND_COUNT; kind++)
      for (int c = 0; c < drawn->tables[kind].column_count; c++)
        if (!is_among(PRIVATE, drawn->tables[kind].columns[c]->name))
          take_column(whole, &parts[p], kind, drawn->tables[kind].columns[c], moves[p]);
    add_moved_background(&background, graph_text(drawn, 0, "_background"), moves[p]);
  }
  document_reindex(whole);
  picture_write_frame(whole, frame, &background);
  text_free(&background);
}
