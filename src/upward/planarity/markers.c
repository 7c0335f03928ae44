#include "upward/planarity/markers.h"

#include "graph/planarization.h"
#include "upward/planarity/face_sink_graph.h"

typedef enum { MARKER_EDGE, MARKER_PEAK, MARKER_VALLEY } Marker;
enum { ENTERS = 1, LEAVES = 2 };

/* An edge of a skeleton. Its two faces are told apart by the end whose dart lies in them. */
typedef struct {
  bool listed;
  int at_head; /* what the part that it stands for does at the upper pole: ENTERS, LEAVES */
  Marker marker;
  int marker_dart[2]; /* by end */
  int open_face;      /* where a peak has its large angle; of a reference edge, the outer face */
  bool mirrored;      /* its skeleton is */
} SkeletonEdge;

/* The skeletons, parents first, each with its edges in one run. The first of a run is the reference
 * edge, which leads towards the root. */
typedef struct {
  Skeletons *skeletons;
  const int *in_degree;
  SkeletonEdge *edges;
  int *listing, listed;
  int *start, skeleton_count;
} SkeletonTree;

static bool is_virtual(const SkeletonTree *tree, int edge) {
  return 2 * edge >= tree->skeletons->real_darts;
}
static int other_half(const SkeletonTree *tree, int edge) {
  return counterpart(tree->skeletons, 2 * edge) / 2;
}

static void list_edge(SkeletonTree *tree, int edge) {
  if (tree->edges[edge].listed) return;
  tree->edges[edge] = (SkeletonEdge){.listed = true, .at_head = ENTERS};
  tree->listing[tree->listed++] = edge;
}

static void list_skeleton(SkeletonTree *tree, int reference) {
  int first = tree->listed;
  list_edge(tree, reference);
  for (int i = first; i < tree->listed; i++)
    for (int end = TAIL; end <= HEAD; end++)
      list_edge(tree, tree->skeletons->rotation->next[2 * tree->listing[i] + end] / 2);
  tree->start[++tree->skeleton_count] = tree->listed;
}

static void root_at(SkeletonTree *tree, int root) {
  for (int i = 0; i < tree->listed; i++) tree->edges[tree->listing[i]].listed = false;
  tree->listed = tree->skeleton_count = 0;
  list_skeleton(tree, root);
  for (int i = 0; i < tree->listed; i++) {
    int edge = tree->listing[i];
    if (is_virtual(tree, edge) && !tree->edges[other_half(tree, edge)].listed)
      list_skeleton(tree, other_half(tree, edge));
  }
}

/* For the reference edge and its other half; the skeleton's children must have theirs. */
static void choose_markers(SkeletonTree *tree, int reference) {
  const int *next = tree->skeletons->rotation->next;
  int pole = 2 * reference + HEAD, at_head = 0;
  for (int dart = next[pole]; dart != pole; dart = next[dart])
    at_head |= is_incoming(dart) ? tree->edges[dart / 2].at_head : LEAVES;
  bool only_way_in = (at_head & ENTERS) && tree->in_degree[tree->skeletons->node_of[pole]] == 1;
  tree->edges[reference].marker = only_way_in ? MARKER_PEAK : MARKER_VALLEY;
  if (!is_virtual(tree, reference)) return;
  SkeletonEdge *in_parent = &tree->edges[other_half(tree, reference)];
  in_parent->at_head = at_head;
  in_parent->marker = only_way_in || at_head == ENTERS ? MARKER_EDGE : MARKER_PEAK;
}

/* A peak or a valley is two edges, one from each pole. */
static void add_marker(RotationSystem *marked, SkeletonEdge *edge) {
  int first = marked->dart_count;
  marked->dart_count += edge->marker == MARKER_EDGE ? 2 : 4;
  edge->marker_dart[TAIL] = first + (edge->marker == MARKER_VALLEY);
  edge->marker_dart[HEAD] = edge->marker_dart[TAIL] + (edge->marker == MARKER_EDGE ? 1 : 2);
  if (edge->marker == MARKER_EDGE) return;
  rotation_join(marked, twin(edge->marker_dart[TAIL]), twin(edge->marker_dart[HEAD]));
  rotation_join(marked, twin(edge->marker_dart[HEAD]), twin(edge->marker_dart[TAIL]));
}

static RotationSystem marked_skeleton(Arena *arena, SkeletonTree *tree, const int *edges,
                                      int count) {
  RotationSystem marked = rotation_new(arena, 0, 4 * count);
  for (int i = 0; i < count; i++) add_marker(&marked, &tree->edges[edges[i]]);
  for (int i = 0; i < count; i++)
    for (int end = TAIL; end <= HEAD; end++) {
      int next = tree->skeletons->rotation->next[2 * edges[i] + end];
      rotation_join(&marked, tree->edges[edges[i]].marker_dart[end],
                    tree->edges[next / 2].marker_dart[next % 2]);
    }
  return marked;
}

static bool test_skeleton(Arena *arena, SkeletonTree *tree, int skeleton) {
  const int *edges = tree->listing + tree->start[skeleton];
  int count = tree->start[skeleton + 1] - tree->start[skeleton];
  choose_markers(tree, edges[0]);
  RotationSystem marked = marked_skeleton(arena, tree, edges, count);
  SkeletonEdge *reference = &tree->edges[edges[0]];
  for (int outer = TAIL; outer <= HEAD; outer++) {
    /* Starting at a dart that leaves a node keeps the outer face from being given a top. */
    int dart = reference->marker_dart[outer];
    if (is_incoming(dart)) dart = next_in_face(&marked, dart);
    const bool *large = large_angles(arena, &marked, dart);
    if (!large) continue;
    reference->open_face = outer;
    for (int i = 1; i < count; i++) {
      SkeletonEdge *edge = &tree->edges[edges[i]];
      edge->open_face = large[twin(edge->marker_dart[HEAD])] ? TAIL : HEAD;
    }
    return true;
  }
  return false;
}

/* Returns the skeleton that has no upward drawing, or NONE. */
static int test_skeletons(SkeletonTree *tree) {
  Arena arena = {0};
  int skeleton = tree->skeleton_count - 1;
  while (skeleton >= 0 && test_skeleton(&arena, tree, skeleton)) skeleton--;
  arena_free(&arena);
  return skeleton;
}

/* A skeleton that fails would fail again under any root beyond its reference edge. */
static void rule_out_roots(const SkeletonTree *tree, int failed, bool *ruled_out) {
  bool *below = NEW(bool, tree->listed);
  for (int skeleton = 0; skeleton < tree->skeleton_count; skeleton++) {
    const int *edges = tree->listing + tree->start[skeleton];
    bool inside = skeleton == failed || (skeleton > 0 && below[other_half(tree, edges[0])]);
    for (int i = 1; i < tree->start[skeleton + 1] - tree->start[skeleton]; i++)
      below[edges[i]] = inside;
  }
  for (int edge = 0; edge < tree->listed; edge++) ruled_out[edge] |= !below[edge];
  free(below);
}

/* Joining merges the face at the tail of one half with the face at the head of the other. */
static void mirror_skeletons(SkeletonTree *tree) {
  RotationSystem *rotation = tree->skeletons->rotation;
  for (int skeleton = 1; skeleton < tree->skeleton_count; skeleton++) {
    int reference = tree->listing[tree->start[skeleton]];
    const SkeletonEdge *in_parent = &tree->edges[other_half(tree, reference)];
    bool turned = in_parent->marker == MARKER_PEAK &&
                  in_parent->open_face == tree->edges[reference].open_face;
    if (turned == in_parent->mirrored) continue;
    for (int i = tree->start[skeleton]; i < tree->start[skeleton + 1]; i++) {
      tree->edges[tree->listing[i]].mirrored = true;
      for (int dart = 2 * tree->listing[i]; dart < 2 * tree->listing[i] + 2; dart++) {
        int next = rotation->next[dart];
        rotation->next[dart] = rotation->previous[dart];
        rotation->previous[dart] = next;
      }
    }
  }
}

int embed_skeletons_upward(Arena *arena, Skeletons *skeletons, int source, const int *in_degree) {
  int edge_count = skeletons->rotation->dart_count / 2;
  SkeletonTree tree = {.skeletons = skeletons,
                       .in_degree = in_degree,
                       .edges = ARENA_NEW(arena, SkeletonEdge, edge_count),
                       .listing = ARENA_NEW(arena, int, edge_count),
                       .start = ARENA_NEW(arena, int, edge_count + 1)};
  bool *ruled_out = ARENA_NEW(arena, bool, edge_count);
  for (int root = 0; !is_virtual(&tree, root); root++) {
    if (skeletons->node_of[2 * root] != source || ruled_out[root]) continue;
    root_at(&tree, root);
    int failed = test_skeletons(&tree);
    if (failed != NONE) {
      rule_out_roots(&tree, failed, ruled_out);
      continue;
    }
    mirror_skeletons(&tree);
    skeletons_join(skeletons);
    return tree.edges[root].open_face == TAIL ? 2 * root : skeletons->rotation->next[2 * root];
  }
  return NONE;
}
