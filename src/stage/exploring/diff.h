/* What sugi-diff does: add to a graph what its old version had, and mark all that differs. */
#ifndef SUGI_STAGE_EXPLORING_DIFF_H
#define SUGI_STAGE_EXPLORING_DIFF_H

#include "dot/document.h"

/* The new version's objects keep their order, and the removed ones follow in theirs. */
void unite_with_old_version(Document *document, const Document *old);

#endif
