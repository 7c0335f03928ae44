/* Splitting a problem into parts that can be refined apart and set side by side.
 *
 * Needs:  a problem, and the level graph that it was made from.
 * Gives:  the components, joined where they share a class, a cluster or a relation, from left to
 *         right. Each has numbers of its own, starts on level 0 and has no self-loop.
 * Costs:  O(n log n).
 */
#ifndef SUGI_REFINE_LEVELS_PARTS_H
#define SUGI_REFINE_LEVELS_PARTS_H

#include "refine/levels/problem.h"

typedef struct {
  const RefineProblem *problem;
  const LevelGraph *whole;
  int count;
  Groups nodes, edges, relations; /* of each part */
  int *local;                     /* each node's number in its part */
} RefineParts;

typedef struct {
  RefineProblem problem;
  LevelGraph graph;
  int first_level; /* in the whole */
} RefinePart;

/* Without `splits` all is one part. */
RefineParts refine_parts_new(const RefineProblem *problem, const LevelGraph *whole, bool splits);
void refine_parts_free(RefineParts *parts);

RefinePart refine_part_new(const RefineParts *parts, int index);
void refine_part_free(RefinePart *part);

/* The whole, with the levels and the order of each part that has a graph in `changed`. */
LevelGraph refine_parts_join(const RefineParts *parts, const RefinePart *changed);

#endif
