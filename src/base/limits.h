/* The largest input that the tools take; sugi(7) states the same numbers. They keep every index
 * within an int and every crossing count within 64 bits. */
#ifndef SUGI_BASE_LIMITS_H
#define SUGI_BASE_LIMITS_H

enum {
  MAX_NODES = 10000000,
  MAX_EDGES = 20000000,
  MAX_LEVELS = 10000000,
  MAX_PLACES = 100000000, /* nodes, plus one for each level that an edge passes */
  MAX_NESTING = 500,      /* of subgraphs */
  MAX_OFFSET = 1000,      /* turns of one radial segment */
  MAX_INCHES = 10000,     /* of a node's side, a margin or a separation */
};

#endif
