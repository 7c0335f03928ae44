#include "circ2/sides.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "circ2/interval_table.h"
#include "circ2/local_search.h"

static bool solve_component(ChordSet *part, Goal goal, const Search *search, double share) {
  /* With k = 0 the table never looks at a crossing. */
  bool exact = part->place_count <= MOST_EXACT_ENDS &&
               (goal.k == 0 || chords_crossings(part) <= MOST_EXACT_CROSSINGS);
  if (exact)
    solve_by_table(part, goal, max_plus_fastest());
  else
    improve_outside(part, (Goal){min_int(goal.k, 1), goal.minimize}, search, share);
  if (goal.k > 1) improve_outside(part, goal, search, share);
  return exact;
}

bool choose_sides(LevelGraph *graph, Goal goal, const Search *search) {
  int *chord_of = NEW(int, graph->arc_count), count;
  ChordSet set = chords_of_arcs(graph, chord_of);
  Groups components = crossing_components(&set, &count);
  bool exact = true;
  for (int i = 0; i < count; i++) {
    const int *members = components.items + components.start[i];
    ChordSet part = chords_subset(&set, members, group_size(&components, i));
    exact &= solve_component(&part, goal, search, (double)part.count / components.start[count]);
    for (int c = 0; c < part.count; c++) set.chords[members[c]].outside = part.chords[c].outside;
    free(part.chords);
  }
  /* Of parallel edges, the first stay inside. */
  for (int a = graph->arc_count - 1; a >= 0; a--)
    graph->arcs[a].outside = set.chords[chord_of[a]].outside-- > 0;
  groups_free(&components);
  free(set.chords);
  free(chord_of);
  return exact;
}
