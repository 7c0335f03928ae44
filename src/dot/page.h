/* The page that a picture should suit: sugi_aspect, or ratio=compress with a size. */
#ifndef SUGI_DOT_PAGE_H
#define SUGI_DOT_PAGE_H

#include "dot/document.h"
#include "graph/measures.h"
#include "scene/geometry.h"

typedef struct {
  Size size;     /* none if no page is asked for */
  bool to_scale; /* in points, so a smaller picture gains nothing; else only its shape counts */
} Page;

/* W:H or a plain number, as width over height. False unless it is from 1:1000 to 1000:1. */
bool parse_aspect(const char *text, double *aspect);
Page read_page(const Document *document);
/* The page as the one room of a layered picture, or else the usual rooms. */
Rooms read_rooms(const Document *document, Flow flow);

/* The attribute `size` in points, or none. */
Size read_size(const Document *document);

/* sugi_most_width, in points; 0 for none. A bound on the nodes of a level asks for the least, unless
 * stacks have met it. */
double read_most_width(const Document *document);
void write_most_width(Document *document, double width);

/* What --max-levels and --max-width have asked for, which the later stages must keep too. */
typedef enum { MOST_LEVELS_BOUND, MOST_NODES_BOUND } Bound;
/* INT_MAX for none. */
int read_bound(const Document *document, Bound bound);
/* 0 for none. */
void write_bound(Document *document, Bound bound, int most);

#endif
