/* Which edge takes which lead. Leads from one node to one side look alike, so they can go to their
 * edges in the order in which those run on outside, and then these do not cross.
 *
 * Needs:  a drawn panel's leads, and as much of the order around it as there is.
 * Gives:  the edges of the whole, dealt out anew among the leads.
 * Costs:  O(n log n) in the leads.
 */
#ifndef SUGI_STAGE_PANELS_PAIRING_H
#define SUGI_STAGE_PANELS_PAIRING_H

#include "dot/panels/view.h"
#include "scene/panel_plan.h"

/* `ports` is by lead, and `edge_of` by edge of the panel's scene. */
void pair_leads(const PanelView *view, const PanelPlan *plan, const Scene *scene, const Port *ports,
                const PanelShapes *shapes, int *edge_of);

#endif
