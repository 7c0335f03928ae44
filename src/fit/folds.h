/* Where to cut a long picture into strips that stand side by side, as the lines of a text do.
 *
 * Needs:  an ordered graph, and the estimate of its rows.
 * Gives:  the cuts that make the text largest in the rooms, less a price for each edge that they cut.
 *         None passes through a cluster or cuts more than 32 edges.
 * Costs:  for each of some thirty lengths of a strip, the levels times those of a strip.
 */
#ifndef SUGI_FIT_FOLDS_H
#define SUGI_FIT_FOLDS_H

#include "fit/rules.h"
#include "graph/fold.h"
#include "graph/footprint.h"

typedef struct {
  Fold *folds; /* by level, to be freed; NULL if the picture is best left whole */
  Bulk size;
  double price; /* the factor by which the text must grow to make up for the cuts */
} Folding;

/* With `may_turn`, every other strip runs backwards where a cut has several edges to carry. */
Folding choose_folds(const LevelGraph *graph, const FitRules *rules, const RowFootprint *rows,
                     Bulk whole, bool may_turn);

#endif
