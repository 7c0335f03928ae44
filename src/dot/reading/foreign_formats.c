#include "dot/reading/foreign_formats.h"

#include "base/numbers.h"

#include <regex.h>
#include <stddef.h>
#include <string.h>

#define BLANKS "[[:space:]]*"

/* The first pattern that matches decides. */
static const struct {
  const char *pattern, *format;
} SIGNS[] = {
    {"^<.*<graphml", "GraphML (graphml2gv converts it)"},
    {"^<.*<gxl", "GXL (gxl2gv converts it)"},
    {"^<.*<gexf", "GEXF"},
    {"^(<.*)?<svg", "an SVG picture"},
    {"^<[?!a-zA-Z]", "XML or HTML"},
    {"^(\\{" BLANKS "[\"}]|\\[" BLANKS "[][{\"0-9])", "JSON"},
    {"^(```mermaid|%%|flowchart|stateDiagram|sequenceDiagram|classDiagram|erDiagram)", "Mermaid"},
    {"^graph +(TD|TB|BT|LR|RL)(;|[[:space:]]+[^{[:space:]])", "Mermaid"},
    {"^```", "Markdown"},
    {"^@start", "PlantUML"},
    {"^(Creator[^\n]*\n)?graph" BLANKS "\\[", "GML (gml2gv converts it)"},
    {"^\\*(Vertices|Network)", "a Pajek network"},
    {"^%PDF", "a PDF file"},
    {"^.{1,3}PNG", "a PNG picture"},
    {"^PK\x03", "a ZIP archive or an office file"},
    {"^\x1f", "a compressed file"},
    {"^\\{\\\\rtf", "rich text (save it as plain text)"},
    {"^[^\n{}/#]*[,;\t][^\n{}]*\n[^\n{}]*[,;\t][^{}]*$", "a CSV table"},
};

const char *foreign_format(const char *opening) {
  if (strncmp(opening, "\xef\xbb\xbf", 3) == 0) opening += 3;
  opening += strspn(opening, " \t\n");
  for (int i = 0; i < COUNT_OF(SIGNS); i++) {
    regex_t pattern;
    if (regcomp(&pattern, SIGNS[i].pattern, REG_EXTENDED | REG_NOSUB) != 0) continue;
    bool matches = regexec(&pattern, opening, 0, NULL, 0) == 0;
    regfree(&pattern);
    if (matches) return SIGNS[i].format;
  }
  return NULL;
}
