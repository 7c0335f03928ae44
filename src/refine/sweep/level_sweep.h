/* A sweep that keeps to levels, so that a node can move without making the drawing taller.
 *
 * A level is LEVEL_START, for each node an event that gathers its incoming wires into one,
 * LEVEL_MIDDLE, for each node one that spreads that wire into its outgoing wires, and LEVEL_END.
 * At the middle each node and each passing edge is thus one wire. Crossings lie between levels.
 *
 * Costs:  linear time in the places on all levels and the crossings, and one sort.
 */
#ifndef SUGI_REFINE_SWEEP_LEVEL_SWEEP_H
#define SUGI_REFINE_SWEEP_LEVEL_SWEEP_H

#include "refine/sweep/layering.h"

/* Level i of the layering becomes level spread[i], which must rise; the others stay empty. */
void level_sweep_build(Sweep *sweep, const Layering *layering, const int *spread, int level_count);
/* The same drawing as a plain sweep. */
void level_sweep_flatten(const Sweep *sweep, const Digraph *graph, Sweep *plain);

#endif
