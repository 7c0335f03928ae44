/* Connected and strongly connected components, in near-linear time and without recursion. */
#ifndef SUGI_GRAPH_COMPONENTS_H
#define SUGI_GRAPH_COMPONENTS_H

#include "graph/digraph.h"

/* Disjoint sets over `parent`, which starts as ints_counting(n). A set's root is its lowest item.
 */
int set_find(int *parent, int item);
void set_join(int *parent, int a, int b);
/* Numbers the sets in the order of their lowest items, into `number`, and returns how many. */
int sets_number(int *parent, int count, int *number);

/* Ignores directions; numbered in the order of their first nodes. Returns how many. */
int connected_components(const Digraph *graph, int *component);

/* The nodes as a depth-first search from these roots, in turn, leaves them; to be freed. The roots
 * must reach every node. */
int *finishing_order(const Digraph *graph, const int *roots, int root_count);

/* Numbered so that an edge between two components runs from the lower number to the higher. */
int strong_components(const Digraph *graph, int *component);

#endif
