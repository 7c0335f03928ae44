/* Prints the crossings and the area of the drawings on standard input, from their geometry. */
#include "dot/reading/reader.h"
#include "support/picture.h"

#include <stdio.h>
#include <unistd.h>

int main(void) {
  long long crossings = 0;
  double area = 0;
  Reader *reader = reader_new(STDIN_FILENO);
  for (Document *document; (document = reader_next(reader)); document_free(document)) {
    PictureReport report = inspect_document(document);
    crossings += report.crossings;
    area += report.area;
  }
  reader_free(reader);
  printf("%lld %.0f\n", crossings, area);
  return 0;
}
