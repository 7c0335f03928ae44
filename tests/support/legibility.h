/* What makes a finished drawing hard to read, from its geometry alone, whichever program made it. */
#ifndef SUGI_TESTS_LEGIBILITY_H
#define SUGI_TESTS_LEGIBILITY_H

#include "support/picture.h"

typedef struct {
  int arrowheads;
  int piled;  /* they overlap another, and were not sent to one port or trunk */
  int labels; /* of edges, outside nodes, and the titles of clusters */
  int cut;    /* an edge passes through the text */
  int struck; /* titles that only such edges pass through as cannot pass behind them */
  int stray;  /* nearer to another edge or node than to their own, or far from it */
} Legibility;

/* Labels that labelangle or labeldistance has placed are not judged. Quadratic in the labels. */
Legibility judge_legibility(const Document *document);

/* The length of edge that runs closer to another than their pens and a point allow, and nearly
 * parallel to it, away from all nodes. Quadratic. */
double merged_length(const Document *document);

#endif
