/* Drawing a graph in the layered style, and looking at the result. */
#ifndef SUGI_TESTS_LAYERED_PICTURES_H
#define SUGI_TESTS_LAYERED_PICTURES_H

#include "support/picture.h"

#define LAYERED_PIPELINE "sugi-level | sugi-sift | sugi-coord"

/* The picture must have no fault. Valid until the next call. */
const Document *drawn(const char *source);

/* From the arrowhead's tip, if that end has one. */
Point edge_end_point(const Document *document, int edge, bool head);
Box named_node_box(const Document *document, const char *name);
Box edge_bounds(const Document *document, int edge);

#define assert_near(a, b) ck_assert_double_eq_tol(a, b, 0.6)

#endif
