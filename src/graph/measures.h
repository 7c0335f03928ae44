/* The room that things need in a layered picture, and the room that the picture has, in points. */
#ifndef SUGI_GRAPH_MEASURES_H
#define SUGI_GRAPH_MEASURES_H

#include <stdbool.h>

/* What the searches and the coordinates serve: sugi(7). */
typedef enum { AIM_CROSSINGS, AIM_READER } Aim;
/* Indexed by Aim; ends with NULL. */
extern const char *const AIM_NAMES[];

typedef struct {
  double breadth, depth; /* along a level, and along the flow */
} Bulk;

/* The places where a picture may end up. It takes the one that suits it better. */
typedef struct Rooms {
  Bulk sizes[2];
  int count;
  bool to_scale; /* a smaller picture is not enlarged; else only the shapes count */
} Rooms;

/* Between a cluster's contents and its box, title included. */
typedef struct {
  double side; /* the mean of the two */
  double before, after;
  double least_breadth;
} BoxMargins;

typedef struct {
  Bulk *nodes;       /* with their loops */
  Bulk *labels;      /* by edge; NULL if none has one */
  BoxMargins *boxes; /* by cluster */
  double node_gap, level_gap;
  Rooms rooms;
  const int *trunk; /* by edge: those with one number above 0 pass a level as one; NULL for none */
} Measures;

void measures_free(Measures *measures);

/* A column of text on a page, and a strip on a screen or a slide, for a flow that runs down the
 * page or else across it. */
Rooms usual_rooms(bool upright);
/* The factor by which the picture, and so its text, is scaled to fit. */
double scale_in_rooms(const Rooms *rooms, Bulk picture);
/* The breadth down to which a picture of this depth gains by being narrower. */
double free_breadth(const Rooms *rooms, Bulk picture);
/* And the reverse. */
double free_depth(const Rooms *rooms, Bulk picture);

#endif
