/* The fewest crossings on the way from a node to every place of a sweep.
 *
 * Between w wires lie w + 1 gaps. A crossing changes the distance of one gap, so a row of distances
 * is kept only for each strip, the time between two nodes. It holds the distances at the strip's
 * end, and each crossing keeps that of the gap that it closed.
 *
 * Needs:  a sweep, read forwards or backwards, and the events to start from.
 * Gives:  a table for each of them.
 * Costs:  for each table, a row for each node and constant time for each crossing.
 */
#ifndef SUGI_REFINE_SWEEP_DISTANCES_H
#define SUGI_REFINE_SWEEP_DISTANCES_H

#include "refine/sweep/sweep.h"

#include <string.h>

typedef int16_t Distance;
enum { MAX_DISTANCE = INT16_MAX / 2 };

/* Rows are worked on in chunks, and padded so that a chunk may overrun them. */
enum { CHUNK = 8 };
typedef Distance Chunk __attribute__((vector_size(CHUNK * sizeof(Distance))));

static inline Chunk load_chunk(const Distance *from) {
  Chunk chunk;
  memcpy(&chunk, from, sizeof chunk);
  return chunk;
}
static inline void store_chunk(Distance *to, Chunk chunk) { memcpy(to, &chunk, sizeof chunk); }
static inline void copy_distances(Distance *to, const Distance *from, int count) {
  for (int i = 0; i < count; i += CHUNK) store_chunk(to + i, load_chunk(from + i));
}

/* The state before an event. */
typedef struct {
  int row;   /* where the strip's row starts in a table */
  int width; /* in wires */
} Moment;

/* A stretch of a sweep as seen from one end. A table holds the distance of the gap that event t
 * closed at index t, and then the rows. */
typedef struct {
  const Event *first;
  int near; /* BEFORE when time runs forwards: the wires that an event takes */
  int count;
  Moment *moments; /* count + 1 */
  int moment_capacity;
  int64_t table_size;
  int widest;
} Stretch;

static inline const Event *stretch_event(const Stretch *stretch, int time) {
  return stretch->near == BEFORE ? stretch->first + time : stretch->first - time;
}

/* Sets the moments, from the width at the start. They are of no use if the size exceeds an int. */
void stretch_measure(Stretch *stretch, int width);
/* Fills the table from just after the node at `time`. */
void distances_from(const Stretch *stretch, int time, Distance *table);

#endif
