#include "stage/placing/turning.h"

#include "dot/annotations.h"
#include "dot/page.h"
#include "dot/positions.h"
#include "dot/values.h"
#include "dot/writing/picture.h"

#define QUARTER_TURN 90.0
#define WORTH_A_TURN 1.08

static double scale_when_drawn(Document *document, const CyclicPlacing *placing) {
  picture_drop(document);
  annotations_drop_intermediate(document);
  place_cyclic(document, placing);
  Size page = read_page(document).size, size = box_size(read_drawn_box(document, 0));
  return min_double(page.width / size.width, page.height / size.height);
}

void place_ring_for_page(Document *document, CyclicPlacing placing) {
  bool is_pinned = any_has(document, KIND_NODE, "sugi_pin_sketch");
  double as_it_is = scale_when_drawn(document, &placing);
  if (is_pinned) return;
  CyclicPlacing turned = placing;
  turned.turn += QUARTER_TURN;
  if (scale_when_drawn(document, &turned) < WORTH_A_TURN * as_it_is)
    scale_when_drawn(document, &placing);
}
