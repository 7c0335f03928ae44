/* How poor a sketch is: a sum over single items (length, bend, direction, distance from the middle)
 * and over pairs (crossings, crowding, narrow angles at a node).
 *
 * Needs:  items that are up to date.
 * Costs:  constant time for an item or a pair.
 */
#ifndef SUGI_RELAX_ENERGY_H
#define SUGI_RELAX_ENERGY_H

#include "relax/sketch.h"

/* What a viewer would call wrong, counted while the energy is. */
typedef struct {
  int crossings, collisions, poor_labels;
} SketchFlaws;

double item_energy(const Sketch *sketch, int number, SketchFlaws *flaws);
double pair_energy(const Sketch *sketch, int a, int b, SketchFlaws *flaws);

static inline double energy_of(const Sketch *sketch, int a, int b, SketchFlaws *flaws) {
  return a == b ? item_energy(sketch, a, flaws) : pair_energy(sketch, a, b, flaws);
}

#endif
