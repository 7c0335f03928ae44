/* From a graph and the wishes for its levels to constraints that can all be met.
 *
 * Needs:  any digraph, its wishes and clusters (at least cluster 0), and a root or -1.
 * Gives:  classes of nodes that share a level, arcs between them that form no cycle, and the wishes
 *         that had to yield. The root counts as a member of a rank=min set.
 * Costs:  O(m log m), and one arc for each node below or above an extreme set.
 */
#ifndef SUGI_LEVEL_LAYERED_PRECEDENCE_H
#define SUGI_LEVEL_LAYERED_PRECEDENCE_H

#include "graph/clusters.h"
#include "graph/digraph.h"
#include "graph/level_wishes.h"

typedef enum {
  CONFLICT_BOTH_ENDS,  /* `node` is wished first, and `other` last, but they share a level */
  CONFLICT_NOT_FIRST,  /* `node` is wished first in its cluster, but may have to follow `other` */
  CONFLICT_NOT_LAST,   /* and the reverse */
  CONFLICT_INTO_FIRST, /* `edge` may run backwards, into `node`, which is wished first */
  CONFLICT_FROM_LAST,  /* or out of `node`, which is wished last */
  CONFLICT_CYCLE,      /* or because `node` and `other` share a level */
  CONFLICT_NOT_ALONE,  /* `node` is a source, but the root, `other`, shares its level */
} ConflictKind;

typedef struct {
  ConflictKind kind;
  int edge, node, other;
} Conflict;

typedef struct {
  Digraph graph; /* classes, numbered in the order of their first nodes, and arcs */
  int *min_length;
  int64_t *weight;
  int edge_arc_count; /* the first arcs stand for edges; the rest keep extreme sets outermost */
  int node_count;
  int *class_of; /* by node */
  int *size;     /* by class: its number of nodes */
  int *pinned;   /* by class: the middle of its nodes' pinned levels, or -1; NULL without pins */
  int top;       /* the class that is first in the whole graph, or -1 */
  Conflict *conflicts;
  int conflict_count, conflict_capacity;
} Precedence;

Precedence precedence_new(const Digraph *graph, const LevelWishes *wishes, const Clusters *clusters,
                          int root);
void precedence_free(Precedence *precedence);

#endif
