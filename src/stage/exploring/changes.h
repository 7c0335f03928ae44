/* What two versions of a graph have in common, and what differs.
 *
 * Needs:  both as picture_drop leaves them.
 * Gives:  nodes and edges matched as sugi-like does, and of parallel edges the equal ones first.
 *         Clusters by name, or else by their nodes. The attributes of layout are not compared.
 * Costs:  O(m log m).
 */
#ifndef SUGI_STAGE_EXPLORING_CHANGES_H
#define SUGI_STAGE_EXPLORING_CHANGES_H

#include "base/text.h"
#include "dot/document.h"
#include "graph/clusters.h"

typedef struct {
  const Document *document;
  Clusters clusters;
  int *subgraph_of;         /* by cluster */
  int *partner[KIND_COUNT]; /* by node, edge and subgraph: the same in the other version, or NONE */
  int *shared_cluster; /* by cluster: the innermost round it that has a partner, as a subgraph */
} Version;

typedef struct {
  Version old, new;
  Words compared[KIND_COUNT]; /* the names of attributes */
} Comparison;

Comparison compare_versions(const Document *old, const Document *new);
void comparison_free(Comparison *comparison);

/* For an object of the new version that has a partner: replaces `what` by a line for each
 * difference, such as "color was red", and returns whether there is any. */
bool describe_change(const Comparison *comparison, Kind kind, int index, Text *what);

/* Whether a layout writes the attribute, so that it is stale in any other graph. */
bool is_result_of_layout(const char *name);

#endif
