#include "draw/trunks/junctions.h"

#include "draw/trunks/alike.h"

typedef struct {
  const Scene *scene;
  const LevelGraph *graph;
  Junctions junctions;
  bool *joined; /* by via */
} ViaJoiner;

/* The via's neighbour on the row after it (1) or before it (-1). */
static int neighbour(const LevelGraph *graph, int via, int way) {
  if (way > 0) return graph->segments[graph->down.items[graph->down.start[via]]].lower;
  return graph->segments[graph->up.items[graph->up.start[via]]].upper;
}

static bool may_join(const ViaJoiner *joiner, int v, int way) {
  const LevelGraph *graph = joiner->graph;
  if (!is_via(graph, v) || joiner->joined[v] || edge_of_via(graph, v) >= joiner->scene->edge_count)
    return false;
  const SceneEdge *edge = &joiner->scene->edges[edge_of_via(graph, v)];
  int behind = neighbour(graph, v, -way);
  bool is_last_of_its_own = !is_via(graph, behind) || joiner->joined[behind];
  /* A label needs a via. A junction could lie in the box at which the edge is to be cut. */
  return seeks_trunk(joiner->scene, edge_of_via(graph, v)) &&
         !(is_last_of_its_own && has_size(edge->labels[LABEL_MAIN])) &&
         !edge->ends[END_TAIL].cluster && !edge->ends[END_HEAD].cluster;
}

static int end_towards(const LevelGraph *graph, int via, int way) {
  int edge = edge_of_via(graph, via);
  return 2 * edge + (runs_backward(graph, edge) == (way < 0));
}

static bool go_on_together(const ViaJoiner *joiner, int u, int v, int way) {
  const LevelGraph *graph = joiner->graph;
  const int *leader = joiner->junctions.leader;
  return leader[neighbour(graph, u, way)] == leader[neighbour(graph, v, way)] &&
         may_share_trunk(joiner->scene, end_towards(graph, u, way), end_towards(graph, v, way));
}

static void join_row(ViaJoiner *joiner, int row, int way) {
  const LevelGraph *graph = joiner->graph;
  int *leader = joiner->junctions.leader, first = -1;
  for (int i = 0; i < level_width(graph, row); i++) {
    int v = level_row(graph, row)[i];
    if (leader[v] < 0) continue;
    if (!may_join(joiner, v, way)) {
      first = -1;
    } else if (first >= 0 && go_on_together(joiner, first, v, way)) {
      leader[v] = first;
      joiner->joined[v] = joiner->joined[first] = true;
    } else {
      first = v;
    }
  }
}

/* A set is a junction on the side away from which its members do not go on together. */
static void mark_junctions(ViaJoiner *joiner) {
  const LevelGraph *graph = joiner->graph;
  const int *leader = joiner->junctions.leader;
  for (int v = graph->node_count; v < graph->vertex_count; v++) {
    if (leader[v] < 0 || leader[v] == v) continue;
    for (int way = -1; way <= 1; way += 2) {
      int own = neighbour(graph, v, -way), other = neighbour(graph, leader[v], -way);
      bool parts =
          leader[own] != leader[other] ||
          (!is_via(graph, own) && !may_share_trunk(joiner->scene, end_towards(graph, v, -way),
                                                   end_towards(graph, leader[v], -way)));
      if (parts) joiner->junctions.trunk_way[leader[v]] = way;
    }
  }
}

Junctions find_junctions(const Scene *scene, const RowGraph *rows, const int *twin) {
  const LevelGraph *graph = &rows->graph;
  ViaJoiner joiner = {scene,
                      graph,
                      {ints_counting(graph->vertex_count), NEW(int, graph->vertex_count)},
                      NEW(bool, graph->vertex_count)};
  for (int e = 0; e < scene->edge_count; e++)
    for (int v = graph->via_start[e]; twin[e] != e && v < graph->via_start[e + 1]; v++)
      joiner.junctions.leader[v] = -1;
  for (int row = graph->level_count - 1; row >= 0; row--) join_row(&joiner, row, 1);
  for (int row = 0; row < graph->level_count; row++) join_row(&joiner, row, -1);
  mark_junctions(&joiner);
  free(joiner.joined);
  return joiner.junctions;
}

void junctions_free(Junctions *junctions) {
  free(junctions->leader);
  free(junctions->trunk_way);
}
