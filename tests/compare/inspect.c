/* Prints the crossings, area, piled arrowheads, cut labels and stray labels of the drawings on standard
 * input, from their geometry, and then the geometric mean of their text sizes. */
#include "dot/reading/reader.h"
#include "support/legibility.h"

#include <stdio.h>
#include <unistd.h>

/* The factor by which a picture shrinks to fit a slide or a page, whichever suits it, and at most 1. */
static double text_size(const Document *document) {
  const Size slide = {1050, 450}, page = {585, 750}, size = box_size(subgraph_box(document, 0));
  if (!(size.width > 0 && size.height > 0)) return 1;
  return fmin(1, fmax(fmin(slide.width / size.width, slide.height / size.height),
                      fmin(page.width / size.width, page.height / size.height)));
}

int main(void) {
  long long crossings = 0, piled = 0, cut = 0, stray = 0;
  double area = 0, log_text = 0;
  int count = 0;
  Reader *reader = reader_new(STDIN_FILENO);
  for (Document *document; (document = reader_next(reader)); document_free(document)) {
    PictureReport report = inspect_document(document);
    crossings += report.crossings;
    area += report.area;
    log_text += log(text_size(document));
    count++;
    Legibility legibility = judge_legibility(document);
    piled += legibility.piled;
    cut += legibility.cut;
    stray += legibility.stray;
  }
  reader_free(reader);
  printf("%lld %.0f %lld %lld %lld %.6f\n", crossings, area, piled, cut, stray,
         exp(log_text / fmax(count, 1)));
  return 0;
}
