/* Choosing the nodes that move as one: a node with its leaves, a chain, a small tree, a rank set or
 * a cluster. Moved one at a time, such nodes hold each other back.
 *
 * Needs:  a node to start from.
 * Gives:  a forest on the chosen nodes, parents first.
 * Costs:  the degrees of the chosen nodes.
 */
#ifndef SUGI_REFINE_LEVELS_GROUPS_H
#define SUGI_REFINE_LEVELS_GROUPS_H

#include "base/random.h"
#include "refine/levels/problem.h"

enum { MOST_MEMBERS = 16 };

typedef struct {
  int count;
  int node[MOST_MEMBERS];
  int parent[MOST_MEMBERS]; /* an earlier member, or NONE */
  int edge[MOST_MEMBERS];   /* to the parent; NONE if they only share a level */
} MovingGroup;

/* A leaf moves with its neighbour, and so mostly gives up a turn of its own. */
bool waits_for_neighbour(const RefineProblem *problem, int node, Random *random);
MovingGroup group_around(const RefineProblem *problem, int node, Random *random);
static inline MovingGroup group_of_one(int node) {
  return (MovingGroup){1, {node}, {NONE}, {NONE}};
}

#endif
