/* Lowering the energy of a sketch by simulated annealing, after Davidson and Harel.
 *
 * A move shifts a node, bends an edge, slides a label, or turns, mirrors or shifts all that hangs
 * from a cut vertex. Rings stay regular: they move only as a whole, and the main ring stays round the
 * origin.
 *
 * Needs:  a sketch whose rings are regular, with the main ring round the origin.
 * Gives:  the same, with less energy.
 * Costs:  for a move, the items that it changes times all items. Memory for all pairs.
 */
#ifndef SUGI_RELAX_ANNEALING_H
#define SUGI_RELAX_ANNEALING_H

#include "base/random.h"
#include "base/search.h"
#include "graph/long_cycles.h"
#include "relax/energy.h"

typedef struct {
  int sweeps;                    /* of a move for each item; fewer if they take much work */
  double heat[2], strictness[2]; /* at the start and at the end */
  bool bare;
  const Search *search; /* for its deadline; may be NULL */
} SketchSchedule;

typedef struct SketchAnnealer SketchAnnealer;

/* The first of the rings is the main one if the sketch has a hole. */
SketchAnnealer *sketch_annealer_new(Sketch *sketch, const Digraph *graph, Cycles rings);
void sketch_annealer_free(SketchAnnealer *annealer);

/* Returns the energy at the end, with crossings at their usual weight, and counts the flaws. */
double anneal_sketch(SketchAnnealer *annealer, SketchSchedule schedule, Random *random,
                     SketchFlaws *flaws);

#endif
