/* Which ends meet their node at one point.
 *
 * Those with one samehead or sametail do, and so do all on one side of a junction. Under
 * `concentrate` and with right angles, so do neighbours in a fan that look alike: the longest runs
 * first, and an edge across a single gap at only one of its ends.
 */
#ifndef SUGI_DRAW_TRUNKS_SHARED_ENDS_H
#define SUGI_DRAW_TRUNKS_SHARED_ENDS_H

#include "graph/level_graph.h"
#include "scene/scene.h"

/* Fills each end's `trunk`. A trunk whose ends come from several sides, or to several ports, gets one
 * port. The nodes from `first_junction` on are junctions. */
void number_shared_ends(Scene *scene, int first_junction, const LevelGraph *graph);

#endif
