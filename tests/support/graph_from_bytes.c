#include "support/graph_from_bytes.h"

#include "base/numbers.h"

#define ONE_OF(array, byte) ((array)[(byte) % COUNT_OF(array)])

static const char *const OF_GRAPHS[] = {
    "rankdir=LR", "rankdir=BT",  "rankdir=RL",   "splines=line",  "splines=polyline",
    "nodesep=0",  "ranksep=0",   "ordering=out", "ordering=in",   "label=\"a title\"",
    "labelloc=b", "labeljust=r", "margin=30",    "compound=true", "root=n1"};
static const char *const OF_NODES[] = {"shape=box",
                                       "shape=point",
                                       "shape=diamond",
                                       "shape=plain",
                                       "width=3",
                                       "height=2",
                                       "peripheries=3",
                                       "xlabel=beside",
                                       "style=invis",
                                       "group=g",
                                       "ordering=out",
                                       "label=\"\"",
                                       "shape=record label=\"<p> p|{q|<r> r}\""};
static const char *const OF_EDGES[] = {"label=word",     "label=\"two long\\nlines\"",
                                       "headlabel=h",    "taillabel=t",
                                       "xlabel=x",       "minlen=0",
                                       "minlen=3",       "constraint=false",
                                       "weight=0",       "weight=50",
                                       "dir=both",       "dir=none",
                                       "style=invis",    "arrowsize=3",
                                       "headclip=false", "tailport=n",
                                       "headport=s",     "tailport=e",
                                       "headport=w",     "headport=sw",
                                       "lhead=cluster1", "ltail=cluster2",
                                       "samehead=s",     "sametail=s",
                                       "color=red"};
static const char *const RANKS[] = {"same", "same", "same", "min", "max", "source", "sink"};

/* The first byte of a statement says what it is; the larger half of its values make bare edges. */
enum { GRAPH = 4, OPEN = 14, CLOSE = 30, RANK = 38, NODE = 68, ADORNED_EDGE = 128 };

void add_graph_from_bytes(Text *dot, const uint8_t *bytes, size_t length, bool adorned) {
  int nodes = length ? 1 + bytes[0] % 32 : 1, depth = 0, clusters = 0;
  text_add(dot, "digraph {\n");
  for (size_t at = 1; at + 3 <= length; at += 3) {
    int kind = adorned ? bytes[at] : ADORNED_EDGE, extra = bytes[at + 2];
    int a = bytes[at + 1] % nodes, b = extra % nodes;
    if (kind < GRAPH) {
      text_add_format(dot, "%s\n", ONE_OF(OF_GRAPHS, extra));
    } else if (kind < OPEN) {
      text_add_format(dot, "subgraph cluster%d { n%d\n", ++clusters, a);
      depth++;
    } else if (kind < CLOSE) {
      text_add(dot, depth ? "}\n" : "");
      depth -= depth > 0;
    } else if (kind < RANK) {
      text_add_format(dot, "{ rank=%s n%d n%d }\n", ONE_OF(RANKS, kind), a, b);
    } else if (kind < NODE) {
      text_add_format(dot, "n%d [%s]\n", a, ONE_OF(OF_NODES, extra));
    } else if (kind < ADORNED_EDGE) {
      text_add_format(dot, "n%d -> n%d [%s]\n", a, b, ONE_OF(OF_EDGES, kind));
    } else {
      text_add_format(dot, "n%d -> n%d\n", a, b);
    }
  }
  for (; depth >= 0; depth--) text_add(dot, "}\n");
}
