#include "cmd/ordering.h"

#include "base/message.h"

void order_radial(const Document *document, LevelGraph *graph, const SiftOptions *options) {
  (void)document;
  (void)graph;
  (void)options;
  fail("this method or style is not available");
}
