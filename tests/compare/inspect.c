/* Prints the crossings, area, piled arrowheads, cut labels and stray labels of the drawings on standard
 * input, from their geometry. */
#include "dot/reading/reader.h"
#include "support/legibility.h"

#include <stdio.h>
#include <unistd.h>

int main(void) {
  long long crossings = 0, piled = 0, cut = 0, stray = 0;
  double area = 0;
  Reader *reader = reader_new(STDIN_FILENO);
  for (Document *document; (document = reader_next(reader)); document_free(document)) {
    PictureReport report = inspect_document(document);
    crossings += report.crossings;
    area += report.area;
    Legibility legibility = judge_legibility(document);
    piled += legibility.piled;
    cut += legibility.cut;
    stray += legibility.stray;
  }
  reader_free(reader);
  printf("%lld %.0f %lld %lld %lld\n", crossings, area, piled, cut, stray);
  return 0;
}
