#include "cmd/ordering.h"

#include "base/message.h"

bool order_one_sided(const Document *document, LevelGraph *graph, const SiftOptions *options) {
  (void)document;
  (void)graph;
  (void)options;
  return false;
}
