/* An iterated search for the linear ordering problem.
 *
 * Needs:  penalties, and an order to start from.
 * Gives:  an order that costs no more, and the same one with any number of threads.
 * Costs:  about `work` visits of the matrix; less when the order has stopped improving.
 */
#ifndef SUGI_SIFT_ONE_SIDED_ANNEALING_H
#define SUGI_SIFT_ONE_SIDED_ANNEALING_H

#include "base/search.h"
#include "sift/one_sided/penalties.h"

void order_by_annealing(const Penalties *penalties, int64_t work, const Search *search, int *order);

#endif
