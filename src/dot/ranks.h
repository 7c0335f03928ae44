/* Reading minlen, weight, constraint, rank, newrank and TBbalance. */
#ifndef SUGI_DOT_RANKS_H
#define SUGI_DOT_RANKS_H

#include "dot/document.h"
#include "graph/level_wishes.h"

/* Fails on an absurd minlen, naming the edge. A minlen is cut to a whole number, as dot does it; a
 * weight is rounded, but never down to 0. */
LevelWishes read_level_wishes(const Document *document);

/* Whether every edge must follow the flow, also between clusters: under newrank, and across lanes. */
bool wants_global_ranks(const Document *document);

#endif
