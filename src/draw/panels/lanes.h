/* Swimlanes: boxes of one length that touch, with their titles in line at the start.
 *
 * Needs:  a layered drawing in which each lane is a cluster between two posts.
 * Gives:  the lanes' frames, no longer than what they hold.
 * Costs:  linear in the drawing.
 */
#ifndef SUGI_DRAW_PANELS_LANES_H
#define SUGI_DRAW_PANELS_LANES_H

#include "scene/drawing.h"
#include "scene/panel_plan.h"

/* Before drawing: each title's room goes from its cluster to its first post. */
void hang_titles_on_posts(const PanelPlan *plan, Scene *scene);

/* After drawing, and after trim_leads. */
void draw_lanes(const PanelPlan *plan, Scene *scene, Drawing *drawing);

/* For a lane that the user has not written, and that the renderer therefore does not know. */
void outline_lane(const Lane *lane, Drawing *drawing);

#endif
