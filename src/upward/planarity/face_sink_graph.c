#include "upward/planarity/face_sink_graph.h"

typedef struct {
  const RotationSystem *rotation;
  int *face;
  bool *settled; /* by face: its top is known, so its other sink-switches are large */
  int *queue, queued;
  bool *small, *large;
} AngleAssignment;

static bool is_sink_switch(const RotationSystem *rotation, int dart) {
  return is_incoming(dart) && is_incoming(rotation->previous[dart]);
}

static bool settle_face(AngleAssignment *assignment, int dart) {
  if (assignment->settled[assignment->face[dart]]) return false;
  assignment->settled[assignment->face[dart]] = assignment->small[dart] = true;
  assignment->queue[assignment->queued++] = dart;
  return true;
}

/* The angles between the incoming edges that follow `dart` are tops. */
static bool settle_faces_after(AngleAssignment *assignment, int dart) {
  const int *next = assignment->rotation->next;
  for (int d = next[dart]; d != dart && is_incoming(d); d = next[d])
    if (!settle_face(assignment, d)) return false;
  return true;
}

const bool *large_angles(Arena *arena, const RotationSystem *rotation, int outer) {
  int darts = rotation->dart_count;
  AngleAssignment assignment = {.rotation = rotation,
                                .face = ARENA_NEW(arena, int, darts),
                                .settled = ARENA_NEW(arena, bool, darts),
                                .queue = ARENA_NEW(arena, int, darts),
                                .small = ARENA_NEW(arena, bool, darts),
                                .large = ARENA_NEW(arena, bool, darts)};
  int face_count = rotation_faces(rotation, assignment.face, assignment.queue);
  settle_face(&assignment, outer);
  for (int dart = 1; dart < darts; dart += 2)
    if (!is_sink_switch(rotation, dart) && !settle_faces_after(&assignment, dart)) return NULL;
  for (int i = 0; i < assignment.queued; i++) {
    int start = assignment.queue[i];
    for (int d = next_in_face(rotation, start); d != start; d = next_in_face(rotation, d)) {
      if (!is_sink_switch(rotation, d) || assignment.small[d]) continue;
      assignment.large[d] = true;
      if (!settle_faces_after(&assignment, d)) return NULL;
    }
  }
  return assignment.queued == face_count ? assignment.large : NULL;
}
