#include "upward/planarity/skeletons.h"

/* A node that the scanned face shares with another: the angles of the two faces there. */
typedef struct {
  int scanned, other;
} SharedNode;

typedef struct {
  int scan, count;
  SharedNode latest[2]; /* of any three meetings, some two make a proper cut */
} SharedNodes;

typedef struct {
  Skeletons *skeletons;
  const int *height;
  int *face, *first, face_count, scan;
  SharedNodes *meetings; /* by face */
} Decomposition;

/* A cut is proper if it has more than one edge on each side. */
static bool is_proper_cut(const RotationSystem *rotation, SharedNode u, SharedNode v) {
  return !(rotation->next[u.scanned] == u.other && twin(u.scanned) == v.other) &&
         !(rotation->next[u.other] == u.scanned && twin(u.other) == v.scanned);
}

/* The darts were in one face and are now in two; the shorter gets the new number. */
static void divide_face(Decomposition *splitter, int face, int a, int b) {
  const RotationSystem *rotation = splitter->skeletons->rotation;
  int x = next_in_face(rotation, a), y = next_in_face(rotation, b);
  for (; x != a && y != b; x = next_in_face(rotation, x)) y = next_in_face(rotation, y);
  int shorter = x == a ? a : b, longer = x == a ? b : a, added = splitter->face_count++;
  splitter->face[longer] = face;
  splitter->first[face] = longer;
  splitter->face[shorter] = added;
  splitter->first[added] = shorter;
  for (int d = next_in_face(rotation, shorter); d != shorter; d = next_in_face(rotation, d))
    splitter->face[d] = added;
}

/* Parts a node's darts at both angles; `before_scanned` closes the part that starts there. */
static void cut_node(Skeletons *skeletons, SharedNode at, int before_scanned, int before_other) {
  RotationSystem *rotation = skeletons->rotation;
  rotation_join(rotation, rotation->previous[at.other], before_scanned);
  rotation_join(rotation, rotation->previous[at.scanned], before_other);
  rotation_join(rotation, before_scanned, at.scanned);
  rotation_join(rotation, before_other, at.other);
  skeletons->node_of[before_scanned] = skeletons->node_of[at.scanned];
  skeletons->node_of[before_other] = skeletons->node_of[at.scanned];
}

static void cut(Decomposition *splitter, SharedNode u, SharedNode v) {
  Skeletons *skeletons = splitter->skeletons;
  bool falls = splitter->height[skeletons->node_of[u.scanned]] >
               splitter->height[skeletons->node_of[v.scanned]];
  int near = skeletons->rotation->dart_count + falls, far = near + 2; /* both at u */
  skeletons->rotation->dart_count += 4;
  cut_node(skeletons, u, near, far);
  cut_node(skeletons, v, twin(far), twin(near));
  int scanned = splitter->face[u.scanned], other = splitter->face[u.other];
  divide_face(splitter, scanned, twin(near), far);
  divide_face(splitter, other, near, twin(far));
}

static bool cut_at(Decomposition *splitter, SharedNode meeting) {
  SharedNodes *earlier = &splitter->meetings[splitter->face[meeting.other]];
  if (earlier->scan != splitter->scan) *earlier = (SharedNodes){.scan = splitter->scan};
  for (int i = 0; i < earlier->count && i < 2; i++) {
    if (!is_proper_cut(splitter->skeletons->rotation, earlier->latest[i], meeting)) continue;
    cut(splitter, earlier->latest[i], meeting);
    return true;
  }
  earlier->latest[earlier->count++ % 2] = meeting;
  return false;
}

static bool cut_face(Decomposition *splitter, int face) {
  const RotationSystem *rotation = splitter->skeletons->rotation;
  int dart = splitter->first[face];
  splitter->scan++;
  do {
    for (int other = rotation->next[dart]; other != dart; other = rotation->next[other])
      if (cut_at(splitter, (SharedNode){dart, other})) return true;
    dart = next_in_face(rotation, dart);
  } while (dart != splitter->first[face]);
  return false;
}

void skeletons_split(Arena *arena, Skeletons *skeletons, const int *height) {
  int room = 3 * skeletons->real_darts;
  Decomposition splitter = {.skeletons = skeletons,
                            .height = height,
                            .face = ARENA_NEW(arena, int, room),
                            .first = ARENA_NEW(arena, int, room / 2),
                            .meetings = ARENA_NEW(arena, SharedNodes, room / 2)};
  splitter.face_count = rotation_faces(skeletons->rotation, splitter.face, splitter.first);
  for (int face = 0; face < splitter.face_count;) face += !cut_face(&splitter, face);
}

void skeletons_join(Skeletons *skeletons) {
  RotationSystem *rotation = skeletons->rotation;
  for (int dart = skeletons->real_darts; dart < rotation->dart_count; dart++) {
    int other = counterpart(skeletons, dart);
    if (other < dart) continue;
    rotation_join(rotation, rotation->previous[dart], rotation->next[other]);
    rotation_join(rotation, rotation->previous[other], rotation->next[dart]);
  }
  rotation->dart_count = skeletons->real_darts;
}
