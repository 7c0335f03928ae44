/* The labels of edges between levels, each beside the upright piece through its via. */
#ifndef SUGI_DRAW_ORTHOGONAL_LABELS_H
#define SUGI_DRAW_ORTHOGONAL_LABELS_H

#include "draw/orthogonal/plan.h"

/* Before the x coordinates. A label between two edges that run on to one narrow face would make one
 * of them bend, so it goes to its other side if no such edge is there. */
void choose_label_sides(OrthogonalPlan *plan);

void propose_label(const Layered *layered, int edge, Label *label);

#endif
