#include "sift/layered/attempt.h"

#include "base/message.h"

#include <string.h>

bool attempt_offer(Attempt *attempt, int64_t cost) {
  if (cost >= attempt->least_cost) return false;
  const LevelGraph *graph = &attempt->part.graph;
  attempt->least_cost = cost;
  free(attempt->best_order);
  attempt->best_order = NULL;
  memcpy(attempt->best_place, graph->place, (size_t)graph->vertex_count * sizeof *graph->place);
  return true;
}

void attempt_return_to_best(Attempt *attempt) {
  level_graph_set_places(&attempt->part.graph, attempt->best_place);
}

bool attempt_is_over(const Attempt *attempt) {
  return attempt->least_cost == 0 || search_expired(attempt->search) ||
         (attempt->first_flawless && atomic_load(attempt->first_flawless) < attempt->number);
}

void attempt_show_progress(const Attempt *attempt, int done, int total) {
  progress("sifting", attempt->progress_from + attempt->progress_share * done / total);
}
