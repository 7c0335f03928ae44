/* What an order must obey: fixed levels, the written order of a node's edges, and clusters.
 *
 * Needs:  a level graph in its input order, with its clusters.
 * Gives:  pairs of vertices whose order is set, such that some order keeps all the pairs, has the
 *         nodes of each cluster together on every level, and has no cycle of sibling clusters each
 *         left of the next. Where wishes clash, a fixed level beats a cluster, which is then taken
 *         out of the graph, and a cluster beats the order of edges.
 * Costs:  O(n log n), times the depth of the clusters.
 */
#ifndef SUGI_SIFT_LAYERED_RULES_H
#define SUGI_SIFT_LAYERED_RULES_H

#include "sift/layered/nested_sort.h"
#include "sift/options.h"

/* What dot's attributes ask for. {0} is nothing. */
typedef struct {
  bool *out, *in;  /* by node: these edges stand left to right as written; NULL if no node asks */
  bool *loose;     /* by edge: its turn gives way first, and silently; needed with the others */
  bool *invisible; /* by edge, or NULL */
  bool *rightward; /* by edge, or NULL: within a level it runs from left to right */
} EdgeWishes;

void edge_wishes_free(EdgeWishes *wishes);

/* One example of each kind of wish that was given up, or -1. */
typedef struct {
  int ordered_node;
  int clustered_node; /* of a cluster that a fixed level tears apart */
} Concessions;

typedef struct {
  Digraph before; /* on the vertices; each tail stays left of its head, on one level */
  int firm_count; /* of those pairs, all but the loose edges' */
  int *home;      /* the cluster that each vertex is sorted with; NULL without clusters */
} Rules;

Rules rules_new(LevelGraph *graph, const SiftOptions *options, const EdgeWishes *edges,
                Concessions *conceded);
void rules_free(Rules *rules);

bool rules_hold(const Rules *rules, const LevelGraph *graph);

static inline bool has_rules(const Rules *rules) { return rules->before.edge_count || rules->home; }

static inline bool is_bound(const Rules *rules, int vertex) {
  return rules->before.edge_count &&
         group_size(&rules->before.in, vertex) + group_size(&rules->before.out, vertex) > 0;
}

/* The innermost cluster that holds the node, or both ends of the via's edge. */
int vertex_cluster(const LevelGraph *graph, int vertex);

#endif
