#include "fit/folds.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "graph/cluster_runs.h"

#include <math.h>

enum { MOST_CARRIED = 32, CLOSED = -1, LENGTHS_TRIED = 31, FEWEST_LENGTHS = 5 };
#define LENGTH_RANGE 2.2 /* the lengths that are tried lie within this factor of the ideal one */
#define FOLDING_WORK 2e7
#define STRIP_AIR 1.1    /* a strip is so much broader than its broadest row */
#define STUB_LENGTH 12.0 /* from a strip to where its edges turn, arrowheads included */
/* Shares of the text's size. */
#define PRICE_OF_FOLDING 0.06
#define PRICE_OF_STRIP 0.02    /* for each doubling of their number */
#define PRICE_OF_CARRYING 0.02 /* for each edge of the mean cut */
/* In points of breadth. */
#define COST_OF_CARRYING 20.0
#define COST_OF_UNEVENNESS 10.0

typedef struct {
  const Measures *measures;
  const RowFootprint *rows;
  int count;     /* of levels */
  int *carried;  /* by level: the edges that a cut before it has, or CLOSED */
  double *least; /* by level: the cost of the best strips before it, */
  int *start;    /* and where the last of those starts */
} Folder;

static int *edges_to_carry(const LevelGraph *graph, const Clusters *clusters) {
  int count = graph->level_count, *carried = NEW(int, count + 1), *opened = NEW(int, count + 1);
  bool *has_node = NEW(bool, count);
  for (int s = 0; s < graph->segment_count; s++) carried[graph->level[graph->segments[s].lower]]++;
  for (int v = 0; v < graph->node_count; v++) has_node[graph->level[v]] = true;
  LevelSpan *spans = cluster_level_spans(graph, clusters);
  for (int c = 1; c < clusters->count; c++) {
    opened[spans[c].first + 1]++;
    opened[spans[c].last + 1]--;
  }
  for (int level = 1, open = 0; level < count; level++)
    if ((open += opened[level]) > 0 || carried[level] > MOST_CARRIED || !has_node[level])
      carried[level] = CLOSED;
  free(spans);
  free(opened);
  free(has_node);
  return carried;
}

static double room_to_turn(int carried) {
  return carried > 0 ? STUB_LENGTH + FOLD_RADIUS + (carried - 1) * FOLD_PITCH : 0;
}

static double strip_depth(const Folder *folder, int first, int end) {
  return folder->rows[end - 1].bottom - folder->rows[first].top +
         room_to_turn(folder->carried[first]) + room_to_turn(folder->carried[end]);
}

static double gap_before(const Folder *folder, int level, bool turns) {
  double gap = max_double(folder->measures->level_gap, 2 * folder->measures->node_gap);
  return level == 0 ? 0 : gap + (turns ? 0 : max_int(folder->carried[level] - 1, 0) * FOLD_PITCH);
}

/* The narrowest strips of at most this length, by dynamic programming. False if there are none. */
static bool break_into_strips(Folder *folder, double length) {
  for (int end = 1; end <= folder->count; end++) {
    folder->least[end] = INFINITY;
    double breadth = 0;
    for (int first = end - 1; first >= 0 && folder->carried[end] != CLOSED; first--) {
      if (folder->rows[end - 1].bottom - folder->rows[first].top > length) break;
      breadth = max_double(breadth, folder->rows[first].breadth);
      double spare = 1 - strip_depth(folder, first, end) / length;
      if (folder->carried[first] == CLOSED || spare < 0) continue;
      double cost = folder->least[first] + STRIP_AIR * breadth + gap_before(folder, first, false) +
                    COST_OF_CARRYING * folder->carried[first] + COST_OF_UNEVENNESS * spare * spare;
      if (cost >= folder->least[end]) continue;
      folder->least[end] = cost;
      folder->start[end] = first;
    }
  }
  return isfinite(folder->least[folder->count]) && folder->start[folder->count] > 0;
}

static Folding folding_of_strips(const Folder *folder, bool may_turn) {
  int cuts = 0, carried = 0, most = 0;
  for (int first = folder->start[folder->count]; first > 0; first = folder->start[first], cuts++) {
    carried += folder->carried[first];
    most = max_int(most, folder->carried[first]);
  }
  bool turns = may_turn && most > 1;
  Folding folding = {NEW(Fold, folder->count), .price = 1 + PRICE_OF_FOLDING +
                                                        PRICE_OF_STRIP * log2(cuts) +
                                                        PRICE_OF_CARRYING * carried / cuts};
  double before = 0, between = 0, after = 0;
  for (int end = folder->count; end > 0; end = folder->start[end]) {
    int first = folder->start[end];
    double breadth = 0;
    for (int level = first; level < end; level++)
      breadth = max_double(breadth, folder->rows[level].breadth);
    folding.size.breadth += STRIP_AIR * breadth + gap_before(folder, first, turns);
    between = max_double(between, folder->rows[end - 1].bottom - folder->rows[first].top);
    after =
        max_double(after, strip_depth(folder, first, end) - room_to_turn(folder->carried[first]));
    if (!turns || cuts > 1) before = max_double(before, room_to_turn(folder->carried[first]));
    if (first > 0) folding.folds[first] = turns ? FOLD_TURN : FOLD_CHANNEL;
  }
  folding.size.depth = before + max_double(between, after);
  return folding;
}

/* That of the strips which would fill the room, were they all of the mean breadth. */
static double ideal_length(const Folder *folder, Bulk room, double depth) {
  double breadth = gap_before(folder, 1, true);
  for (int level = 0; level < folder->count; level++)
    breadth += STRIP_AIR * folder->rows[level].breadth / folder->count;
  return sqrt(depth * breadth * room.depth / room.breadth);
}

Folding choose_folds(const LevelGraph *graph, const FitRules *rules, const RowFootprint *rows,
                     Bulk whole, bool may_turn) {
  const Rooms *rooms = &rules->measures->rooms;
  int count = graph->level_count;
  Folder folder = {rules->measures,
                   rows,
                   count,
                   edges_to_carry(graph, rules->clusters),
                   NEW(double, count + 1),
                   NEW(int, count + 1)};
  Folding best = {NULL, whole, 1};
  for (int room = 0; room < rooms->count; room++) {
    double ideal = ideal_length(&folder, rooms->sizes[room], whole.depth);
    double longest = min_double(whole.depth, LENGTH_RANGE * ideal), shortest = ideal / LENGTH_RANGE;
    /* A picture that is not enlarged gains nothing from strips shorter than its room. */
    if (rooms->to_scale)
      longest = max_double(longest, min_double(whole.depth, rooms->sizes[room].depth));
    int tries = (int)clamp(FOLDING_WORK * whole.depth / ideal / count / count, FEWEST_LENGTHS,
                           LENGTHS_TRIED);
    for (int i = 0; i < tries && shortest < longest; i++) {
      if (!break_into_strips(&folder, longest * pow(shortest / longest, i / (tries - 1.0))))
        continue;
      Folding trial = folding_of_strips(&folder, may_turn);
      bool wins = scale_in_rooms(rooms, trial.size) / trial.price >
                  scale_in_rooms(rooms, best.size) / best.price;
      free(wins ? best.folds : trial.folds);
      if (wins) best = trial;
    }
  }
  free(folder.carried);
  free(folder.least);
  free(folder.start);
  return best;
}
