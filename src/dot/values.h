/* Attribute values as dot reads them. An absent value gives the fallback. */
#ifndef SUGI_DOT_VALUES_H
#define SUGI_DOT_VALUES_H

#include "base/text.h"
#include "dot/document.h"

/* The text of a value, HTML or not. */
static inline const char *value_text(const char *value) { return value + (*value == HTML_MARK); }
static inline const char *attribute_text(const Document *document, Kind kind, int index,
                                         const char *name) {
  return value_text(document_get(document, kind, index, name));
}
static inline const char *graph_text(const Document *document, int subgraph, const char *name) {
  return attribute_text(document, KIND_GRAPH, subgraph, name);
}

/* true or yes in any case, or a number other than 0. Any other word is false. */
bool value_is_true(const char *value, bool fallback);

/* The number that the value starts with, as in "2" or "0.5 equally". One that is not from `low` to
 * `high` fails with a message that names the object; but a weight or a pen is brought
 * into range, with a remark. So is a negative number in an attribute of dot where `low` is 0. Text
 * with no number gives the fallback, with a remark. */
double attribute_number(const Document *document, Kind kind, int index, const char *name,
                        double fallback, double low, double high);

bool any_has(const Document *document, Kind kind, const char *name);
/* Whether `style` lists the word. */
bool has_style(const Document *document, Kind kind, int index, const char *word);

bool is_latin1_name(const char *charset);
/* Whether `charset` tells the renderer that the file is Latin-1. */
bool declares_latin1(const Document *document);

/* Appends a label with \N, \G, \E, \T and \H replaced by the names that they stand for, and, in any
 * other text than the object's label, \L by that. */
void expand_escapes(const Document *document, Kind kind, int index, const char *label, Text *out);

#endif
