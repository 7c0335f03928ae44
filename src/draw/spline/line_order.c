#include "draw/spline/line_order.h"

#include "draw/common/ends.h"

#define LEAST_APART 0.15
#define UNSEEN_NUDGE 0.02
#define SPARE_CLEARANCE (NODE_CLEARANCE / 2)
enum {
  CROSSING_LINES = 5, /* each way from a crossing, where the two edges need not keep apart */
  FAN_LINES = 2,      /* beyond a shared node's row, where no crossing may slide */
  MOST_SKIPPED = 6,
  MOST_SLIDES = 60 /* of one control point in one pass */
};

static void rank_line(ControlMesh *mesh, int line, int *rank) {
  const int *edges = mesh->lines.items + mesh->lines.start[line];
  for (int i = 0; i < group_size(&mesh->lines, line); i++)
    rank[mesh->strands[edges[i]].base + line] = i;
}

void order_lines(ControlMesh *mesh) {
  int *line_of = ints_filled(mesh->count, NONE), *edge_of = NEW(int, mesh->count);
  for (const int *e = mesh->edges.items; e < mesh->edges.items + mesh->edges.count; e++) {
    const Strand *strand = &mesh->strands[*e];
    for (int line = strand->span[0] - 1; line <= strand->span[1] + 1 && strand->breadth > 0;
         line++) {
      line_of[strand->base + line] = line;
      edge_of[strand->base + line] = *e;
    }
  }
  Groups *lines = &mesh->lines;
  *lines = groups_by_key(mesh->count, line_of, mesh->knots.count);
  mesh->rank = line_of;
  mesh->first_rank = edge_of;
  for (int line = 0; line < mesh->knots.count; line++) {
    int *items = lines->items + lines->start[line], count = group_size(lines, line);
    sort_by_key(items, count, mesh->x);
    for (int i = 0; i < count; i++) items[i] = edge_of[items[i]];
    rank_line(mesh, line, mesh->first_rank);
  }
  drop_dead_controls(mesh);
}

void drop_dead_controls(ControlMesh *mesh) {
  Groups *lines = &mesh->lines;
  for (int line = 0, kept = 0, next = 0; line < mesh->knots.count; line++) {
    for (; next < lines->start[line + 1]; next++)
      if (is_live(&mesh->strands[lines->items[next]], line))
        lines->items[kept++] = lines->items[next];
    lines->start[line + 1] = kept;
    rank_line(mesh, line, mesh->rank);
  }
}

/* Whether the two change sides within `reach` lines. Beyond the end of either, the rows' order holds. */
static inline bool cross_near(const ControlMesh *mesh, const Strand *a, const Strand *b, int line,
                              int reach) {
  int first = max_int(a->live[0], b->live[0]), last = min_int(a->live[1], b->live[1]);
  const int *before =
      line - reach < first ? mesh->first_rank + first - 1 : mesh->rank + line - reach;
  const int *after = line + reach > last ? mesh->first_rank + last + 1 : mesh->rank + line + reach;
  return (before[a->base] < before[b->base]) != (after[a->base] < after[b->base]);
}

/* One that comes to a node's side and one that leaves it have no order. */
static inline bool are_unordered(const Strand *a, const Strand *b) {
  return a->ends[0].node == b->ends[1].node || a->ends[1].node == b->ends[0].node;
}

/* Whether the two cross within `reach` lines, and that crossing may come to this one. */
static inline bool may_cross_on(const ControlMesh *mesh, const Strand *a, const Strand *b, int line,
                                int reach) {
  if (are_unordered(a, b)) return true;
  return cross_near(mesh, a, b, line, reach) && !has_label_on(a, line) && !has_label_on(b, line) &&
         (a->ends[0].node != b->ends[0].node || line >= a->beyond_rows[0] + FAN_LINES) &&
         (a->ends[1].node != b->ends[1].node || line <= a->beyond_rows[1] - FAN_LINES);
}

const Strand *neighbour_from_line(const ControlMesh *mesh, const Strand *strand, int line, int side,
                                  int *last) {
  const int *edges = mesh->lines.items + mesh->lines.start[line];
  int count = group_size(&mesh->lines, line), rank = mesh->rank[strand->base + line] + side;
  const Strand *other = NULL;
  int skipped = 0, end = *last;
  *last = line;
  for (;; rank += side, skipped++) {
    if (rank < 0 || rank >= count || skipped > MOST_SKIPPED) return NULL;
    other = &mesh->strands[edges[rank]];
    if (!may_cross_on(mesh, strand, other, line, CROSSING_LINES)) break;
  }
  if (skipped) return other;
  /* Most stay side by side for long, and far from their crossings. */
  const int *own = mesh->rank + strand->base, *beside = mesh->rank + other->base;
  end = min_int(end, other->live[1]);
  int next = line + 1;
  while (next <= end && beside[next] - own[next] == side &&
         !cross_near(mesh, strand, other, next, CROSSING_LINES))
    next++;
  *last = next - 1;
  return other;
}

/* An insertion sort that makes only the swaps which are allowed. Tells whether it refused one. */
static bool slide_through_line(ControlMesh *mesh, int line) {
  int *edges = mesh->lines.items + mesh->lines.start[line], count = group_size(&mesh->lines, line);
  bool refused = false;
  double highest = -INFINITY;
  for (int i = 0; i < count; i++) {
    int edge = edges[i];
    const Strand *own = &mesh->strands[edge];
    highest = max_double(highest, mesh->x[own->base + line]);
    if (mesh->x[own->base + line] >= highest) continue;
    for (int at = i; at > max_int(0, i - MOST_SLIDES); at--) {
      const Strand *left = &mesh->strands[edges[at - 1]];
      if (mesh->x[left->base + line] <= mesh->x[own->base + line]) break;
      /* Two crossings of one pair stay well apart, or the curves would lose both and keep a dent. */
      if (!may_cross_on(mesh, left, own, line, 1) ||
          !may_cross_on(mesh, left, own, line, CROSSING_LINES)) {
        refused = true;
        break;
      }
      edges[at] = edges[at - 1];
      edges[at - 1] = edge;
      mesh->rank[left->base + line]++;
      mesh->rank[own->base + line]--;
    }
  }
  return refused;
}

void slide_crossings(ControlMesh *mesh) {
  IntList refusing = {0};
  for (int line = 0; line < mesh->knots.count; line++)
    if (slide_through_line(mesh, line)) int_list_push(&refusing, line);
  while (refusing.count) slide_through_line(mesh, refusing.items[--refusing.count]);
  free(refusing.items);
}

/* Where a control point may go without taking its curve into a node, if the next two do no worse. */
static Interval safe_range(const ControlMesh *mesh, const Strand *strand, int line) {
  const double *x = strand_xs(mesh, strand);
  Interval room = ANY_X;
  for (int probe = 2 * line - 1; probe <= 2 * line + 3; probe++) {
    int span = probe / 2;
    if (span < strand->span[0] || span > strand->span[1]) continue;
    Wall wall = strand_walls(mesh, strand)[probe];
    double at = stencil_value(&mesh->knots.probes[probe].x, x);
    room = (Interval){max_double(room.low, wall.low - at), min_double(room.high, wall.high - at)};
  }
  return (Interval){x[line] + min_double(room.low - SPARE_CLEARANCE, 0),
                    x[line] + max_double(room.high + SPARE_CLEARANCE, 0)};
}

static bool is_in_order(const ControlMesh *mesh, int line) {
  const int *edges = mesh->lines.items + mesh->lines.start[line];
  for (int i = 1; i < group_size(&mesh->lines, line); i++)
    if (strand_xs(mesh, &mesh->strands[edges[i]])[line] <
        strand_xs(mesh, &mesh->strands[edges[i - 1]])[line] + LEAST_APART)
      return false;
  return true;
}

bool impose_order(ControlMesh *mesh, bool *dented) {
  bool any = false;
  for (int i = 0; i < mesh->edges.count; i++) dented[mesh->edges.items[i]] = false;
  EndRow row = {0};
  for (int line = 1; line + 1 < mesh->knots.count; line++) {
    if (is_in_order(mesh, line)) continue;
    const int *edges = mesh->lines.items + mesh->lines.start[line];
    double rise = line_y(&mesh->knots, line + 1) - line_y(&mesh->knots, line - 1);
    row.count = 0;
    for (int i = 0; i < group_size(&mesh->lines, line); i++) {
      const Strand *strand = &mesh->strands[edges[i]];
      const double *x = strand_xs(mesh, strand) + line;
      Interval safe = safe_range(mesh, strand, line);
      /* A dent shows in a steep edge and not in a flat one, so the flat one gives way. */
      double run = x[1] - x[-1];
      end_row_add(&row, (EndSlot){*x, 1 / (run * run + rise * rise), safe.low, safe.high,
                                  .apart = LEAST_APART, .least_apart = LEAST_APART});
    }
    end_row_spread(&row);
    for (int i = 0; i < row.count; i++) {
      const EndSlot *slot = &row.slots[i];
      Strand *strand = &mesh->strands[edges[i]];
      double *x = strand_xs(mesh, strand) + line, before = *x;
      *x = clamp(slot->at, slot->low, slot->high);
      strand->straight &= fabs(*x - before) < UNSEEN_NUDGE;
      if (fabs(*x - before) > LEAST_APART) any = dented[edges[i]] = true;
    }
  }
  end_row_free(&row);
  return any;
}
