#include "scene/scene.h"

void scene_free(Scene *scene) {
  clusters_free(&scene->clusters);
  arena_free(&scene->arena);
  *scene = (Scene){0};
}
