/* Fitting a ring to a page. It cannot be rearranged as rows can, but it is seldom round. */
#ifndef SUGI_STAGE_PLACING_TURNING_H
#define SUGI_STAGE_PLACING_TURNING_H

#include "stage/placing/cyclic.h"

/* Draws the ring as it is, or turned by a quarter if that makes its text larger on the graph's page.
 * That takes two or three drawings. */
Drawing place_ring_for_page(Document *document, CyclicPlacing placing);

#endif
