#include "level/layered/longest_path.h"

#include "base/limits.h"
#include "base/memory.h"
#include "base/message.h"
#include "base/numbers.h"

int checked_level(int64_t level) {
  if (level >= MAX_LEVELS) fail("the graph needs more than %d levels", MAX_LEVELS);
  return (int)level;
}

void push_down(const Digraph *classes, const int *min_length, int *level) {
  int *order = digraph_sorted(classes);
  for (int i = 0; i < classes->node_count; i++)
    for (int v = order[i], k = classes->in.start[v]; k < classes->in.start[v + 1]; k++) {
      int arc = classes->in.items[k];
      if (min_length[arc] >= 0)
        level[v] = max_int(level[v], checked_level(level[classes->tail[arc]] + min_length[arc]));
    }
  free(order);
}

void longest_path_levels(const Precedence *precedence, int *level) {
  for (int v = 0; v < precedence->graph.node_count; v++) level[v] = 0;
  push_down(&precedence->graph, precedence->min_length, level);
}
