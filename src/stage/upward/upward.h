/* What sugi-upward does with a document: it adds levels and an order. */
#ifndef SUGI_STAGE_UPWARD_UPWARD_H
#define SUGI_STAGE_UPWARD_UPWARD_H

#include "base/search.h"
#include "dot/document.h"

enum { MAX_RUNS = 100000 };

typedef struct {
  int runs;
  bool no_refine;
  const char *root;
} UpwardSettings;

void lay_out_upward(Document *document, const Search *search, void *context);

#endif
