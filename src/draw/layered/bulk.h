/* A scene's sizes as the searches take them: along the levels and along the flow. Linear time. */
#ifndef SUGI_DRAW_LAYERED_BULK_H
#define SUGI_DRAW_LAYERED_BULK_H

#include "graph/measures.h"
#include "scene/scene.h"

/* With the usual rooms. */
Measures measures_of_scene(const Scene *scene);

static inline Rooms rooms_of_scene(const Scene *scene) {
  return usual_rooms(scene->flow == FLOW_DOWN || scene->flow == FLOW_UP);
}

#endif
