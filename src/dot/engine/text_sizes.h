/* A text plugin in front of Graphviz's own, which remembers the size of each line in each font. So a
 * line is shaped once, though it is measured for the layout and again for the renderer. */
#ifndef SUGI_DOT_ENGINE_TEXT_SIZES_H
#define SUGI_DOT_ENGINE_TEXT_SIZES_H

#include "dot/engine/internals.h"

void text_sizes_install(GVC_t *context);

/* A renderer that paints glyphs needs the shaped lines themselves. While this is set, all lines go
 * to Graphviz's plugin. */
void text_sizes_pass_through(bool passes);

#endif
