/* The order of a gap's nets, from the top down.
 *
 * Of two nets that run right, the one that starts farther right belongs above, and likewise to the
 * left, so sorting settles all plain wires. Trunks, and pins that face each other, then move nets
 * up past those that do not mind, as in Pearce and Kelly's dynamic topological sort (2006).
 */
#ifndef SUGI_DRAW_ORTHOGONAL_NET_ORDER_H
#define SUGI_DRAW_ORTHOGONAL_NET_ORDER_H

#include "draw/orthogonal/nets.h"

/* Fills channel->order. */
void order_nets(Channel *channel);

#endif
