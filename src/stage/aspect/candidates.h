/* The search for arrangements that suit a page. It draws nothing, and judges by graph/footprint.h.
 *
 * Costs:  some dozens of estimates, fewer for a large graph, and one refinement of a graph that is
 *         no forest.
 */
#ifndef SUGI_STAGE_ASPECT_CANDIDATES_H
#define SUGI_STAGE_ASPECT_CANDIDATES_H

#include "graph/fold.h"
#include "graph/level_graph.h"
#include "stage/aspect/fitter.h"

/* From the least change to the greatest. */
typedef enum { AS_GIVEN, REGROUPED, STAGGERED, REFINED, KINDS_OF_CHANGE } Change;

typedef struct {
  Change kind;
  LevelGraph graph;
  int *trunk;        /* as in Measures, or NULL */
  Fold *folds;       /* by level, or NULL */
  double most_width; /* 0 if it is not pressed */
  Bulk size;
  double
      price; /* the factor by which its text must be larger, to be as good as the given order's */
  double merit; /* its scale over its price */
} Candidate;

enum { KEPT_OF_A_KIND = 4 };

typedef struct {
  Candidate items[KEPT_OF_A_KIND * KINDS_OF_CHANGE + 1]; /* the best first */
  int count;
} Shortlist;

/* Never empty. Without `refines`, it is several times quicker. */
Shortlist find_candidates(const Fitter *fitter, const LevelGraph *graph, bool refines);
void shortlist_free(Shortlist *shortlist);

/* The graph with its families stacked within the most nodes of a level. False, and nothing to free,
 * if that breaks a rule or adds a crossing. */
bool stack_within_bound(const Fitter *fitter, const LevelGraph *graph, Candidate *candidate);
void candidate_free(Candidate *candidate);

#endif
