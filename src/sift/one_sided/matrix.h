/* The linear ordering problem: the order with the least sum of penalties.
 *
 * Needs:  the penalty of each item before each other.
 * Gives:  an order of 0 to count-1 that costs no more than the rising one. Items that prefer each
 *         other in no cycle are sorted exactly, and so are small cycles.
 * Costs:  O(count^2), and `work_per_item` for each item of a large cycle.
 */
#ifndef SUGI_SIFT_ONE_SIDED_MATRIX_H
#define SUGI_SIFT_ONE_SIDED_MATRIX_H

#include "base/search.h"
#include "sift/one_sided/penalties.h"

void order_by_penalties(const Penalties *penalties, int64_t work_per_item, const Search *search,
                        int *order);

#endif
