#include "support/random_scenes.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "base/text.h"

#define PICK(random, array) ((array)[random_below(random, COUNT_OF(array))])

static const char *const WORDS[] = {"a", "yes", "two\\nlines", "a rather long text"};

static void add_node(Random *random, int node, int level, int features, Text *text) {
  static const char *const shapes[] = {"ellipse", "box",   "circle",  "diamond",
                                       "point",   "house", "ellipse", "doublecircle"};
  text_add_format(text, "n%d [sugi_level=%d", node, level);
  if (features & WITH_PORTS && node % 2 == 0)
    text_add(text, ", shape=record, label=\"<p>p|{<q>q|<r>r|<u>u}|<t>t\"");
  else if (features & WITH_SHAPES)
    text_add_format(text, ", shape=%s, label=\"%s\"", PICK(random, shapes), PICK(random, WORDS));
  if (features & WITH_END_LABELS && random_below(random, 4) == 0)
    text_add_format(text, ", xlabel=\"%s\"", PICK(random, WORDS));
  text_add(text, "]\n");
}

static void add_end(Random *random, int node, int features, Text *text) {
  static const char *const fields[] = {":p", ":q", ":r", ":u", ":t", ":p:s", ":t:e", ""};
  static const char *const points[] = {":n", ":s", ":e", ":w", ":ne", ":sw", "", ""};
  text_add_format(text, "n%d", node);
  if (features & WITH_PORTS) text_add(text, node % 2 ? PICK(random, points) : PICK(random, fields));
}

static void add_random_edge(Random *random, int tail, int head, int features, Text *text) {
  add_end(random, tail, features, text);
  text_add(text, " -> ");
  add_end(random, head, features, text);
  if (features & WITH_LABELS && random_below(random, 2))
    text_add_format(text, " [label=\"%s\"]", PICK(random, WORDS));
  if (features & WITH_END_LABELS && random_below(random, 3) == 0)
    text_add(text, " [headlabel=\"1\", taillabel=\"0..n\", dir=both]");
  text_add(text, "\n");
}

static void add_clusters(Random *random, int node_count, Text *text) {
  int depth = 0;
  for (int v = 0; v < node_count; v++) {
    if (depth > 0 && random_below(random, 3) == 0) {
      text_add(text, "}\n");
      depth--;
    }
    for (; depth < 3 && random_below(random, 3) == 0; depth++)
      text_add_format(text, "subgraph cluster_%d_%d { label=\"%s\" labelloc=%c labeljust=%c\n", v,
                      depth, PICK(random, WORDS), "tb"[random_below(random, 2)],
                      "lcr"[random_below(random, 3)]);
    text_add_format(text, "n%d\n", v);
  }
  for (; depth > 0; depth--) text_add(text, "}\n");
}

char *random_scene(Random *random, int node_count, int features) {
  static const char *const flows[] = {"TB", "LR", "BT", "RL"};
  static const double gaps[] = {0.15, 0.25, 0.5, 0.8};
  Text text = {0};
  text_add_format(&text, "digraph {\nrankdir=%s\n", PICK(random, flows));
  if (features & WITH_SHAPES) {
    text_add_format(&text, "nodesep=%g\n", PICK(random, gaps));
    text_add_format(&text, "ranksep=%g\n", PICK(random, gaps) + 0.15);
  }
  int *level = NEW(int, node_count), level_count = 2 + random_below(random, 5);
  for (int v = 0; v < node_count; v++)
    add_node(random, v, level[v] = random_below(random, level_count), features, &text);
  if (features & WITH_CLUSTERS) add_clusters(random, node_count, &text);
  for (int e = 0; e < node_count * 3 / 2; e++) {
    int tail = random_below(random, node_count), head = random_below(random, node_count);
    if (level[tail] != level[head] || features & (tail == head ? WITH_LOOPS : WITH_ARCS))
      add_random_edge(random, tail, head, features, &text);
  }
  text_add(&text, "}\n");
  free(level);
  return text.bytes;
}
