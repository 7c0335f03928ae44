/* Which edges may be drawn as one, under `concentrate`. */
#ifndef SUGI_DRAW_TRUNKS_ALIKE_H
#define SUGI_DRAW_TRUNKS_ALIKE_H

#include "scene/scene.h"

/* Whether two edges that have these ends at one node could run to it as one line. Ends are numbered
 * 2 * edge + End. */
bool may_share_trunk(const Scene *scene, int a, int b);

/* By edge, to be freed: the first edge that joins the same two ports and looks the same, apart from
 * its direction. Most edges are their own. */
int *find_twins(const Scene *scene);

#endif
