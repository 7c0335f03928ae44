/* Which node and edge of an earlier graph each one of the present graph is.
 *
 * Gives:  nodes matched by name; edges by their ends, parallel ones in their written order.
 * Costs:  O(m log m).
 */
#ifndef SUGI_STAGE_LIKE_MATCHING_H
#define SUGI_STAGE_LIKE_MATCHING_H

#include "dot/document.h"

typedef struct {
  int *node, *edge; /* the earlier one, or -1 */
  bool *regrouped;  /* by node: it is in another cluster than it was */
  int count;        /* of matched nodes */
} GraphMatching;

GraphMatching match_graphs(const Document *document, const Document *earlier);
void graph_matching_free(GraphMatching *matching);

#endif
