/* The graph attribute sugi_ranges: LOW:HIGH for each level, from level 0, separated by spaces. */
#ifndef SUGI_DOT_LEVEL_RANGES_H
#define SUGI_DOT_LEVEL_RANGES_H

#include "dot/document.h"

/* Call it after annotations_write_levels. Every level must hold a node. Numbers get `digits`
 * significant digits, or as many more as tell the levels apart. */
void write_level_ranges(Document *document, int level_count, const int *level, const double *value,
                        int digits);

/* Each level's range in words, or NULL when the graph has none. One allocation, released with
 * free(). Ranges that do not fit the levels get a warning and are ignored. */
char **read_level_captions(const Document *document, int level_count);

#endif
