/* The labels of edges between levels. Each has a slot in the row of one via, which follows its edge. */
#ifndef SUGI_DRAW_SPLINE_LABELS_H
#define SUGI_DRAW_SPLINE_LABELS_H

#include "draw/spline/control_mesh.h"

/* Gives the strands their labels. */
void hang_labels(ControlMesh *mesh);
/* Puts the label back beside the strand, which has moved. */
void carry_label(const ControlMesh *mesh, Strand *strand);

/* The outermost label of a fan has its slot outside. This brings it to the others' side if it fits. */
void even_out_labels(ControlMesh *mesh);

/* Adds the limits by which the strand leaves room for its label, between itself and the walls. */
void limit_label_by_walls(const ControlMesh *mesh, const Strand *strand, Beam *beam);
/* The same for the labels between it and its neighbour on that side, within one span. */
void limit_by_labels(const ControlMesh *mesh, const Strand *strand, const Strand *neighbour,
                     int span, int side, Beam *beam);

#endif
