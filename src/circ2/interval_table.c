#include "circ2/interval_table.h"

#include "base/memory.h"
#include "base/message.h"

#include <string.h>

typedef struct {
  ChordSet *set;
  Scale scale;
  bool has_pairs;
  int *first;    /* the chords from x are first[x] to first[x+1]-1 */
  int64_t **row; /* row[x][y], for y >= x */
} IntervalTable;

/* Of the pair (x,b), (c,y) and its first two inner parts, without the second chord's own weight. */
static int64_t pair_opening(const IntervalTable *table, const Chord *first, int c) {
  return chord_weight(first, table->scale) - table->scale.penalty + table->row[first->left][c] +
         table->row[c][first->right];
}

static int64_t pair_closing(const IntervalTable *table, const Chord *second, int b) {
  return chord_weight(second, table->scale) + table->row[b][second->right];
}

/* Offers to pair[y] every pair whose second chord begins at c. The chords from `from` on are those
 * from x that end beyond c. */
static void offer_pairs(const IntervalTable *table, int x, int from, int c, int64_t *pair) {
  const Chord *chords = table->set->chords;
  for (int i = from, j = table->first[c]; i < table->first[x + 1]; i++) {
    while (j < table->first[c + 1] && chords[j].right <= chords[i].right) j++;
    if (j == table->first[c + 1]) return;
    int64_t opening = pair_opening(table, &chords[i], c);
    for (const Chord *second = chords + j; second < chords + table->first[c + 1]; second++) {
      int64_t weight = opening + pair_closing(table, second, chords[i].right);
      if (weight > pair[second->right]) pair[second->right] = weight;
    }
  }
}

/* Needs the rows after x. On reaching z, row[z] holds the best split and pair[z] the best pair. */
static void fill_row(const IntervalTable *table, int x, MaxPlus *max_plus, int64_t *pair) {
  int n = table->set->place_count, next = table->first[x];
  int64_t *row = table->row[x];
  memcpy(row + x + 1, table->row[x + 1] + x + 1, (size_t)(n - x - 1) * sizeof *row);
  memset(pair + x, 0, (size_t)(n - x) * sizeof *pair);
  for (int z = x + 1; z < n; z++) {
    int64_t split = row[z];
    if (pair[z] > split) row[z] = pair[z];
    if (next < table->first[x + 1] && table->set->chords[next].right == z) {
      const Chord *chord = &table->set->chords[next++];
      if (chord->degree > 0) row[z] += chord->copies * chord_weight(chord, table->scale);
    }
    if (row[z] > split) max_plus(row + z + 1, table->row[z] + z + 1, row[z], n - z - 1);
    if (table->has_pairs) offer_pairs(table, x, next, z, pair);
  }
}

static Chord *find_chord(const IntervalTable *table, int left, int right) {
  for (int c = table->first[left]; c < table->first[left + 1]; c++)
    if (table->set->chords[c].right == right) return &table->set->chords[c];
  return NULL;
}

static void push_part(IntList *parts, int x, int y) {
  int_list_push(parts, x);
  int_list_push(parts, y);
}

static bool trace_split(const IntervalTable *table, int x, int y, int64_t weight, IntList *parts) {
  for (int z = x + 1; z < y; z++) {
    if (table->row[x][z] + table->row[z][y] != weight) continue;
    push_part(parts, x, z);
    push_part(parts, z, y);
    return true;
  }
  return false;
}

static void trace_pair(const IntervalTable *table, int x, int y, int64_t weight, IntList *parts) {
  Chord *chords = table->set->chords;
  for (int c = x + 1; c < y; c++) {
    Chord *second = find_chord(table, c, y);
    for (int i = table->first[x]; second && i < table->first[x + 1]; i++) {
      int b = chords[i].right;
      if (b <= c || b >= y) continue;
      if (pair_opening(table, &chords[i], c) + pair_closing(table, second, b) != weight) continue;
      chords[i].outside = second->outside = 1;
      push_part(parts, x, c);
      push_part(parts, c, b);
      push_part(parts, b, y);
      return;
    }
  }
}

static void trace_back(const IntervalTable *table) {
  IntList parts = {0};
  push_part(&parts, 0, table->set->place_count - 1);
  while (parts.count > 0) {
    int y = parts.items[--parts.count], x = parts.items[--parts.count];
    int64_t weight = table->row[x][y];
    Chord *whole = find_chord(table, x, y);
    if (whole && whole->degree > 0) {
      whole->outside = whole->copies;
      weight -= whole->copies * chord_weight(whole, table->scale);
    }
    if (weight > 0 && !trace_split(table, x, y, weight, &parts))
      trace_pair(table, x, y, weight, &parts);
  }
  free(parts.items);
}

void solve_by_table(ChordSet *set, Goal goal, MaxPlus *max_plus) {
  int n = set->place_count;
  if (set->count == 0) return;
  Groups by_left = chords_by_end(set, false);
  IntervalTable table = {set, scale_for(set, goal), goal.k > 0, by_left.start, NEW(int64_t *, n)};
  int64_t *cells = NEW(int64_t, (int64_t)n * (n + 1) / 2), *pair = NEW(int64_t, n);
  table.row[0] = cells;
  for (int x = 1; x < n; x++) table.row[x] = table.row[x - 1] + n - x;
  for (int x = n - 2; x >= 0; x--) {
    fill_row(&table, x, max_plus, pair);
    if (x % 64 == 63) progress("choosing the outside edges", (double)(n - x) * (n - x) / n / n);
  }
  trace_back(&table);
  groups_free(&by_left);
  free(table.row);
  free(cells);
  free(pair);
}
