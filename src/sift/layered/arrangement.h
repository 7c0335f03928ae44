/* Blocks in one order, which is what sifting changes.
 *
 * As in global sifting (Bachmaier et al. 2011), a block is a node or the vias of a long edge, and
 * two vertices of a level stand as their blocks do. Sifting within levels is the case in which
 * each vertex is a block and the order is the rows, end to end.
 *
 * Needs:  a part whose order obeys the rules.
 * Gives:  flat lists of the segments and arcs that a move can affect. They name blocks, not places,
 *         so no move has to update them.
 * Costs:  linear time to build, and for a move its distance.
 */
#ifndef SUGI_SIFT_LAYERED_ARRANGEMENT_H
#define SUGI_SIFT_LAYERED_ARRANGEMENT_H

#include "sift/layered/parts.h"

/* Segments or arcs by the blocks at their ends; `near` is on the level of the block that moves. */
typedef struct {
  int *near, *far;
  int count;
} Links;

/* Links grouped by level: those of level l are start[l] to start[l+1]-1. */
typedef struct {
  int *start, *near, *far;
} LevelLinks;

typedef struct Arrangement {
  Part *part;
  bool by_rows;
  int count;
  int *block_of;     /* of each vertex; a node's block has the node's number */
  int *top, *bottom; /* the first and the last vertex of each block, from the upper level down */
  int *order, *rank; /* inverse to each other */

  int *above, *below; /* the block at the other end of each item of the graph's `up` and `down` */
  Groups arc_ends;    /* of each node: 2a where it is the tail of arc a, 2a + 1 where the head */
  int *beside;        /* the node at the other end of each of those */
  /* Over all levels only. Segments are listed with the level they leave, and `near` is their upper
   * end; the slanted ones are those between two blocks. */
  LevelLinks segments, slanted, arcs;

  int64_t *change; /* by rank: what it costs the moving block to pass this one from left to right */
  bool *moving;    /* by block: false between moves */
  int *table, *ends; /* scratch */
  /* If some edges are invisible: the lists of the others, over the same blocks and ranks, and how
   * many times more their crossings count. */
  struct Arrangement *visible;
  int bonus;
  Arena arena;
} Arrangement;

/* What one move looks at. */
typedef struct Scope {
  Links up, down, arcs;
  bool weighs_up, weighs_down; /* whether the crossings among those segments count */
  int first, end;              /* the ranks that the block may take */
  struct Scope *visible;       /* of a window, for the arrangement of that name */
} Scope;

Arrangement arrangement_by_rows(Part *part);
/* Takes this order of the blocks of find_blocks; for NULL, the nearest to the part's rows. */
Arrangement arrangement_over_levels(Part *part, const int *order);
void arrangement_free(Arrangement *arrangement);

void arrangement_set_order(Arrangement *arrangement, const int *order);
void arrangement_move(Arrangement *arrangement, int block, int rank);
/* The part's order follows only now. */
void arrangement_write_rows(const Arrangement *arrangement);

/* Over all levels: everything at the block's two ends. */
Scope scope_of_block(const Arrangement *arrangement, int block);
/* By rows: everything at the vertices of these ranks, which is all that moves among them affect. */
Scope scope_of_window(const Arrangement *arrangement, int first, int end);
void scope_free_window(Scope *scope);

static inline Links links_between(const LevelLinks *links, int level, int end_level) {
  int first = links->start[level];
  return (Links){links->near + first, links->far + first, links->start[end_level] - first};
}

/* The vertices of a block have consecutive numbers. */
static inline int block_first_vertex(const Arrangement *arrangement, int block) {
  int top = arrangement->top[block], bottom = arrangement->bottom[block];
  return top < bottom ? top : bottom;
}
static inline int block_length(const Arrangement *arrangement, int block) {
  return abs(arrangement->top[block] - arrangement->bottom[block]) + 1;
}

#endif
