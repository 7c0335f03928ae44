/* What sugi-group --by does: put the nodes that belong together into clusters.
 *
 * Gives:  clusters with their group's name in sugi_group. Each lies inside the cluster that its
 *         nodes were in, so a group that spans several has a part in each.
 * Costs:  O(m log m).
 */
#ifndef SUGI_STAGE_EXPLORING_GROUPING_H
#define SUGI_STAGE_EXPLORING_GROUPING_H

#include "dot/document.h"

typedef enum { BY_ATTRIBUTE, BY_PATH, BY_CYCLES, BY_COMMUNITY } GroupKey;

typedef struct {
  GroupKey key;
  const char *word; /* the attribute's name, or the separator, which does not end at a NUL */
  size_t word_length;
  int depth; /* the most parts of a path that count */
} Grouping;

/* The value of --by, which must outlive the result. A bad one is a usage error. */
Grouping grouping_parse(const char *text);

void group_nodes(Document *document, const Grouping *grouping, uint64_t seed);

#endif
