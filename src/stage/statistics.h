/* The figures that sugi-stat prints, for a graph at any stage. */
#ifndef SUGI_STAGE_STATISTICS_H
#define SUGI_STAGE_STATISTICS_H

#include "dot/document.h"
#include "stage/report.h"

/* In the order of the columns. Scripts count on it: a new figure goes last. */
typedef enum {
  FIGURE_NODES,
  FIGURE_EDGES,
  FIGURE_LEVELS,
  FIGURE_WIDTH,
  FIGURE_SPAN,
  FIGURE_BACKWARD,
  FIGURE_CROSSINGS,
  FIGURE_INTER,
  FIGURE_INTRA,
  FIGURE_MIXED,
  FIGURE_INSIDE,
  FIGURE_OUTSIDE,
  FIGURE_COUNT,
} Figure;

extern const char *const GRAPH_COLUMNS[];
extern const char *const *const FIGURE_NAMES;

typedef struct {
  const char *style; /* NULL before the graph has levels */
  int64_t figures[FIGURE_COUNT];
} Statistics;

Statistics statistics_of(const Document *document);
void report_graph(Report *report, const Document *document);

#endif
