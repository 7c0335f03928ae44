/* The shapes that a family can take. The children of a block stand side by side on shelves, one
 * shelf after another along the flow, and the edges to the later shelves pass through the middle of
 * the earlier ones. Each block keeps the shapes that no other beats in both breadth and levels, as
 * in floorplanning (Stockmeyer 1983).
 *
 * Needs:  the families, and their measures.
 * Gives:  for any breadth, the shallowest shape of each family within it, or else its narrowest.
 *         No two of its edges cross.
 * Costs:  the blocks times the square of a logarithm, once; then linear time for each breadth.
 */
#ifndef SUGI_FIT_STACKS_H
#define SUGI_FIT_STACKS_H

#include "fit/families.h"

typedef struct Stacker Stacker;

/* With `counts_nodes`, breadths are numbers of nodes on a level. */
Stacker *stacker_new(const Families *families, const FitRules *rules, bool counts_nodes);
void stacker_free(Stacker *stacker);

/* Of the broadest family, when nothing is stacked. */
double broadest_family(const Stacker *stacker);

typedef struct {
  int *level;      /* by block, from the first of its family */
  int *levels;     /* by block: how many it spans */
  int *turn;       /* by block: on a level, a node and the edge to it stand by rising turn */
  bool *stacked;   /* by family: some block of it has several shelves */
  double *breadth; /* by family, were no two of its blocks to interlock */
} Stacks;

Stacks stack_families(const Stacker *stacker, double breadth);
void stacks_free(Stacks *stacks);

#endif
