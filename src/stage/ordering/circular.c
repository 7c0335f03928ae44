#include "stage/ordering/ordering.h"

#include "sift/circular/order.h"

void order_circular(const Document *document, LevelGraph *graph, const SiftOptions *options) {
  (void)document;
  circular_order(graph, options);
}
