/* Seeded random DOT with the things that make drawing hard. */
#ifndef SUGI_TESTS_RANDOM_SCENES_H
#define SUGI_TESTS_RANDOM_SCENES_H

#include "base/random.h"

typedef enum {
  WITH_SHAPES = 1, /* of many sizes, and other separations */
  WITH_LABELS = 2,
  WITH_ARCS = 4,
  WITH_LOOPS = 8,
  WITH_PORTS = 16,
  WITH_CLUSTERS = 32,
  WITH_END_LABELS = 64, /* and xlabels */
  WITH_EVERYTHING = 127,
} SceneFeature;

/* A levelled graph under any rankdir, with backward and parallel edges. To be freed. */
char *random_scene(Random *random, int node_count, int features);

#endif
