/* What sugi-level does for each style: read the document's wishes, call the algorithm, and write
 * the levels. */
#ifndef SUGI_STAGE_LEVELING_LEVELING_H
#define SUGI_STAGE_LEVELING_LEVELING_H

#include "base/search.h"
#include "dot/document.h"
#include "graph/level_graph.h"
#include "graph/measures.h"

typedef enum {
  LEVEL_SIMPLEX,
  LEVEL_LONGEST_PATH,
  LEVEL_MIN_WIDTH,
  LEVEL_BFS,
  LEVEL_DEGREE, /* this and those below level by a value */
  LEVEL_CLOSENESS,
  LEVEL_BETWEENNESS,
  LEVEL_PAGERANK,
  LEVEL_ATTRIBUTE,
} LevelMethod;

typedef struct {
  Style style;
  Aim aim; /* of the layered style */
  LevelMethod method;
  const char *attribute; /* for LEVEL_ATTRIBUTE */
  int root;              /* -1 when --root is not given */
  int level_count;       /* 0 to have it chosen */
  int max_width;         /* 0 to have it chosen */
  bool shortcuts;        /* cyclic */
  const Search *search;
} LevelRequest;

/* `root` is the name that --root gives, or NULL. */
void level_document(Document *document, LevelRequest request, const char *root);

/* Undirected edges run as they were written, as in dot; but with a root, away from that. */
Digraph flow_from_root(const Document *document, int root);

/* The methods that follow the edges' directions; in the radial style, all of them but bfs. */
void level_by_flow(Document *document, const LevelRequest *request);
void level_by_value(Document *document, const LevelRequest *request);

#endif
