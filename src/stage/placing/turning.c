#include "stage/placing/turning.h"

#include "dot/annotations.h"
#include "dot/page.h"
#include "dot/values.h"
#include "dot/writing/picture.h"

#define QUARTER_TURN 90.0
#define WORTH_A_TURN 1.08

/* Replaces the drawing, and the annotations that went with it. */
static double scale_when_drawn(Document *document, const CyclicPlacing *placing, Drawing *drawing) {
  picture_drop(document);
  annotations_drop_intermediate(document);
  drawing_free(drawing);
  *drawing = place_cyclic(document, placing);
  Size page = read_page(document).size, size = box_size(drawing->frames[0].box);
  return min_double(page.width / size.width, page.height / size.height);
}

Drawing place_ring_for_page(Document *document, CyclicPlacing placing) {
  Drawing drawing = {0};
  double as_it_is = scale_when_drawn(document, &placing, &drawing);
  if (any_has(document, KIND_NODE, "sugi_pin_sketch")) return drawing;
  CyclicPlacing turned = placing;
  turned.turn += QUARTER_TURN;
  if (scale_when_drawn(document, &turned, &drawing) < WORTH_A_TURN * as_it_is)
    scale_when_drawn(document, &placing, &drawing);
  return drawing;
}
