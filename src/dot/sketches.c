#include "dot/sketches.h"

#include "dot/values.h"

#include <math.h>

/* False when the attribute is absent. */
static bool read_record(const Document *document, Kind kind, int index, const char *name, int count,
                        double *numbers) {
  const char *text = attribute_text(document, kind, index, name), *at = text;
  for (int i = 0; *text && i < count; i++) {
    char *end;
    numbers[i] = strtod(at, &end);
    if (end == at || !isfinite(numbers[i]) || (i + 1 == count && *end))
      fail("%s: %s=\"%.60s\" is not %d number%s", document_describe(document, kind, index), name,
           text, count, count == 1 ? "" : "s");
    at = end;
  }
  return *text;
}

SketchRecord read_sketch(const Document *document, const char *name) {
  SketchRecord record = {0};
  if (!any_has(document, KIND_NODE, name)) return record;
  int n = document->graph.node_count, count = n + document->graph.edge_count;
  record.items = NEW(ItemRecord, count);
  for (int i = 0; i < count; i++)
    record.items[i].known = read_record(document, i < n ? KIND_NODE : KIND_EDGE, i < n ? i : i - n,
                                        name, RECORD_NUMBERS, record.items[i].numbers);
  read_record(document, KIND_GRAPH, 0, name, 1, &record.energy);
  Text of_part = {0};
  text_add_format(&of_part, "%s_sum", name);
  read_record(document, KIND_NODE, 0, of_part.bytes, 1, &record.energy);
  text_free(&of_part);
  return record;
}

void write_sketch(Document *document, const char *name, const SketchRecord *record) {
  int n = document->graph.node_count;
  Text text = {0};
  for (int i = 0; i < n + document->graph.edge_count; i++) {
    if (!record->items[i].known) continue;
    for (int k = 0; k < RECORD_NUMBERS; k++) {
      if (k) text_add_char(&text, ' ');
      text_add_decimal(&text, record->items[i].numbers[k]);
    }
    document_set(document, i < n ? KIND_NODE : KIND_EDGE, i < n ? i : i - n, name, text.bytes);
    text_clear(&text);
  }
  text_add_decimal(&text, record->energy);
  document_set(document, KIND_GRAPH, 0, name, text.bytes);
  text_free(&text);
}
