/* The `ratio` attribute: by how much to spread the vertices along the rows (x) and the rows (y).
 * Nodes keep their size, and neither factor is below 1. Needs a first stacking of the rows. */
#ifndef SUGI_DRAW_LAYERED_RATIO_H
#define SUGI_DRAW_LAYERED_RATIO_H

#include "draw/layered/layered.h"

Point stretch_for_ratio(const Layered *layered);

#endif
