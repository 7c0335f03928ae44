/* A panel's box, and the leads that run from its nodes to its border.
 *
 * Needs:  the layered drawing of the panel with its gates.
 * Gives:  a box round all but the gates, with the title; and leads that end upright on it.
 * Costs:  linear in the drawing.
 */
#ifndef SUGI_DRAW_PANELS_LEADS_H
#define SUGI_DRAW_PANELS_LEADS_H

#include "scene/drawing.h"
#include "scene/panel_plan.h"

/* Before drawing: makes each lead meet its gate head on. The arrowheads at the gates are taken off,
 * and their lengths returned by lead, to be freed. */
double *aim_at_gates(const PanelPlan *plan, const int *level, Scene *scene);

/* After drawing: takes off what only ran on to the gates, and hides those. */
void trim_leads(const PanelPlan *plan, const double *arrows, Scene *scene, Drawing *drawing);

/* After drawing_finish: makes frame 0 the panel's box, whose sides are whole, even numbers. Gives by
 * lead where it meets the border, as a port of that box. `pass_behind` is as for settle_title. */
void frame_panel(const PanelPlan *plan, const double *arrows, const SceneFrame *wish,
                 bool pass_behind, Drawing *drawing, Port *ports);

#endif
