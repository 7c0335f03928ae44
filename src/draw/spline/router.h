/* Edges between levels as curves, polylines or lines. */
#ifndef SUGI_DRAW_SPLINE_ROUTER_H
#define SUGI_DRAW_SPLINE_ROUTER_H

#include "draw/layered/layered.h"

extern const EdgeRouter SPLINE_ROUTER;

#endif
