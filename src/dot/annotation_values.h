/* Strict reading of the numbers in sugi_* attributes. A bad one fails, naming its node or edge. */
#ifndef SUGI_DOT_ANNOTATION_VALUES_H
#define SUGI_DOT_ANNOTATION_VALUES_H

#include "dot/document.h"

int whole_number(const Document *document, Kind kind, int index, const char *name, int low,
                 int high);

/* `count` numbers, to be freed: each node's, and infinity for a node with none and for the rest. */
double *read_node_numbers(const Document *document, const char *name, int count);

/* Returns how many numbers the edge lists, and stores the first `room` of them. */
int scan_numbers(const Document *document, int edge, const char *name, int room, double *numbers);
/* One of those, which must be whole and at most `most` from 0. */
int whole_within(const Document *document, int edge, const char *name, double number, int most);

#endif
