/* Annealing by the sifting of runs: the search for two sides, and for clusters.
 *
 * Needs:  an order in which every cluster is one arc, and nodes that are numbered so that those
 *         which must keep their order come first.
 * Gives:  such an order with no more crossings, counted on the sides that the options allow. A graph
 *         too large for a few rounds keeps the order that it has.
 * Costs:  a budget of work that doubles with each step of effort.
 */
#ifndef SUGI_SIFT_CIRCULAR_RUN_SEARCH_H
#define SUGI_SIFT_CIRCULAR_RUN_SEARCH_H

#include "sift/circular/chords.h"
#include "sift/options.h"

/* Rearranges `node`, the node at each place; the row may come back turned. `share` is the graph's
 * part of the budget. */
void improve_by_runs(const ChordGraph *graph, const SiftOptions *options, int first_free,
                     double share, int *node);

#endif
