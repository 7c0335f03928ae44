/* What every rearrangement for a page must respect, and how large things are. */
#ifndef SUGI_FIT_RULES_H
#define SUGI_FIT_RULES_H

#include "graph/clusters.h"
#include "graph/level_wishes.h"
#include "graph/measures.h"

typedef struct {
  const Measures *measures;
  const Clusters *clusters;
  const LevelWishes *wishes;
  int root; /* stays first; -1 for none */

  const bool *ordered; /* by node: its edges keep their written order */
  const bool *steers;  /* by edge: the author shapes the layout with it, so its ends stay put */
  const int *look;     /* by edge: those with one number may share a trunk, unless it is negative */

  int most_levels, most_nodes; /* in all, and on a level */
  /* How the page is read: from level to level within a line, and from the last level to the first. */
  bool reads_along_flow, reads_backwards;
} FitRules;

#endif
