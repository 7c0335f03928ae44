/* The one cost of a picture to its reader, and the prices of single moves that follow from it.
 *
 * The unit is the natural logarithm of the size of the text: a cost of 0.1 is as bad as text that is
 * a tenth smaller. reader_cost.c names each term and gives the reason for its price.
 *
 * Needs:  a problem that serves the reader, and an order for it.
 * Gives:  its traits, their cost, and the slopes of that cost there.
 * Costs:  one estimate of graph/footprint.h.
 */
#ifndef SUGI_REFINE_LEVELS_READER_COST_H
#define SUGI_REFINE_LEVELS_READER_COST_H

#include "graph/footprint.h"
#include "refine/levels/problem.h"

/* The estimate is rough, and an author has often shaped the file to the plain order. So that order
 * stays unless another costs less by this much. */
static const double WORTH_A_DEPARTURE = 0.04;

typedef struct {
  Footprint footprint;
  double crossings; /* with the trespasses, each as much as a crossing */
  int edges;
  int split_nodes; /* off the row that most of their like have */
  int slack_edges; /* longer than they must be */
  int out_of_turn; /* edges that leave their node left of the one written before */
} Traits;

Traits traits_of(const RefineProblem *problem, const LevelGraph *graph, double crossings);

/* What the other parts of a picture add to one part's traits. */
Traits traits_beside(const Traits *whole, const Traits *part);
Traits traits_together(const Traits *part, const Traits *beside);

double reader_cost(const Rooms *rooms, const Traits *traits);
/* For a part, whose `own` traits are some of the `whole` picture's. Those of size and length
 * are multiplied by `share`. */
Prices reader_prices(const RefineProblem *problem, const LevelGraph *graph, const Traits *own,
                     const Traits *whole, double share);

#endif
