/* The cost of sugi-refine(1) by its definition, for a simple DAG with no wishes; and its minimum by
 * trying every leveling and every order. */
#ifndef SUGI_ORACLE_CHEAPEST_DRAWING_H
#define SUGI_ORACLE_CHEAPEST_DRAWING_H

#include "graph/level_graph.h"

double literal_cost(const LevelGraph *graph);
/* Edges must run to higher numbers. Only drawings that cost less than `to_beat` count. */
double least_literal_cost(const Digraph *dag, int most_levels, int64_t most_crossings,
                          double to_beat);

#endif
