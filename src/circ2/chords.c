#include "circ2/chords.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "graph/components.h"
#include "graph/fenwick.h"

Groups chords_by_end(const ChordSet *set, bool right) {
  int *end = NEW(int, set->count);
  for (int c = 0; c < set->count; c++) end[c] = right ? set->chords[c].right : set->chords[c].left;
  Groups groups = groups_by_key(set->count, end, set->place_count);
  free(end);
  return groups;
}

/* Adds to each degree the edges that come in from one side: they begin beyond that end of the
 * chord, and end under it. */
static void count_entering(ChordSet *set, bool from_right) {
  int n = set->place_count, *ends = NEW(int, n + 1);
  Groups starting = chords_by_end(set, from_right);
  for (int i = 0; i < n; i++) {
    int at = from_right ? n - 1 - i : i;
    for (int k = starting.start[at]; k < starting.start[at + 1]; k++) {
      Chord *chord = &set->chords[starting.items[k]];
      chord->degree += fenwick_below(ends, chord->right) - fenwick_below(ends, chord->left + 1);
    }
    for (int k = starting.start[at]; k < starting.start[at + 1]; k++) {
      const Chord *chord = &set->chords[starting.items[k]];
      fenwick_add(ends, n, from_right ? chord->left : chord->right, chord->copies);
    }
  }
  groups_free(&starting);
  free(ends);
}

static Chord chord_of_arc(const LevelGraph *graph, int arc) {
  int tail = graph->place[graph->arcs[arc].tail], head = graph->place[graph->arcs[arc].head];
  return (Chord){.left = min_int(tail, head), .right = max_int(tail, head)};
}

ChordSet chords_of_arcs(const LevelGraph *graph, int *chord_of) {
  ChordSet set = {NEW(Chord, graph->arc_count), 0, graph->node_count};
  int *arcs = ints_counting(graph->arc_count);
  double *key = NEW(double, graph->arc_count);
  for (int a = 0; a < graph->arc_count; a++) {
    Chord chord = chord_of_arc(graph, a);
    key[a] = (double)chord.left * graph->node_count + chord.right;
  }
  sort_by_key(arcs, graph->arc_count, key);
  for (int i = 0; i < graph->arc_count; i++) {
    if (i == 0 || key[arcs[i]] > key[arcs[i - 1]])
      set.chords[set.count++] = chord_of_arc(graph, arcs[i]);
    chord_of[arcs[i]] = set.count - 1;
    set.chords[set.count - 1].copies++;
  }
  free(arcs);
  free(key);
  count_entering(&set, false);
  count_entering(&set, true);
  return set;
}

/* A sweep with a stack of the components that have open chords. When a chord ends, each component
 * above its own has a chord that began after it and is still open, and so crosses it. */
static void join_crossing(const ChordSet *set, int *parent) {
  Groups starting = chords_by_end(set, false), ending = chords_by_end(set, true);
  int *stack = NEW(int, set->count), *open = NEW(int, set->count), depth = 0;
  for (int at = 0; at < set->place_count; at++) {
    /* Inner chords end first and outer ones begin first, so that a shared end joins nothing. */
    for (int k = ending.start[at + 1] - 1; k >= ending.start[at]; k--) {
      int chord = ending.items[k];
      for (; set_find(parent, stack[depth - 1]) != set_find(parent, chord); depth--) {
        set_join(parent, stack[depth - 1], stack[depth - 2]);
        open[depth - 2] += open[depth - 1];
      }
      if (--open[depth - 1] == 0) depth--;
    }
    for (int k = starting.start[at + 1] - 1; k >= starting.start[at]; k--) {
      stack[depth] = starting.items[k];
      open[depth++] = 1;
    }
  }
  groups_free(&starting);
  groups_free(&ending);
  free(stack);
  free(open);
}

Groups crossing_components(const ChordSet *set, int *count) {
  int *parent = ints_counting(set->count), *component = NEW(int, set->count);
  join_crossing(set, parent);
  *count = 0;
  for (int c = 0; c < set->count; c++) {
    int root = set_find(parent, c);
    component[c] = set->chords[c].degree == 0 ? -1 : root == c ? (*count)++ : component[root];
  }
  Groups components = groups_by_key(set->count, component, *count);
  free(parent);
  free(component);
  return components;
}

ChordSet chords_subset(const ChordSet *set, const int *members, int count) {
  ChordSet subset = {NEW(Chord, count), count, 0};
  double *place = NEW(double, 2 * count);
  for (int i = 0; i < count; i++) {
    subset.chords[i] = set->chords[members[i]];
    place[2 * i] = subset.chords[i].left;
    place[2 * i + 1] = subset.chords[i].right;
  }
  int *ends = ints_counting(2 * count);
  sort_by_key(ends, 2 * count, place);
  for (int i = 0; i < 2 * count; i++) {
    subset.place_count += i == 0 || place[ends[i]] > place[ends[i - 1]];
    Chord *chord = &subset.chords[ends[i] / 2];
    *(ends[i] % 2 ? &chord->right : &chord->left) = subset.place_count - 1;
  }
  free(place);
  free(ends);
  return subset;
}

int64_t chords_crossings(const ChordSet *set) {
  int64_t twice = 0;
  for (int c = 0; c < set->count; c++)
    twice += (int64_t)set->chords[c].copies * set->chords[c].degree;
  return twice / 2;
}
