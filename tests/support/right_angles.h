/* Judging a drawing with right angles by its geometry alone. */
#ifndef SUGI_TESTS_RIGHT_ANGLES_H
#define SUGI_TESTS_RIGHT_ANGLES_H

#include "support/picture.h"

typedef struct {
  int edges, corners;
  int slants;      /* pieces that are neither level nor upright */
  int short_jogs;  /* pieces of under 6 points between two corners that turn opposite ways */
  int overlays;    /* pairs of edges with pieces on each other, that have no end point in common */
  int off_outline; /* ends with no port that are not on their node's outline */
  int own_nodes;   /* edges with no port that run through one of their own nodes */
} RightAngleReport;

/* Of the first spline of each visible edge. Quadratic time. */
RightAngleReport inspect_right_angles(const Document *document);
/* The sum over all graphs of a positioned DOT text. */
RightAngleReport inspect_all_right_angles(const char *positioned);
/* The corners of an edge, with its two ends; free its points. */
Polyline edge_corners(const Document *document, int edge);

/* Takes the first graph off a text that a tool has written; NULL at its end. To be freed. */
Document *take_document(const char **text);
/* So many random scenes, in one text that lasts until the next call. */
const char *many_scenes(int features, int count);

#endif
