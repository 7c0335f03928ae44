/* What a drawing of ours paints, read from its positions. */
#ifndef SUGI_DOT_PARTS_INK_H
#define SUGI_DOT_PARTS_INK_H

#include "dot/document.h"
#include "scene/packing.h"

/* One with guides or bands behind it counts as painted all over. */
void read_ink(const Document *document, Ink *ink);

#endif
