/* The labels of edges between levels. Each has a slot beside its via that no edge enters, and slides
 * from there towards its own curve. */
#ifndef SUGI_DRAW_SPLINE_LABELS_H
#define SUGI_DRAW_SPLINE_LABELS_H

#include "draw/spline/control_mesh.h"

/* Needs the curves of all those edges, still in the layered frame. */
void place_via_labels(const ControlMesh *mesh, Drawing *drawing);

#endif
