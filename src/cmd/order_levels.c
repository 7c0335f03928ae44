#include "cmd/ordering.h"

#include "sift/ordering.h"

void order_levels(const Document *document, LevelGraph *graph, const SiftOptions *options) {
  (void)document;
  sift_levels(graph, options);
}
