/* A user's attribute changed for one picture only, with the value kept in sugi_was_NAME. */
#ifndef SUGI_DOT_WRITING_OVERRIDES_H
#define SUGI_DOT_WRITING_OVERRIDES_H

#include "dot/document.h"

void override_attribute(Document *document, Kind kind, int index, const char *name,
                        const char *value);
void restore_overridden(Document *document, Kind kind);

#endif
