/* Ordering the levels of a layered or cyclic graph. */
#ifndef SUGI_SIFT_ORDERING_H
#define SUGI_SIFT_ORDERING_H

#include "sift/options.h"

void sift_levels(LevelGraph *graph, const SiftOptions *options);

#endif
