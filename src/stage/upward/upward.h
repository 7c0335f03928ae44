/* What sugi-upward does with a document: it adds levels and an order. */
#ifndef SUGI_STAGE_UPWARD_UPWARD_H
#define SUGI_STAGE_UPWARD_UPWARD_H

#include "stage/refining/refining.h"

enum { MAX_RUNS = 100000 };

typedef struct {
  int runs;
  bool no_refine;
  const char *root;
  LevelLimit limit; /* a multiple is of the levels that sugi-level gives */
} UpwardSettings;

void lay_out_upward(Document *document, const Search *search, void *context);

#endif
