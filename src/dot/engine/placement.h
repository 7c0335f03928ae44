/* Hands a drawing of ours to libgvc, as if one of its engines had found it. */
#ifndef SUGI_DOT_ENGINE_PLACEMENT_H
#define SUGI_DOT_ENGINE_PLACEMENT_H

#include "dot/engine/replica.h"
#include "dot/engine/splines.h"

/* The replica has been through OWN_ENGINE, and the document holds a picture, whose `curves` go to the edges. As with dot, a cluster
 * gains the edges between its nodes, and the user's background does not enlarge the page. */
void place_replica(const Document *document, const Replica *replica, splines *const *curves);

#endif
