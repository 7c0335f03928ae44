#include "dot/writing/overrides.h"

#include "dot/values.h"

#include <string.h>

/* sugi_was_NAME keeps a user's value behind one character, since "" would mean "not overridden":
 * = for text, < for HTML. */
#define SAVED_PREFIX "sugi_was_"

void override_attribute(Document *document, Kind kind, int index, const char *name,
                        const char *value) {
  Text saved_name = {0}, saved = {0};
  text_add_format(&saved_name, SAVED_PREFIX "%s", name);
  const char *old = document_get(document, kind, index, name);
  text_add_format(&saved, "%c%s", *old == HTML_MARK ? '<' : '=', value_text(old));
  if (!*document_get(document, kind, index, saved_name.bytes))
    document_set(document, kind, index, saved_name.bytes, saved.bytes);
  document_set(document, kind, index, name, value);
  text_free(&saved_name);
  text_free(&saved);
}

void restore_overridden(Document *document, Kind kind) {
  const Table *table = &document->tables[kind];
  for (int c = table->column_count - 1; c >= 0; c--) {
    const Column *saved = table->columns[c];
    if (strncmp(saved->name, SAVED_PREFIX, strlen(SAVED_PREFIX)) != 0) continue;
    Column *column = document_declare(document, kind, saved->name + strlen(SAVED_PREFIX), "");
    for (int i = 0; i < table->count; i++) {
      char *value = arena_text(&document->arena, saved->values[i]);
      if (*value == '=') column->values[i] = value + 1;
      if (*value != '<') continue;
      *value = HTML_MARK;
      column->values[i] = value;
    }
    document_drop(document, kind, saved->name);
  }
}
