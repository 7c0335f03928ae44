/* The y of each row, and the clusters' boxes, which decide it together. */
#ifndef SUGI_DRAW_LAYERED_CLUSTER_BOXES_H
#define SUGI_DRAW_LAYERED_CLUSTER_BOXES_H

#include "draw/layered/layered.h"

/* From one side of a cluster's box to what it holds: the margin, and the label if it is there. */
double cluster_inset(const Layered *layered, int cluster, Point side);
/* What the cluster's label needs. */
Size least_cluster_size(const Layered *layered, int cluster);

/* Whether the vertex is on the side of a cluster that holds just one of the edge's ends. */
bool may_pass(const Layered *layered, int edge, int vertex);

/* Needs the x coordinates and the arcs' heights. `stretch` multiplies the rows' distances. */
void stack_rows(Layered *layered, double stretch, Drawing *drawing);

#endif
