/* Keeping one cycle straight, so that it becomes a true circle.
 *
 * The mean of four runs lets every side branch pull a cycle out of round. So the cycle that goes
 * once round through the most nodes, and crosses no inner segment, is aligned in every run.
 *
 * Needs:  an ordered cyclic level graph.
 * Gives:  an aligner that keeps that cycle, if there is one, as well as the inner segments.
 * Costs:  linear time for each of a bounded number of start vertices.
 */
#ifndef SUGI_COORD_CYCLIC_MAIN_CYCLE_H
#define SUGI_COORD_CYCLIC_MAIN_CYCLE_H

#include "coord/alignment.h"

Aligner aligner_with_main_cycle(const LevelGraph *graph);

#endif
