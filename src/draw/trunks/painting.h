/* Painting each stretch of a trunk once.
 *
 * Lines on top of each other darken, and fill the gaps in each other's dashes. So an edge stops
 * where it joins a line that its neighbour paints, and leaves the arrowhead to that neighbour too.
 * This holds for what `concentrate` joins, and for dashed edges with samehead or sametail.
 */
#ifndef SUGI_DRAW_TRUNKS_PAINTING_H
#define SUGI_DRAW_TRUNKS_PAINTING_H

#include "draw/trunks/trunks.h"

/* Needs the unfolded drawing, and the rows from which the trunks were made. */
void paint_trunks_once(const Trunks *trunks, const Scene *scene, const LevelGraph *graph,
                       Drawing *drawing);

#endif
