/* An edge's way across one gap. */
#ifndef SUGI_DRAW_ORTHOGONAL_WIRE_H
#define SUGI_DRAW_ORTHOGONAL_WIRE_H

#define SAME_X 0.01      /* positions nearer than this are one */
#define SHORTEST_JOG 8.0 /* a level piece that is shorter looks like a flaw */
enum { MOST_LEVEL_PIECES = 3 };

typedef struct {
  double top, bottom; /* the x of its pins */
  double breadth;     /* two wires keep the mean of their breadths apart */

  /* The result. Piece i runs from x[i] to x[i + 1], y[i] below the middle of the gap. An upright
   * wire has one piece, of no length. */
  int pieces;
  double x[MOST_LEVEL_PIECES + 1], y[MOST_LEVEL_PIECES];
} Wire;

#endif
