/* A graph in one line, for tests of the filters that change graphs. */
#ifndef SUGI_TESTS_SUMMARY_H
#define SUGI_TESTS_SUMMARY_H

/* Such as `a[x] b | a>b | cluster_c{a}`: the nodes, the edges and the subgraphs in their order, each
 * with those of the attributes that it has. Blanks part their names. It lives until the test ends. */
const char *summary_of(const char *dot, const char *attributes);

#endif
