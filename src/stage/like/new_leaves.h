/* Pinning a new leaf at the end of its siblings' stack, where it widens nothing. */
#ifndef SUGI_STAGE_LIKE_NEW_LEAVES_H
#define SUGI_STAGE_LIKE_NEW_LEAVES_H

#include "dot/document.h"

/* After the other pins. */
void pin_new_leaves(Document *document);

#endif
