/* A scene's sizes as the searches take them: along the levels and along the flow. Linear time. */
#ifndef SUGI_DRAW_LAYERED_BULK_H
#define SUGI_DRAW_LAYERED_BULK_H

#include "graph/level_graph.h"
#include "graph/measures.h"
#include "scene/scene.h"

/* Where the author names no ranksep, which dot takes for 36. An upright edge needs a shaft twice its
 * arrowhead, and one that slants claims what more it needs. */
#define READERS_LEVEL_GAP 30.0
/* Likewise for nodesep, which dot takes for 18. */
#define READERS_NODE_GAP 16.0

/* With the usual rooms. */
Measures measures_of_scene(const Scene *scene);

/* Its weight, which a `group` that holds both ends raises. */
double pull_of_scene_edge(const Scene *scene, int edge);
/* By edge, to be freed: whether it is part of a column, a chain that the author wants straight. Such
 * an edge is far heavier than the lightest, and than any other between the same two rows at its ends. */
bool *column_edges(const Scene *scene, const LevelGraph *graph);

static inline Rooms rooms_of_scene(const Scene *scene) {
  return usual_rooms(scene->flow == FLOW_DOWN || scene->flow == FLOW_UP);
}

#endif
