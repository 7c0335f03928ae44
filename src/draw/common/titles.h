/* Clusters' titles and the edges that would strike through them.
 *
 * A title steps aside if a short step is enough. Otherwise it stays where labeljust has put it, and
 * the edges pass behind it. Only an edge that cannot be interrupted drives it further, along its side
 * of the box. No box grows for any of this.
 *
 * Needs:  frames, and the edges as obstacles.
 * Costs:  a bounded number of queries for each title.
 */
#ifndef SUGI_DRAW_COMMON_TITLES_H
#define SUGI_DRAW_COMMON_TITLES_H

#include "draw/common/obstacles.h"

void settle_title(const SceneFrame *wish, bool edges_pass_behind, Obstacles *obstacles,
                  Frame *frame);
/* Adds the titles to the obstacles. */
void settle_titles(const Scene *scene, Obstacles *obstacles, Drawing *drawing);

#endif
