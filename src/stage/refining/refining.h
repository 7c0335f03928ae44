/* What sugi-refine does with a document: read its wishes, move nodes, and write levels and order. */
#ifndef SUGI_STAGE_REFINING_REFINING_H
#define SUGI_STAGE_REFINING_REFINING_H

#include "dot/document.h"
#include "refine/levels/refine.h"

/* --max-levels: a number of levels, or a multiple of those that the graph has. {0} is not given. */
typedef struct {
  int levels;
  double factor;
} LevelLimit;

void read_level_limit(void *limit, const char *value);
int most_levels(LevelLimit limit, int level_count);

typedef struct {
  Search search;
  int most_levels;
  bool bound_yields; /* to the fewest levels that the graph allows, rather than fail */
  int root;          /* the node that stays first, or -1 */
  WidthPrice width;
  RefineAim aim;
  bool for_reader;    /* lowers the cost of refine/levels/reader_cost.h instead */
  const Rooms *rooms; /* of that reader, or NULL for the usual ones */
  /* As in RefineOptions. */
  double work_factor;
  bool is_tall, *cut_short;
  int runs; /* that share the work and can go side by side; 0 for one. A graph with clusters has one. */
} RefineRequest;

/* Refines an ordered layered graph of the document, which brings its ports and clusters. Returns
 * whether that changed it. One with too many levels is pressed down first, or refused. */
bool refine_graph(const Document *document, LevelGraph *graph, const RefineRequest *request);

double cost_of_graph(const Document *document, const LevelGraph *graph,
                     const RefineRequest *request);
/* Its levels and order, and the annotations that those leave true. */
void write_refined(Document *document, const LevelGraph *graph);

void refine_document(Document *document, const Search *search, LevelLimit limit, Aim aim);

#endif
