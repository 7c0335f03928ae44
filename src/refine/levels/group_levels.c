#include "refine/levels/group_levels.h"

enum { NODE_WORK = 200, RELATION_WORK = 4 };

/* The levels that lie at least `distance` beyond some level of `from`. */
static LevelRange beyond(LevelRange from, Travel heading, int distance) {
  return heading == DOWNWARD ? (LevelRange){from.first + distance, INT32_MAX}
                             : (LevelRange){0, from.last - distance};
}

static LevelRange level_of(const LevelDrawing *drawing, int node) {
  return (LevelRange){drawing->level[node], drawing->level[node]};
}

static LevelRange range_among_placed(const GroupLevels *levels, int member) {
  const RefineProblem *problem = levels->drawing->problem;
  LevelDrawing *drawing = levels->drawing;
  int node = levels->group->node[member];
  LevelRange range = levels->allowed[member];
  for (Travel heading = DOWNWARD; heading <= UPWARD; heading++) {
    const Groups *edges = edges_leaving(problem, opposite(heading));
    for (int i = edges->start[node]; i < edges->start[node + 1]; i++) {
      int e = edges->items[i], other = edge_origin(problem, e, heading);
      if (is_placed(drawing, other))
        range =
            overlap(range, beyond(level_of(drawing, other), heading, problem->edges[e].min_length));
    }
  }
  const Groups *ends = &problem->relation_ends, *classes = &problem->classes;
  for (int i = ends->start[node]; i < ends->start[node + 1]; i++) {
    Relation relation = problem->relations.items[ends->items[i] / 2];
    int other = relation.first + relation.second - node;
    if (relation.distance != STANDS_RIGHT && is_placed(drawing, other))
      range =
          overlap(range, beyond(level_of(drawing, other),
                                node == relation.second ? DOWNWARD : UPWARD, relation.distance));
  }
  drawing->work += NODE_WORK + RELATION_WORK * group_size(ends, node);
  for (int class = problem->class_of[node], i = classes->start[class];
       i < classes->start[class + 1]; i++)
    if (classes->items[i] != node && is_placed(drawing, classes->items[i]))
      return overlap(range, level_of(drawing, classes->items[i]));
  return range;
}

Travel heading_to_parent(const GroupLevels *levels, int member) {
  return levels->drawing->problem->graph.tail[levels->group->edge[member]] ==
                 levels->group->node[member]
             ? DOWNWARD
             : UPWARD;
}

/* Up the tree and down again. */
bool find_ranges(GroupLevels *levels, int root) {
  const MovingGroup *group = levels->group;
  LevelRange *range = levels->range;
  bool below[MOST_MEMBERS] = {0};
  for (int i = root; i < group->count; i++)
    if ((below[i] = i == root || (group->parent[i] != NONE && below[group->parent[i]])))
      range[i] = range_among_placed(levels, i);
  for (int i = group->count - 1; i > root; i--)
    if (below[i])
      range[group->parent[i]] = overlap(
          range[group->parent[i]],
          group->edge[i] == NONE ? range[i] : beyond(range[i], heading_to_parent(levels, i), 1));
  for (int i = root; i < group->count; i++) {
    if (!below[i]) continue;
    if (i > root) {
      LevelRange from = range[group->parent[i]];
      range[i] = overlap(range[i], group->edge[i] == NONE
                                       ? from
                                       : beyond(from, opposite(heading_to_parent(levels, i)), 1));
    }
    if (range[i].first > range[i].last) return false;
  }
  return true;
}

LevelRange allow_levels(GroupLevels *levels, int reach) {
  const LevelRange whole = {0, levels->drawing->level_count - 1};
  LevelRange all = {whole.last, 0};
  for (int i = 0; i < levels->group->count; i++) {
    int level = levels->drawing->level[levels->group->node[i]];
    levels->allowed[i] = overlap(whole, (LevelRange){level - reach, level + reach});
    if (levels->group->count == 1) levels->allowed[i] = range_among_placed(levels, i);
    all = (LevelRange){min_int(all.first, levels->allowed[i].first),
                       max_int(all.last, levels->allowed[i].last)};
  }
  return all;
}

LevelRange widened_to_neighbours(const GroupLevels *levels, LevelRange range) {
  const Digraph *graph = &levels->drawing->problem->graph;
  const int *level = levels->drawing->level;
  for (const int *v = levels->group->node; v < levels->group->node + levels->group->count; v++) {
    for (int k = graph->in.start[*v]; k < graph->in.start[*v + 1]; k++)
      range.first = min_int(range.first, level[graph->tail[graph->in.items[k]]] + 1);
    for (int k = graph->out.start[*v]; k < graph->out.start[*v + 1]; k++)
      range.last = max_int(range.last, level[graph->head[graph->out.items[k]]] - 1);
  }
  return range;
}
