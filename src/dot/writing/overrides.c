#include "dot/writing/overrides.h"

#include "dot/values.h"

#include <string.h>

/* sugi_was_NAME keeps a user's value behind one character, since "" would mean "not overridden":
 * = for text, < for HTML. */
#define SAVED_PREFIX "sugi_was_"

static Text saved_name_of(const char *name) {
  Text saved_name = {0};
  text_add(&saved_name, SAVED_PREFIX);
  text_add(&saved_name, name);
  return saved_name;
}

void override_attribute(Document *document, Kind kind, int index, const char *name,
                        const char *value) {
  Text saved_name = saved_name_of(name), saved = {0};
  const char *old = document_get(document, kind, index, name);
  text_add_char(&saved, *old == HTML_MARK ? '<' : '=');
  text_add(&saved, value_text(old));
  if (!*document_get(document, kind, index, saved_name.bytes))
    document_set(document, kind, index, saved_name.bytes, saved.bytes);
  document_set(document, kind, index, name, value);
  text_free(&saved_name);
  text_free(&saved);
}

static const Column *saved_column(const Document *document, Kind kind, const char *name) {
  Text saved_name = saved_name_of(name);
  const Column *saved = document_column(document, kind, saved_name.bytes);
  text_free(&saved_name);
  return saved;
}

bool is_overridden(const Document *document, Kind kind, int index, const char *name) {
  return *column_value(saved_column(document, kind, name), index);
}

const char *users_value(const Document *document, Kind kind, int index, const char *name) {
  const char *saved = column_value(saved_column(document, kind, name), index);
  return *saved ? saved + 1 : attribute_text(document, kind, index, name);
}

void restore_attribute(Document *document, Kind kind, const char *name) {
  const Column *saved = saved_column(document, kind, name);
  if (!saved) return;
  Column *column = document_declare(document, kind, name, "");
  for (int i = 0; i < document_count(document, kind); i++) {
    char *value = arena_text(&document->arena, saved->values[i]);
    if (*value == '=') column->values[i] = value + 1;
    if (*value != '<') continue;
    *value = HTML_MARK;
    column->values[i] = value;
  }
  document_drop(document, kind, saved->name);
}

void restore_overridden(Document *document, Kind kind) {
  const Table *table = &document->tables[kind];
  for (int c = table->column_count - 1; c >= 0; c--) {
    const char *name = table->columns[c]->name;
    if (strncmp(name, SAVED_PREFIX, strlen(SAVED_PREFIX)) == 0)
      restore_attribute(document, kind, name + strlen(SAVED_PREFIX));
  }
}
