/* What sugi-group --collapse does: turn clusters into single nodes, and merge their edges.
 *
 * Gives:  each node goes into the outermost chosen cluster that has a sugi_group, or else into the
 *         outermost chosen one. The parts of one group become one node. That takes the place of its
 *         first member in the written order, and a merged edge that of its first edge.
 * Costs:  O(m log m).
 */
#ifndef SUGI_STAGE_EXPLORING_COLLAPSING_H
#define SUGI_STAGE_EXPLORING_COLLAPSING_H

#include "dot/document.h"

/* Without patterns every cluster is chosen. */
void collapse_clusters(Document *document, const Words *patterns);

#endif
