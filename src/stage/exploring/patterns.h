/* Finding nodes and clusters by what a user types.
 *
 * Needs:  shell globs, in which / and a leading . are like any other character.
 * Gives:  for each pattern, the matches of the first of these that has any: names that equal it,
 *         names that match it, labels that match it, labels of which one line does.
 * Costs:  linear time for each pattern.
 */
#ifndef SUGI_STAGE_EXPLORING_PATTERNS_H
#define SUGI_STAGE_EXPLORING_PATTERNS_H

#include "dot/document.h"

/* By node; to be freed. NULL for no patterns. One that matches nothing fails with the option's
 * name and the nearest node. */
bool *nodes_matching(const Document *document, const Words *patterns, const char *option);
/* The same by subgraph. A cluster answers to its name and to its short name. */
bool *clusters_matching(const Document *document, const Words *patterns, const char *option);

/* Its sugi_group, or else its name without "cluster_". "" for an anonymous one. */
const char *cluster_short_name(const Document *document, int subgraph);

/* For an option's table: adds to the Words at `patterns`. */
void read_pattern(void *patterns, const char *pattern);

/* The document's nodes with its visible edges, which are those that mean something. */
Digraph visible_graph(const Document *document);

#endif
