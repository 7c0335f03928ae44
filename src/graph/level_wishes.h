/* What the user asks of the levels, in plain arrays. */
#ifndef SUGI_GRAPH_LEVEL_WISHES_H
#define SUGI_GRAPH_LEVEL_WISHES_H

#include <stdbool.h>
#include <stdint.h>

enum { MAX_EDGE_WEIGHT = 1000000000 };

/* Only a source or sink set has its level to itself. */
typedef enum { RANK_SAME, RANK_MIN, RANK_SOURCE, RANK_MAX, RANK_SINK } RankKind;

typedef struct {
  RankKind kind;
  int node_count; /* at least 1 */
  int *nodes;     /* rising; sets may share nodes */
  int cluster;    /* where it was written: an extreme set is first or last in that cluster */
} RankSet;

typedef struct {
  int *min_length;  /* by edge: minlen */
  int64_t *weight;  /* by edge: 0 to MAX_EDGE_WEIGHT */
  bool *constrains; /* by edge: false for constraint=false */
  RankSet *sets;    /* in written order */
  int set_count;
  int *pinned; /* by node: the level that it should keep, or -1; NULL when none has one */
} LevelWishes;

/* Length 1 and weight 1 on every edge, and no sets. */
LevelWishes level_wishes_new(int edge_count);
void level_wishes_free(LevelWishes *wishes);

#endif
