#include "draw/spline/rounding.h"

#include "draw/spline/corners.h"

#define DEPTH_STEP 0.25F
#define TOLERANCE 0.5 /* obstacles have a wider margin than this */

typedef struct {
  const ControlMesh *mesh;
  const RowObstacles *obstacles;
  Bend *bends;
  XRange *spans; /* by segment: the x range that no bend of it leaves */
  double *left;  /* the same, as a key to sort by */
  Curve scratch;
  Polyline trial;
} Rounder;

static bool is_clear(const Rounder *rounder, int segment, const Bend *bend, int lower) {
  return bend_is_clear(rounder->mesh, rounder->obstacles, 2 * segment + lower, bend->depth[lower],
                       &rounder->trial);
}

/* A change at one end moves the whole cubic, so all members are then tried again. */
static void deepen_group(Rounder *rounder, const int *segments, int count) {
  Bend bend = {.depth = {1, 1}};
  for (int i = 0, passed = 0; passed < count && bend.depth[0] + bend.depth[1] > 0;) {
    trace_segment(rounder->mesh, segments[i], &bend, TOLERANCE, &rounder->scratch, &rounder->trial);
    bool clear[] = {is_clear(rounder, segments[i], &bend, 0),
                    is_clear(rounder, segments[i], &bend, 1)};
    for (int lower = 0; lower <= 1; lower++) bend.depth[lower] -= clear[lower] ? 0 : DEPTH_STEP;
    passed = clear[0] && clear[1] ? passed + 1 : 0;
    if (passed) i = (i + 1) % count;
  }
  for (int i = 0; i < count; i++) rounder->bends[segments[i]] = bend;
}

static void deepen_groups(Rounder *rounder, int *bent, int count) {
  sort_by_key(bent, count, rounder->left);
  for (int *first = bent, *next = bent; first < bent + count; first = next) {
    for (double reach = rounder->left[*first]; next < bent + count && rounder->left[*next] <= reach;
         next++)
      reach = max_double(reach, rounder->spans[*next].high);
    deepen_group(rounder, first, (int)(next - first));
  }
}

static void list_gap(Rounder *rounder, int row, IntList *all, IntList *bent) {
  const ControlMesh *mesh = rounder->mesh;
  const LevelGraph *graph = mesh->layered->graph;
  all->count = bent->count = 0;
  for (int i = 0; i < level_width(graph, row); i++) {
    int v = level_row(graph, row)[i];
    for (int k = graph->down.start[v]; k < graph->down.start[v + 1]; k++) {
      int s = graph->down.items[k];
      if (2 * s >= mesh->count) continue; /* a cluster's side */
      int_list_push(all, s);
      if (is_bent(mesh, s)) int_list_push(bent, s);
      Box box = EMPTY_BOX;
      for (int control = 2 * s; control <= 2 * s + 1; control++)
        box = box_with(box_with(box, control_point(mesh, control)), bend_end(mesh, control, 1));
      rounder->left[s] = box.low.x;
      rounder->spans[s] = (XRange){box.low.x, box.high.x};
    }
  }
}

Bend *choose_bends(const ControlMesh *mesh, const RowObstacles *obstacles) {
  int count = mesh->count / 2;
  Rounder rounder = {.mesh = mesh,
                     .obstacles = obstacles,
                     .bends = NEW(Bend, count),
                     .left = NEW(double, count),
                     .spans = NEW(XRange, count)};
  IntList all = {0}, bent = {0};
  for (int row = 0; row < mesh->layered->graph->level_count; row++) {
    list_gap(&rounder, row, &all, &bent);
    if (bent.count == 0) continue;
    deepen_groups(&rounder, bent.items, bent.count);
    round_sharp_corners(mesh, obstacles, all.items, all.count, rounder.spans, rounder.bends);
  }
  free(rounder.trial.points);
  curve_free(&rounder.scratch);
  free(rounder.left);
  free(rounder.spans);
  free(all.items);
  free(bent.items);
  return rounder.bends;
}
