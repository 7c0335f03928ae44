/* A rotation system: the edges in clockwise order round each node.
 *
 * Edge e has dart 2e at its tail and dart 2e + 1 at its head. A dart also names the angle between
 * its predecessor and itself, and the face that holds that angle.
 */
#ifndef SUGI_UPWARD_PLANARITY_ROTATION_H
#define SUGI_UPWARD_PLANARITY_ROTATION_H

#include "base/memory.h"

#include <stdbool.h>

typedef struct {
  int dart_count;
  int *next, *previous;
} RotationSystem;

/* With room for `capacity` darts. */
static inline RotationSystem rotation_new(Arena *arena, int dart_count, int capacity) {
  return (RotationSystem){dart_count, ARENA_NEW(arena, int, capacity),
                          ARENA_NEW(arena, int, capacity)};
}

static inline bool is_incoming(int dart) { return dart & 1; }
static inline int twin(int dart) { return dart ^ 1; }
static inline int next_in_face(const RotationSystem *rotation, int dart) {
  return rotation->next[twin(dart)];
}

static inline void rotation_join(RotationSystem *rotation, int dart, int next) {
  rotation->next[dart] = next;
  rotation->previous[next] = dart;
}

static inline void rotation_insert_after(RotationSystem *rotation, int dart, int previous) {
  rotation_join(rotation, dart, rotation->next[previous]);
  rotation_join(rotation, previous, dart);
}

/* Numbers the faces into face[dart], keeps a dart of each in `first`, and returns how many. */
static inline int rotation_faces(const RotationSystem *rotation, int *face, int *first) {
  int count = 0;
  for (int dart = 0; dart < rotation->dart_count; dart++) face[dart] = -1;
  for (int dart = 0; dart < rotation->dart_count; dart++) {
    if (face[dart] >= 0) continue;
    for (int d = dart; face[d] < 0; d = next_in_face(rotation, d)) face[d] = count;
    first[count++] = dart;
  }
  return count;
}

#endif
