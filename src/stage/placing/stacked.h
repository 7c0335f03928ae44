/* The shapes that stacked families, and the grids of a cluster's members, ask of the coordinates. */
#ifndef SUGI_STAGE_PLACING_STACKED_H
#define SUGI_STAGE_PLACING_STACKED_H

#include "draw/layered/layered.h"

bool has_stacks(const Scene *scene);
void shape_stacks_and_grids(const Layered *layered, Spacing *spacing);

#endif
