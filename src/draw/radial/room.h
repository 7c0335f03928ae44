/* Measuring a radial plan.
 *
 * Needs:  an ordered radial level graph, and the scene of the same nodes and edges.
 * Gives:  the angle that each vertex needs to the next, and the radius and step that each level
 *         needs. These depend on the angles and radii, so the caller measures and places in turns.
 * Costs:  O(m log m) for a measurement.
 */
#ifndef SUGI_DRAW_RADIAL_ROOM_H
#define SUGI_DRAW_RADIAL_ROOM_H

#include "draw/radial/plan.h"

RadialPlan radial_plan_new(const LevelGraph *graph, const Scene *scene, const int *label_via);
void radial_plan_free(RadialPlan *plan);

/* Chooses where the crowded rings' captions and the centre's loops will stand: near the top. */
void radial_plan_make_openings(RadialPlan *plan);
void radial_plan_measure(RadialPlan *plan);
/* Once the angles are final: widens the circles until nothing overlaps, and measures them so. */
void radial_plan_grow_to_fit(RadialPlan *plan);

/* The direction in which a node's loops point. */
Point radial_loop_side(const RadialPlan *plan, int node);
/* The centre of a level's caption, when it stands in this direction. */
Point radial_caption_at(const RadialPlan *plan, int level, double angle);
/* The direction of a crowded level's opening. */
double radial_caption_opening(const RadialPlan *plan, int level);
/* From a via of `label_via`: the centre of the label beside it. */
Point radial_label_offset(const RadialPlan *plan, int via);

#endif
