/* A user's attribute changed for one picture only, with the value kept in sugi_was_NAME. */
#ifndef SUGI_DOT_WRITING_OVERRIDES_H
#define SUGI_DOT_WRITING_OVERRIDES_H

#include "dot/document.h"

void override_attribute(Document *document, Kind kind, int index, const char *name,
                        const char *value);
bool is_overridden(const Document *document, Kind kind, int index, const char *name);
/* Its text, whether it is overridden or not. */
const char *users_value(const Document *document, Kind kind, int index, const char *name);

void restore_attribute(Document *document, Kind kind, const char *name);
void restore_overridden(Document *document, Kind kind);

#endif
