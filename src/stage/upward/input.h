/* A document as planarization sees it: directed edges with lengths, and no other wishes. */
#ifndef SUGI_STAGE_UPWARD_INPUT_H
#define SUGI_STAGE_UPWARD_INPUT_H

#include "base/search.h"
#include "dot/document.h"
#include "graph/level_graph.h"
#include "graph/level_wishes.h"

typedef struct {
  const Digraph *graph;
  const Search *search;
  LevelWishes wishes;
  bool *reversed;
  int *level; /* as sugi-level gives it without rank sets and clusters */
} UpwardInput;

/* The root may be -1. */
UpwardInput upward_input_new(const Document *document, int root, const Search *search);
void upward_input_free(UpwardInput *input);

int plain_level_count(const UpwardInput *input);
/* Those levels, with no edge left within one, and sifted. */
LevelGraph plain_layered_start(UpwardInput *input);

#endif
