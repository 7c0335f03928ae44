/* A document as the problem that upward planarization solves. */
#ifndef SUGI_STAGE_UPWARD_INPUT_H
#define SUGI_STAGE_UPWARD_INPUT_H

#include "dot/document.h"
#include "graph/level_wishes.h"
#include "stage/upward/layout.h"

typedef struct {
  const Digraph *graph;
  const Search *search;
  LevelWishes wishes;
  bool *reversed;
  int *level; /* as sugi-level gives it without rank sets and clusters */
  LevelGraph layered;
  bool has_layered; /* it is ordered only when asked for */
} UpwardInput;

/* Directs every edge, and warns once of the wishes that it cannot honour. The root may be -1. */
UpwardInput upward_input_new(const Document *document, int root, const Search *search);
void upward_input_free(UpwardInput *input);

UpwardProblem upward_problem(UpwardInput *input);

#endif
