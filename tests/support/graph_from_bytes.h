/* Any bytes as a valid DOT graph with clusters, ports, labels and rank wishes. A fuzzer's bytes
 * thus reach the algorithms instead of ending at the parser. */
#ifndef SUGI_TESTS_GRAPH_FROM_BYTES_H
#define SUGI_TESTS_GRAPH_FROM_BYTES_H

#include "base/text.h"

/* Three bytes make a statement. Without `adorned`, every statement is a bare edge. */
void add_graph_from_bytes(Text *dot, const uint8_t *bytes, size_t length, bool adorned);

#endif
