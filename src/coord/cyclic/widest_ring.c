#include "coord/cyclic/widest_ring.h"

#include <math.h>

#define EPSILON 1e-7
enum { MOST_SWEEPS = 40 };

/* One complex component. */
typedef struct {
  const Compaction *compaction;
  const int *tops, *vertices;
  int block_count, vertex_count;
  double *x;  /* on trial */
  int *entry; /* by vertex: where its block was last pushed from the left, or -1 */
} WidthTrial;

static void set_block(const WidthTrial *trial, int top, double x, int entry) {
  for (int v = top; v >= 0; v = trial->compaction->blocks->down[v]) {
    trial->x[v] = x;
    trial->entry[v] = entry;
  }
}

/* Pushes each block clear of its left neighbours, taking those across the cut to be `width` further
 * left. Returns a vertex of the last block to move, or -1. */
static int sweep(const WidthTrial *trial, double width) {
  const Compaction *compaction = trial->compaction;
  int moved = -1;
  for (const int *top = trial->tops; top < trial->tops + trial->block_count; top++) {
    double x = trial->x[*top];
    int entry = -1;
    for (int v = *top; v >= 0; v = compaction->blocks->down[v]) {
      int left = within_component(compaction->components, compaction->blocks->left, v);
      if (left < 0) continue;
      double least = trial->x[left] + compaction->gap[left];
      if (compaction->cut->cut_left[v]) least -= width;
      if (least <= x + EPSILON) continue;
      x = least;
      entry = v;
    }
    if (entry >= 0) set_block(trial, *top, x, moved = entry);
  }
  return moved;
}

/* The widest ring through the cut edge that Algorithm 5 took for the widest. */
static double first_ring_width(const WidthTrial *trial) {
  const Compaction *compaction = trial->compaction;
  int head = -1;
  double across = -INFINITY;
  for (const int *v = trial->vertices; v < trial->vertices + trial->vertex_count; v++) {
    trial->x[*v] = -INFINITY;
    if (!compaction->cut->cut_left[*v]) continue;
    int u = compaction->blocks->left[*v];
    if (compaction->x[u] + compaction->gap[u] - compaction->x[*v] <= across) continue;
    across = compaction->x[u] + compaction->gap[u] - compaction->x[*v];
    head = *v;
  }
  int top = head, tail = compaction->blocks->left[head];
  while (compaction->blocks->up[top] >= 0) top = compaction->blocks->up[top];
  set_block(trial, top, 0, -1);
  sweep(trial, INFINITY);
  return fmax(0, trial->x[tail] + compaction->gap[tail]);
}

/* Follows the pushes back from `vertex`. Returns the width of the ring they run into, or 0. */
static double pushing_ring_width(const WidthTrial *trial, int vertex) {
  const int *left = trial->compaction->blocks->left;
  int first = trial->entry[vertex];
  for (int i = 0; i < trial->block_count && first >= 0; i++) first = trial->entry[left[first]];
  if (first < 0) return 0;
  double width = 0;
  int v = first;
  do {
    width += trial->compaction->gap[left[v]];
    v = trial->entry[left[v]];
  } while (v != first);
  return width;
}

static void restart(const WidthTrial *trial) {
  for (const int *top = trial->tops; top < trial->tops + trial->block_count; top++)
    set_block(trial, *top, trial->compaction->x[*top], -1);
}

static void narrow(const WidthTrial *trial, double *width) {
  double ring = first_ring_width(trial);
  restart(trial);
  for (int i = 0; i < MOST_SWEEPS && ring < *width - EPSILON; i++) {
    int moved = sweep(trial, ring);
    if (moved < 0) {
      for (const int *v = trial->vertices; v < trial->vertices + trial->vertex_count; v++)
        trial->compaction->x[*v] = trial->x[*v];
      *width = ring;
      return;
    }
    double wider = pushing_ring_width(trial, moved);
    if (wider <= ring) continue;
    ring = wider;
    restart(trial);
  }
}

void narrow_to_widest_rings(const Compaction *compaction) {
  const BlockComponents *components = compaction->components;
  const IntList *tops = &compaction->cut->tops;
  int n = compaction->blocks->graph->vertex_count;
  WidthTrial trial = {.compaction = compaction, .x = NEW(double, n), .entry = NEW(int, n)};
  for (int c = 0, end = 0; c < components->count; c++) {
    int first = end;
    while (end < tops->count && components->of_vertex[tops->items[end]] == c) end++;
    trial.tops = tops->items + first;
    trial.block_count = end - first;
    trial.vertices = components->vertices.items + components->vertices.start[c];
    trial.vertex_count = group_size(&components->vertices, c);
    if (components->wind[c] != 0) narrow(&trial, &compaction->width[c]);
  }
  free(trial.x);
  free(trial.entry);
}
