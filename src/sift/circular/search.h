/* The search for the order of one block.
 *
 * Needs:  a biconnected graph whose nodes are numbered in the order that they came in.
 * Gives:  an order with no more crossings than that one, and with none if the block is outerplanar.
 *         For two sides it anneals from that order, and goes by sides of its own choice.
 * Costs:  a budget of work that doubles with each step of effort.
 */
#ifndef SUGI_SIFT_CIRCULAR_SEARCH_H
#define SUGI_SIFT_CIRCULAR_SEARCH_H

#include "sift/circular/chords.h"
#include "sift/options.h"

/* `share` is the block's part of the whole graph, and so of the budget. Returns the node at each
 * place, to be freed. */
int *circular_search_block(const ChordGraph *graph, const SiftOptions *options, double share);

/* Sifts only the nodes from `first_free` on, so that those before keep their order round the
 * circle. The graph need not be connected. Its clusters, if any, must be arcs in the row `start`. */
int *circular_search_free_nodes(const ChordGraph *graph, const SiftOptions *options, int first_free,
                                const int *start);

#endif
