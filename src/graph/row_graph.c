#include "graph/row_graph.h"

#include <stdlib.h>

void row_graph_free(RowGraph *rows) {
  level_graph_free(&rows->graph);
  free(rows->row_of_level);
  free(rows->side);
  free(rows->spans);
}

void spacing_free(Spacing *spacing) {
  free(spacing->distance);
  free(spacing->weight);
  free(spacing->shift);
  free(spacing->ties);
  free(spacing->column);
  free(spacing->centred);
}
