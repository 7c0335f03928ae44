/* Fewer crossings by moving one node at a time, with its edges, to a new place.
 *
 * A move takes the best place for the present order of the other events, or at first now and then
 * one that is a little worse. Each round shuffles the events, so no level holds a node back.
 *
 * Needs:  a sweep.
 * Gives:  the sweep with the fewest crossings seen, and of those the lowest.
 * Costs:  what the schedule allows.
 */
#ifndef SUGI_REFINE_SWEEP_ANNEALING_H
#define SUGI_REFINE_SWEEP_ANNEALING_H

#include "refine/sweep/schedule.h"
#include "refine/sweep/sweep.h"

/* Returns false if the work or the time ended it before it could settle. */
bool anneal(Sweep *sweep, MoveSchedule schedule, Random *random);

#endif
