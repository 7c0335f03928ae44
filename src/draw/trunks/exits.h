/* Trunks for the curved router: the ends of each become neighbours in their fan, and get one exit
 * along the flow, as if at a compass point. The other ends of the fan spread round it. */
#ifndef SUGI_DRAW_TRUNKS_EXITS_H
#define SUGI_DRAW_TRUNKS_EXITS_H

#include "draw/layered/layered.h"

/* Before layered_spacing. */
void give_trunks_exits(Layered *layered);

#endif
