/* The best of several random runs on one piece, on threads.
 *
 * Needs:  a connected DAG.
 * Gives:  a sweep, which has no crossing if the DAG has one source and is upward planar; or none if
 *         no run ends within its work. The result does not depend on the threads.
 * Costs:  one planarity test, and then about the work that it is given.
 */
#ifndef SUGI_STAGE_UPWARD_RUNS_H
#define SUGI_STAGE_UPWARD_RUNS_H

#include "base/search.h"
#include "refine/sweep/sweep.h"

typedef struct {
  int runs; /* 0 leaves the number to the effort */
  bool refine;
  Search search;
} UpwardOptions;

typedef struct {
  int left_out;                  /* of the feasible subgraphs of the best runs */
  int64_t insertions, fallbacks; /* in all runs */
  bool cut_short;                /* the work or the time did not suffice for some piece */
} UpwardReport;

typedef struct {
  const Digraph *dag;
  const UpwardOptions *options;
  int64_t work;
} RunRequest;

/* Adds its figures to the report. Returns false if no run ended. */
bool best_of_runs(const RunRequest *request, Sweep *best, UpwardReport *report);

#endif
