/* What every ordering is asked for. */
#ifndef SUGI_SIFT_OPTIONS_H
#define SUGI_SIFT_OPTIONS_H

#include "base/search.h"
#include "graph/crossings.h"
#include "graph/measures.h"

typedef enum { SIFT_AUTO, SIFT_EXTENDED, SIFT_GLOBAL, SIFT_BARYCENTER, SIFT_MEDIAN } SiftMethod;

typedef struct {
  SiftMethod method;
  int rounds, sweeps; /* 0 leaves the number to the method */
  CrossingWeights weights;
  const bool *fixed; /* by level: what is placed there keeps its order; nodes, if nothing is */
  /* By vertex: it had a place in the input. Each row starts with those, in their order. When all
   * have one, the result must not cost more than that order does. */
  const bool *placed;
  bool two_sided; /* circular: some edges will run outside, */
  int k;          /* each crossed at most so often */
  Search search;
  Aim aim; /* layered: for the reader, edges within a level run as written */
} SiftOptions;

#endif
