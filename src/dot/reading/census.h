/* Counting a graph's nodes and edges in its text, long before libcgraph would have made them. A short
 * text can make many edges, as in {a b c} -> {d e f}.
 *
 * Needs:  a graph's text as the splitter gives it, with no comments and no quotes inside strings.
 * Gives:  a refusal, only if the graph is certain to pass the limit of nodes or that of edges.
 * Costs:  linear time, and a sort of the names at each end of such a statement.
 */
#ifndef SUGI_DOT_READING_CENSUS_H
#define SUGI_DOT_READING_CENSUS_H

void refuse_if_too_large(const char *text);

#endif
