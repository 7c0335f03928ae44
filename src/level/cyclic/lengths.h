/* Lengths of cycles and paths, from which a cyclic leveling takes its size and its starts.
 *
 * Needs:  any digraph. Self-loops are ignored.
 * Costs:  linear time each.
 */
#ifndef SUGI_LEVEL_CYCLIC_LENGTHS_H
#define SUGI_LEVEL_CYCLIC_LENGTHS_H

#include "graph/digraph.h"

/* The largest length, over the edges, of the shortest cycle through the edge; 0 without cycles.
 * In a large graph only the edges into a sample of the nodes are tried. */
int longest_needed_cycle(const Digraph *graph);

/* Longest paths, leaving out the edges that lead back in a depth-first search. Returns the number
 * of nodes on the longest. */
int depths_by_longest_path(const Digraph *graph, int *depth);

/* Along a breadth-first forest that may also follow an edge backwards, so some are negative. */
void depths_by_breadth(const Digraph *graph, int *depth);

#endif
