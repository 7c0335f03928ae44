/* An ordered level graph that nodes and edges can be lifted out of and put back into.
 *
 * Vertices are the nodes and then the vias. Changes between drawing_begin and drawing_commit stay
 * within the levels named at the start, and drawing_undo takes them back.
 *
 * Needs:  a problem without self-loops, and a level graph of its digraph.
 * Gives:  the rows, and the segments between them as bands.
 * Costs:  for a change, the width of its level.
 */
#ifndef SUGI_REFINE_LEVELS_DRAWING_H
#define SUGI_REFINE_LEVELS_DRAWING_H

#include "base/memory.h"
#include "refine/levels/band.h"
#include "refine/levels/problem.h"

/* From the first to the last place that a cluster's nodes and inner edges take on a row. */
typedef struct {
  int cluster, first, last;
} ClusterExtent;

typedef struct {
  Cost all, crossings;
  Cost trespasses; /* on clusters, and of columns on each other */
} RowCost;

/* What is derived from a row is kept until a change makes it stale. */
enum {
  KNOWS_BAND = 1 /* shifted by the Travel */,
  KNOWS_EXTENTS = 4,
  KNOWS_COST = 8,
  KNOWS_NODES = 16, /* which only a node makes stale */
  KNOWS_BULK = 32
};

typedef struct {
  IntList vertices;
  int node_count;
  int known;
  int64_t mark;         /* scratch */
  SegmentBand bands[2]; /* by the Travel in which they leave */
  ClusterExtent *extents;
  int extent_count, extent_capacity;
  /* For the reader: the nodes alone, the cost of all that the row holds, and that of a via more. */
  Bulk nodes;
  Cost bulk_cost, via_toll;
  RowCost cost; /* of the row and the band above it */
} DrawingRow;

/* Where an edge leaves a vertex in one direction. */
typedef struct {
  int edge;
  int next; /* the vertex on the next level; NONE if the edge is flat, or lifted there */
} EdgeSlot;

typedef struct {
  int *where, value;
} FormerValue;

typedef struct {
  const RefineProblem *problem;
  int level_count, row_capacity;
  DrawingRow *rows;
  int node_count, vertex_count, vertex_capacity;
  int *level; /* by vertex; NONE for a lifted node */
  int *place;
  /* By Travel. A node has a slot for each edge, or else one for NONE; each via has one after those. */
  EdgeSlot *slots[2];
  int *first_slot[2];
  int *slot_of_edge[2];
  int *loose_end[2]; /* by edge: the last vertex that is left of it, seen from that end */
  IntList free_vias;
  int *slot_shift;     /* scratch, by place */
  bool *starts_vertex; /* scratch, by segment; false between uses */

  int first_open, last_open; /* the levels that may change */
  IntList saved_rows, lifted_vias, added_vias;
  FormerValue *journal;
  int journal_count, journal_capacity;

  int64_t mark;
  int64_t work; /* under a nanosecond each */
} LevelDrawing;

LevelDrawing drawing_for(const RefineProblem *problem);
void drawing_release(LevelDrawing *drawing);
void drawing_load(LevelDrawing *drawing, const LevelGraph *graph);
/* No node may be lifted. */
LevelGraph drawing_snapshot(const LevelDrawing *drawing);

void drawing_find_band(LevelDrawing *drawing, int level, Travel heading);
/* The segments that leave the level. */
static inline const SegmentBand *drawing_band(LevelDrawing *drawing, int level, Travel heading) {
  if (!(drawing->rows[level].known & KNOWS_BAND << heading))
    drawing_find_band(drawing, level, heading);
  return &drawing->rows[level].bands[heading];
}

/* At most `via_count` vias may be added. */
void drawing_begin(LevelDrawing *drawing, int first_level, int last_level, int via_count);
/* Lifts the node, and its edges from the open levels but the first and the last. */
void drawing_lift(LevelDrawing *drawing, int node);
void drawing_put_node(LevelDrawing *drawing, int node, int level, int gap);
/* Continues the edge from its loose end to a new via in `gap`, or to its other end. */
void drawing_extend_edge(LevelDrawing *drawing, int edge, Travel heading, int gap);
void drawing_close_edge(LevelDrawing *drawing, int edge, Travel heading);
void drawing_commit(LevelDrawing *drawing);
void drawing_undo(LevelDrawing *drawing);

static inline bool is_placed(const LevelDrawing *drawing, int node) {
  return drawing->level[node] != NONE;
}
static inline int row_width(const LevelDrawing *drawing, int level) {
  return drawing->rows[level].vertices.count;
}
static inline int via_edge(const LevelDrawing *drawing, int via) {
  return drawing->slots[DOWNWARD][drawing->first_slot[DOWNWARD][via]].edge;
}

#endif
