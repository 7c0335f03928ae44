#include "level/layered/bare_nodes.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "graph/footprint.h"

enum { FEWEST_IN_ROW = 3, MORE_ROWS_DIVISOR = 8 };
static const double WORTH_FOLDING = 1.12, WORTH_ANOTHER_ROW = 1.04; /* in text size */

typedef struct {
  const Measures *measures;
  const bool *bare;
  int node_count, level_count;
  Bulk *rows; /* of the other nodes and their edges */
  double bare_breadth;
} BareFolder;

static void measure_other_rows(BareFolder *folder, const Digraph *graph, const int *level) {
  const Measures *measures = folder->measures;
  int *more_passing = NEW(int, folder->level_count + 1);
  for (int e = 0; e < graph->edge_count; e++) {
    int from = level[graph->tail[e]], to = level[graph->head[e]];
    if (from == to) continue;
    more_passing[min_int(from, to) + 1]++;
    more_passing[max_int(from, to)]--;
  }
  for (int row = 0, passing = 0; row < folder->level_count; row++)
    folder->rows[row].breadth = via_pitch(measures) * (passing += more_passing[row]);
  for (int v = 0; v < graph->node_count; v++) {
    Bulk *row = &folder->rows[level[v]];
    *(folder->bare[v] ? &folder->bare_breadth : &row->breadth) +=
        measures->nodes[v].breadth + measures->node_gap;
    if (!folder->bare[v]) row->depth = max_double(row->depth, measures->nodes[v].depth);
  }
  free(more_passing);
}

/* Sets the bare nodes' levels, and returns the size of the text. */
static double fold_into(const BareFolder *folder, int row_count, int *level) {
  const Measures *measures = folder->measures;
  int count = max_int(row_count, folder->level_count);
  Bulk *block = NEW(Bulk, count), picture = {0, -measures->level_gap};
  double taken = 0, others = 0;
  for (int v = 0; v < folder->node_count; v++) {
    if (!folder->bare[v]) continue;
    double breadth = measures->nodes[v].breadth + measures->node_gap;
    level[v] = (int)((taken + breadth / 2) / folder->bare_breadth * row_count);
    taken += breadth;
    picture.breadth = max_double(picture.breadth, block[level[v]].breadth += breadth);
    block[level[v]].depth = max_double(block[level[v]].depth, measures->nodes[v].depth);
  }
  for (int row = 0; row < count; row++) {
    Bulk other = row < folder->level_count ? folder->rows[row] : (Bulk){0};
    others = max_double(others, other.breadth);
    picture.depth += max_double(other.depth, block[row].depth) + measures->level_gap;
  }
  picture.breadth += others;
  free(block);
  return scale_in_rooms(&measures->rooms, picture);
}

void fold_bare_nodes(const Digraph *graph, const bool *bare, const Measures *measures, int *level) {
  BareFolder folder = {measures, bare, .node_count = graph->node_count};
  int bare_count = 0, best = 1;
  for (int v = 0; v < graph->node_count; v++) {
    folder.level_count = max_int(folder.level_count, level[v] + 1);
    bare_count += bare[v];
  }
  if (bare_count < 2 * FEWEST_IN_ROW) return;
  folder.rows = NEW(Bulk, folder.level_count);
  measure_other_rows(&folder, graph, level);
  double to_beat = WORTH_FOLDING * fold_into(&folder, 1, level);
  for (int rows = 2; rows * FEWEST_IN_ROW <= bare_count; rows += 1 + rows / MORE_ROWS_DIVISOR) {
    double scale = fold_into(&folder, rows, level);
    if (scale < to_beat) continue;
    to_beat = WORTH_ANOTHER_ROW * scale;
    best = rows;
  }
  fold_into(&folder, best, level);
  free(folder.rows);
}
