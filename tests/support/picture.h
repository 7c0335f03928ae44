/* Judging a finished drawing by its geometry alone, whichever program made it. */
#ifndef SUGI_TESTS_PICTURE_H
#define SUGI_TESTS_PICTURE_H

#include "dot/document.h"
#include "scene/curve.h"

typedef struct {
  int64_t crossings; /* of two visible edges, away from a node that they share */
  int overlaps;      /* pairs of nodes */
  int through;       /* edges that enter a node which is not their end */
  int loose;         /* edge ends that are not at their node */
  int missing;       /* nodes, edges and labels with no position */
  int label_clashes; /* labels that meet a node or another label */
  int labels_cut;    /* edge and node labels with an edge through them */
  int bad_clusters;  /* a member outside, a stranger inside, or meeting an unrelated box */
  double area, length;
} PictureReport;

/* A cluster with no box is not judged. Quadratic at worst, but sweeps along x. */
PictureReport inspect_document(const Document *document);
/* The sum over all graphs of a positioned DOT text. */
PictureReport inspect_picture(const char *positioned);

/* All but crossings, labels_cut and the measures. */
static inline int picture_faults(PictureReport report) {
  return report.overlaps + report.through + report.loose + report.missing + report.label_clashes +
         report.bad_clusters;
}

/* The first graph of a text, as it stands; to be freed with document_free. */
Document *parse_document(const char *text);
void parse_documents(const char *text, Document **documents, int count);
/* An attribute of the form "x,y". Not a number when absent. */
Point point_attribute(const Document *document, Kind kind, int index, const char *name);
Point node_centre(const Document *document, const char *name);
/* Of a subgraph by its number; the root is 0. Empty when it has none. */
Box subgraph_box(const Document *document, int subgraph);
/* The edge from tail to head, arrowheads included; free its points. */
Polyline edge_line(const Document *document, int edge);

/* The same for an edge that is interrupted: a point that is not a number stands in each gap. */
Polyline edge_parts(const Document *document, int edge);
/* How far the edge strays from the line between its ends. */
double sag_of(const Document *picture, int edge);

#endif
