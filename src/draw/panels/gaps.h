/* The gap by which a lead gets past its row.
 *
 * A lead that leaves sideways is an arc, and arcs rise into the gap before their row. Its mirror
 * image in the gap after the row serves as well, and often crosses less.
 *
 * Needs:  a settled drawing whose leads are trimmed.
 * Gives:  each such lead in the better of its two gaps.
 * Costs:  those leads times the edges; nothing is done where that is too much.
 */
#ifndef SUGI_DRAW_PANELS_GAPS_H
#define SUGI_DRAW_PANELS_GAPS_H

#include "scene/drawing.h"
#include "scene/panel_plan.h"

void choose_gaps(const PanelPlan *plan, const Scene *scene, Drawing *drawing);

#endif
