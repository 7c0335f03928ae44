/* The prices by which a move is judged, where a crossing costs PRICE_OF_CROSSING.
 * refine/levels/cost.h adds them up. For the reader they follow from refine/levels/reader_cost.h; for
 * few crossings they are fixed, and sugi-refine(1) states them. */
#ifndef SUGI_REFINE_LEVELS_PRICES_H
#define SUGI_REFINE_LEVELS_PRICES_H

#include "refine/levels/band.h"

enum { FULL_THICKNESS = 20, UNSEEN_THICKNESS = 2 };
enum {
  PRICE_OF_THICKNESS = 2,
  WEIGHT_OF_THICKNESS = PRICE_OF_THICKNESS * FULL_THICKNESS, /* to a full edge that crosses it */
  PRICE_OF_CROSSING = WEIGHT_OF_THICKNESS * FULL_THICKNESS,
  PRICE_OF_HOLE = 3 * PRICE_OF_CROSSING, /* a level of a cluster with none of its nodes */
  PRICE_OF_TRESPASS = PRICE_OF_CROSSING, /* to go in, to come out, and for each level inside */
  PRICE_OF_DEPTH = 1, /* for each node and level: a node that may, stands early */
  FREE_SLANT = 2,
};

typedef struct {
  Cost length;        /* each level of an ordinary edge */
  Cost level;         /* each level that holds a node */
  Cost slack;         /* once for an edge that is longer than it must be: siblings keep their row */
  Cost slant;         /* each place that a segment runs sideways, beyond FREE_SLANT places */
  Cost cluster_level; /* each level of a cluster, times the square root of its nodes */
  /* Only for the reader: */
  Cost split;   /* a node off the row of those that are like it */
  double depth; /* each point of a row's deepest node */
  /* A row of `full_breadth` points costs `breadth`. That rises by the eighth power, so that only the
   * widest rows count. */
  double breadth, full_breadth;
} Prices;

#define PRICES_OF_LOW_PICTURE                                                                      \
  ((Prices){PRICE_OF_CROSSING * 3 / 20, PRICE_OF_CROSSING / 2, PRICE_OF_CROSSING / 10,             \
            PRICE_OF_CROSSING / 16, .cluster_level = PRICE_OF_CROSSING / 4})
#define PRICES_OF_TALL_PICTURE                                                                     \
  ((Prices){PRICE_OF_CROSSING / 20, PRICE_OF_CROSSING / 4, PRICE_OF_CROSSING / 20,                 \
            PRICE_OF_CROSSING / 40, .cluster_level = PRICE_OF_CROSSING / 4})

/* What breaking a rule costs. Millions of them still fit a Cost. */
static const Cost FORBIDDEN = INT64_C(1) << 40;
/* Two columns that cross. It is no rule, since the start may break it. */
static const Cost PRICE_OF_CROSSED_COLUMNS = (Cost)200 * PRICE_OF_CROSSING;

#endif
