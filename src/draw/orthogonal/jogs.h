/* Shifting pins and vertices so that few edges bend.
 *
 * Needs:  x coordinates, and pins that are spread.
 * Gives:  the same order and distances. Nodes that stood in line, and a parent midway over its
 *         children, stay so. Each jog, the shortest first, is closed if that costs less length than
 *         two corners are worth. One that is too short to look meant is closed at any cost, or else
 *         opened.
 * Costs:  O(m log m), and a budget that is linear.
 */
#ifndef SUGI_DRAW_ORTHOGONAL_JOGS_H
#define SUGI_DRAW_ORTHOGONAL_JOGS_H

#include "draw/orthogonal/plan.h"

void close_jogs(OrthogonalPlan *plan);
/* Only brings the long edges that leave by a side track into line with it. */
void follow_side_tracks(OrthogonalPlan *plan);

#endif
