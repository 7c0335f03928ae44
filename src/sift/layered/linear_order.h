/* From an order on each level to one order over all levels, and back.
 *
 * Needs:  a part whose vertices are grouped into blocks, no two vertices of a block on one level.
 * Gives:  an order of the blocks that obeys the rules, with the nodes of each cluster in one run.
 *         Without clusters it repeats the rows exactly whenever some order of the blocks does.
 * Costs:  O(n log n).
 */
#ifndef SUGI_SIFT_LAYERED_LINEAR_ORDER_H
#define SUGI_SIFT_LAYERED_LINEAR_ORDER_H

#include "sift/layered/parts.h"

/* Makes each node a block with the node's number, and the vias of each edge another, cut up only
 * where the rules need it. Returns the number of blocks. */
int find_blocks(const Part *part, int *block_of);

/* To be freed. */
int *linear_order(const Part *part, const int *block_of, int block_count);

/* Whether one order over all levels holds the rows, so that every long edge can run straight. */
bool is_upright(const LevelGraph *graph);

/* Change the rows as little as they can, to make all rules hold or those within one level. */
void obey_rules(Part *part);
void obey_rules_on_level(Part *part, int level);

#endif
