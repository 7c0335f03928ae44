/* What a refined drawing must keep of its start, and what each of its edges costs.
 *
 * Needs:  an ordered layered graph with its ports and clusters, and the user's wishes.
 * Gives:  those wishes that the start meets, as rules; so the start obeys every rule.
 * Costs:  O(m log m).
 */
#ifndef SUGI_REFINE_LEVELS_PROBLEM_H
#define SUGI_REFINE_LEVELS_PROBLEM_H

#include "base/numbers.h"
#include "graph/level_graph.h"
#include "graph/measures.h"
#include "refine/levels/prices.h"

/* A direction of travel. Of an edge's ends it names the one that is left in that direction. */
typedef enum { DOWNWARD, UPWARD } Travel;

static inline Travel opposite(Travel heading) { return heading == DOWNWARD ? UPWARD : DOWNWARD; }
static inline int level_step(Travel heading) { return heading == DOWNWARD ? 1 : -1; }

/* The second node is at least `distance` levels after the first; or with STANDS_RIGHT, right of the
 * first whenever they share a level. */
typedef struct {
  int first, second, distance;
} Relation;
enum { STANDS_RIGHT = -1 };

typedef struct {
  Relation *items;
  int count, capacity;
} Relations;

void relations_add(Relations *relations, Relation relation);

/* Each point by which a row is wider than the limit has a price, in crossings. */
typedef struct {
  const double *node_width; /* by node; NULL if width is free */
  double via_width, row_limit, overflow_price;
} WidthPrice;

/* How much height a crossing is worth. */
typedef enum { AIM_AT_LOW_PICTURE, AIM_AT_FEW_CROSSINGS } RefineAim;

typedef struct {
  RefineAim aim;
  const int *min_length; /* by edge */
  const int64_t *weight;
  const bool *loose;
  const bool *invisible, *rightward;    /* by edge, or NULL; as in sift/layered/rules.h */
  const bool *ordered_out, *ordered_in; /* by node, or both NULL */
  const int *class_of; /* by node, below the number of nodes, or NULL: a class shares a level */
  Relations relations;
  const bool *pinned; /* by node, or NULL: it does not move, and no level is added or dropped */
  WidthPrice width;
  /* Given these three, the cost is the reader's, whatever `aim` says. */
  const Measures *measures;
  const int *alike;   /* by node: its class, below the number of nodes */
  const bool *column; /* by edge: the author wants it straight */
} RefineWishes;

typedef struct {
  int min_length; /* 0 for an edge that stays within a level */
  int weight;     /* WEIGHT_UNIT for an ordinary edge */
  /* A crossing costs the product of two. A bundle of parallel edges is easier to follow than as
   * many apart, so it is as thick as the square root of their number. */
  int thickness;
  bool invisible, loose, column;
  int port[2]; /* by Travel */
  int turn[2]; /* by Travel: 0, or the edges that leave this end keep the order of their turns */
} EdgeTerms;
enum { WEIGHT_UNIT = 8 };

typedef struct {
  Prices prices;
  Digraph graph; /* no tail is on a later level than its head */
  EdgeTerms *edges;
  int *class_of;
  Relations relations;
  Clusters clusters; /* at least cluster 0 */
  /* Those of the wishes. Either holds the graph together as one part, numbered as it is. */
  const bool *pinned;
  WidthPrice width;
  /* For the reader, else {0} and NULL. Only a part owns them. */
  Measures measures;
  int *alike;

  /* Set by problem_index. */
  Groups classes, nodes_by_cluster, alike_nodes;
  Groups relation_ends; /* of each node: 2r where it is first in relation r, 2r + 1 where second */
  bool has_arcs, has_ports, has_turns, has_thin_edges, has_columns;
  bool keeps_levels; /* no node moves to another one */
} RefineProblem;

/* Numbers nodes and edges as `start` does. */
RefineProblem problem_new(const LevelGraph *start, const RefineWishes *wishes);
void problem_index(RefineProblem *problem);
void problem_free(RefineProblem *problem);

static inline int edge_origin(const RefineProblem *problem, int edge, Travel heading) {
  return (heading == DOWNWARD ? problem->graph.tail : problem->graph.head)[edge];
}
static inline const Groups *edges_leaving(const RefineProblem *problem, Travel heading) {
  return heading == DOWNWARD ? &problem->graph.out : &problem->graph.in;
}
static inline bool is_flat(const RefineProblem *problem, int edge) {
  return problem->edges[edge].min_length == 0;
}
static inline int node_degree(const RefineProblem *problem, int node) {
  return group_size(&problem->graph.out, node) + group_size(&problem->graph.in, node);
}
static inline bool serves_reader(const RefineProblem *problem) { return problem->alike; }
static inline Cost price_of_length(const RefineProblem *problem, int edge) {
  return problem->edges[edge].weight * problem->prices.length / WEIGHT_UNIT;
}
static inline bool is_pinned(const RefineProblem *problem, int node) {
  return problem->pinned && problem->pinned[node];
}
/* Nothing but segments that all cross alike. */
static inline bool is_plain(const RefineProblem *problem) {
  return !problem->has_arcs && !problem->has_ports && !problem->has_turns &&
         !problem->has_thin_edges && !problem->has_columns && !problem->width.node_width &&
         !has_clusters(&problem->clusters);
}

#endif
