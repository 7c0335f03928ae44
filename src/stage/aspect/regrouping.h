/* Stacking the families that hang from a graph and that stand on it, and then moving its components. */
#ifndef SUGI_STAGE_ASPECT_REGROUPING_H
#define SUGI_STAGE_ASPECT_REGROUPING_H

#include "fit/stacks.h"

enum { HANGING, STANDING, FAMILY_KINDS };

typedef struct {
  const FitRules *rules;
  Families families[FAMILY_KINDS];
  Stacker *stackers[FAMILY_KINDS];
  double broadest; /* 0 if there is no family */
} Regrouper;

/* With `counts_nodes`, breadths are numbers of nodes on a level. */
Regrouper *regrouper_new(const LevelGraph *graph, const FitRules *rules, bool counts_nodes);
void regrouper_free(Regrouper *regrouper);

bool is_in_family(const Regrouper *regrouper, int node);

typedef struct {
  LevelGraph graph;
  int *trunk; /* as in Measures, with -1 for an edge of a stacked family that runs alone */
  double rigid_breadth; /* that it takes if its stacks keep their shapes; 0 if it has none */
} Regrouping;

/* `graph` may be any in which each edge runs as in the first. */
Regrouping regrouped(const Regrouper *regrouper, const LevelGraph *graph, double breadth);

#endif
