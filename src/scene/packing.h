/* How the pictures of a graph's components are put together: pack and packmode. */
#ifndef SUGI_SCENE_PACKING_H
#define SUGI_SCENE_PACKING_H

#include "base/memory.h"
#include "scene/geometry.h"

typedef enum { PACK_NONE, PACK_BLOCK, PACK_ARRAY } PackMode;
typedef enum { ARRAY_LARGEST_FIRST, ARRAY_AS_WRITTEN, ARRAY_BY_RANK } ArrayOrder;

typedef struct {
  PackMode mode;
  double gap;
  double aspect; /* the width over the height that a block should have */

  ArrayOrder order;
  bool by_columns;
  int line_length; /* cells in a row, or in a column; 0 for about as many of each */
  Point alignment; /* in a cell, from 0 for left and top to 1 for right and bottom */

  bool by_outlines; /* in a block, a small part may stand within the box of a large one */
} Packing;

/* What a picture paints. */
typedef struct {
  Box *boxes;
  Point *ends; /* two for each straight piece of a line */
  int box_count, box_capacity, end_count, end_capacity;
} Ink;

#endif
