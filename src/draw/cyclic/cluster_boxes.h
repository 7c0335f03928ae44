/* Boxes for the clusters of a picture whose nodes were placed without regard to them.
 *
 * Needs:  a drawing with its nodes and routes.
 * Gives:  a box for each cluster where that meets no stranger and no unrelated box.
 * Costs:  the clusters times the nodes and edges.
 */
#ifndef SUGI_DRAW_CYCLIC_CLUSTER_BOXES_H
#define SUGI_DRAW_CYCLIC_CLUSTER_BOXES_H

#include "scene/drawing.h"

/* Returns how many get none. */
int box_clusters_if_clear(const Scene *scene, Drawing *drawing);

#endif
