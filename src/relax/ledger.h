/* A sketch's energy term by term, so that a move is judged by the terms that it changes.
 *
 * Needs:  a sketch, whose items change only through ledger_change between two ledger_measure.
 * Gives:  each move kept or taken back.
 * Costs:  for a move, the items that it changes times all items. Memory for all pairs.
 */
#ifndef SUGI_RELAX_LEDGER_H
#define SUGI_RELAX_LEDGER_H

#include "relax/energy.h"

typedef struct {
  int a, b;
  double energy;
} Term;

typedef struct {
  Sketch *sketch;
  double *energy; /* by pair of items; that of a single item is on the diagonal */
  double *total;  /* by item: the sum of its row */

  /* The move at hand. */
  int *changed, changed_count;
  bool *is_changed;
  SketchItem *saved; /* by item */
  Term *terms;       /* the energies that it changes */
  int term_count;
} Ledger;

Ledger ledger_new(Sketch *sketch);
void ledger_free(Ledger *ledger);

/* Updates every item and term. Returns the energy, and counts the flaws. */
double ledger_measure(Ledger *ledger, SketchFlaws *flaws);

/* Enters the item in the move, with the clusters round it, and returns it to be changed. */
SketchItem *ledger_change(Ledger *ledger, int item);
/* Updates the shapes of the move's items. */
void ledger_update(Ledger *ledger);
/* Keeps the move if the energy rises by no more than the allowance, and returns whether it does. */
bool ledger_settle(Ledger *ledger, double allowance);

#endif
