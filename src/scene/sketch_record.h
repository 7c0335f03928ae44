/* A relaxed ring as the numbers that draw it again, in hundredths so that text holds them exactly. */
#ifndef SUGI_SCENE_SKETCH_RECORD_H
#define SUGI_SCENE_SKETCH_RECORD_H

#include <stdbool.h>

/* Of a node, and of an edge. A bend is in degrees, and a label's place in percent of the edge. */
enum { RECORD_X, RECORD_Y, RECORD_LOOP_DIRECTION, RECORD_LABEL_DIRECTION };
enum { RECORD_BEND, RECORD_LABEL_PLACE, RECORD_LABEL_LEFT, RECORD_ON_RING, RECORD_NUMBERS };

typedef struct {
  bool known;
  double numbers[RECORD_NUMBERS];
} ItemRecord;

typedef struct {
  ItemRecord *items; /* the nodes and then the edges, to be freed; NULL for no record */
  double energy;     /* by which a graph that has not changed is known again */
} SketchRecord;

#endif
