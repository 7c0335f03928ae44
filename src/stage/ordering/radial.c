#include "stage/ordering/ordering.h"

#include "sift/radial/order.h"

void order_radial(const Document *document, LevelGraph *graph, const SiftOptions *options) {
  (void)document;
  radial_order(graph, options);
}
