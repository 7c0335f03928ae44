/* All that fitting a document to its page reads from it, once. */
#ifndef SUGI_STAGE_ASPECT_FITTER_H
#define SUGI_STAGE_ASPECT_FITTER_H

#include "base/search.h"
#include "dot/document.h"
#include "fit/rules.h"

typedef struct {
  const char *aspect; /* the option's text, or NULL */
  bool fold;
  int aim; /* the Aim with which it will be drawn */
} FitRequest;

typedef struct {
  const Document *document;
  const Search *search;
  Aim aim;
  FitRules rules; /* its measures have the page for their room, or else the usual ones */
  bool has_page;
  bool may_rearrange; /* pinned levels stay, and so do levels that stand for values */
  bool may_fold, may_turn;
  bool draws_boxes;
  double widest_node;

  Measures measures;
  Clusters clusters;
  LevelWishes wishes;
  Arena arena;
} Fitter;

Fitter *fitter_new(const Document *document, const FitRequest *request, const Search *search);
void fitter_free(Fitter *fitter);

#endif
