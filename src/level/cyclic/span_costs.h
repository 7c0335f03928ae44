/* What an edge costs in a cyclic leveling with shortcuts, where a step forwards costs 1. A span is
 * negative when the edge runs backwards. */
#ifndef SUGI_LEVEL_CYCLIC_SPAN_COSTS_H
#define SUGI_LEVEL_CYCLIC_SPAN_COSTS_H

#include "graph/digraph.h"

#include <stdbool.h>

static inline int wrapped_level(int level, int count) { return (level % count + count) % count; }

/* By edge, whether another runs the opposite way; to be freed. Linear time. */
bool *find_two_way_edges(const Digraph *graph);

double span_cost(int span, bool two_way);
/* The span of the cheaper way round, to a head that is `ahead` levels after the tail. */
int cheaper_span(int ahead, int level_count, bool two_way);

#endif
