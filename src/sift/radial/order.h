/* Orders and offsets for concentric levels.
 *
 * Needs:  a radial level graph.
 * Gives:  by method,
 *           barycenter, median: sweeps by the neighbours' directions;
 *           extended: the paper's one-sided sifting, in sweeps outwards and inwards;
 *           global: rounds that sift each vertex against both neighbouring levels;
 *           auto: such rounds under annealing, from several starts, and with a price on winding.
 *         Each arc goes the shorter way round (with auto, on the page), and no level is twisted against the one within.
 *         With clusters the rows follow a tour of sectors, unless kept vertices forbid it.
 * Costs:  what the effort allows, unless the rounds or sweeps are given.
 */
#ifndef SUGI_SIFT_RADIAL_ORDER_H
#define SUGI_SIFT_RADIAL_ORDER_H

#include "sift/options.h"

void radial_order(LevelGraph *graph, const SiftOptions *options);

#endif
