/* A layout plugin inside this process, which computes nothing. It has libgvc size the nodes, labels
 * and ports, and leaves the positions to its caller. So no library is loaded for a layout. */
#ifndef SUGI_DOT_ENGINE_ENGINE_H
#define SUGI_DOT_ENGINE_ENGINE_H

#include "dot/engine/internals.h"

#define OWN_ENGINE "given"

/* Adds the engine to a new context, and the memory of text sizes. */
void engine_install(GVC_t *context);

#endif
