/* The parts of a DAG whose crossings can be minimized apart.
 *
 * A block that hangs from one cut node, and has it as its only source or its only sink, can be
 * drawn as small as need be beside that node. Peeling such blocks off leaves a core; of a
 * single-source graph it leaves one block. In each piece, a path through nodes with one edge in and
 * one out counts as one edge.
 *
 * Needs:  a connected DAG with an edge.
 * Gives:  its pieces, and from a sweep of each a sweep of the whole with the same crossings.
 * Costs:  linear time.
 */
#ifndef SUGI_REFINE_SWEEP_PIECES_H
#define SUGI_REFINE_SWEEP_PIECES_H

#include "refine/sweep/sweep.h"

typedef struct {
  const Digraph *graph;
  int count;    /* piece 0 is the core */
  Groups edges; /* of each piece */
  int *of_edge;
  int *anchor;  /* the node that each piece hangs from; NONE for the core */
  int *onward;  /* by edge: the next on its path, or NONE */
  int *local;   /* scratch, by node */
  Sweep events; /* of the pieces drawn so far, with the nodes of the whole graph */
  IntList first_event;
} Pieces;

typedef struct {
  Digraph graph;
  int *node, *first_edge; /* in the whole graph */
} Piece;

Pieces pieces_new(const Digraph *graph);
void pieces_free(Pieces *pieces);

/* Takes the pieces in turn: get one, and give it back with its sweep. */
Piece pieces_next(Pieces *pieces);
void pieces_give_back(Pieces *pieces, const Piece *piece, const Sweep *sweep);
void piece_free(Piece *piece);
/* Once all are back. */
Sweep pieces_assemble(const Pieces *pieces);

#endif
