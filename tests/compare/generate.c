/* Seeded graphs for the comparison with Graphviz: generate KIND NODES COUNT. With more than one
 * graph, their sizes rise evenly up to NODES. */
#include "base/message.h"
#include "base/numbers.h"
#include "base/options.h"
#include "base/random.h"

#include <stdio.h>

static void print_edge(int tail, int head) { printf("%d->%d\n", tail, head); }

/* A random tree, and a third as many edges again: the density of real diagrams. */
static void print_sparse(Random *random, int nodes) {
  for (int v = 1; v < nodes; v++) print_edge(random_below(random, v), v);
  for (int extra = 0; extra < nodes / 3; extra++) {
    int head = 1 + random_below(random, nodes - 1);
    print_edge(random_below(random, head), head);
  }
}

/* Modules in twenty tiers. Each uses one to three others, mostly of its own tier or the next, and
 * now and then one of the few libraries at the very bottom. */
static void print_dependencies(Random *random, int nodes) {
  int tier = nodes / 20 + 3;
  for (int v = 1; v < nodes; v++)
    for (int uses = 1 + random_below(random, 5) / 2; uses > 0; uses--) {
      bool library = random_below(random, 25) == 0;
      int choice = random_below(random, min_int(v, library ? tier / 4 + 1 : 2 * tier));
      print_edge(v, library ? choice : v - 1 - choice);
    }
}

/* A state machine: one cycle, and detours that leave a state and rejoin a few steps on. */
static void print_cycles(Random *random, int nodes) {
  int ring = min_int(nodes, 5 + random_below(random, 6));
  for (int v = 0; v < ring; v++) print_edge(v, (v + 1) % ring);
  for (int v = ring; v < nodes; v++) {
    int phase = v % ring, rounds = v / ring;
    print_edge((phase + ring - 1) % ring + ring * random_below(random, rounds), v);
    print_edge(v,
               (phase + 1 + random_below(random, 2)) % ring + ring * random_below(random, rounds));
  }
}

static void print_tree(Random *random, int nodes) {
  for (int v = 1; v < nodes; v++) print_edge(random_below(random, v), v);
}

/* One node, with an edge from each of its ports. */
static void print_ports(const char *opening, const char *before, const char *after,
                        const char *closing, int nodes) {
  printf("0 [%s", opening);
  for (int v = 1; v < nodes; v++) printf("%s%d%s%d\n", before, v, after, v);
  printf("%s]\n", closing);
  for (int v = 1; v < nodes; v++) printf("0:%d->%d\n", v, v);
}

static void print_record(Random *random, int nodes) {
  (void)random;
  print_ports("shape=record, label=\"", "|<", ">", "\"", nodes);
}

static void print_table(Random *random, int nodes) {
  (void)random;
  print_ports("shape=plain, label=<<table><tr><td>", "</td><td port=\"", "\">",
              "</td></tr></table>>", nodes);
}

/* Two levels, and a label on each edge between them. */
static void print_labels(Random *random, int nodes) {
  for (int v = 0; v < nodes; v++)
    printf("%d->%d [label=edge%d]\n", v / 2, nodes / 2 + 1 + random_below(random, nodes / 2), v);
}

int main(int argc, char **argv) {
  static const char *const kinds[] = {"sparse", "dependencies", "cycles", "tree",
                                      "record", "table",        "labels", NULL};
  static void (*const printers[])(Random *, int) = {print_sparse, print_dependencies, print_cycles,
                                                    print_tree,   print_record,       print_table,
                                                    print_labels};
  enum { SMALLEST = 10, LARGEST = 10000000 };
  message_set_tool("generate");
  int64_t nodes, count;
  if (argc != 4 || !parse_integer(argv[2], &nodes) || !parse_integer(argv[3], &count) ||
      nodes < SMALLEST || nodes > LARGEST || count > LARGEST)
    fail("usage: generate sparse|dependencies|cycles|tree|record|table|labels NODES COUNT");
  int kind = options_choose("KIND", argv[1], kinds);
  for (int i = 1; i <= count; i++) {
    Random random = random_seeded(i, kind);
    printf("digraph %s_%d {\n", kinds[kind], i);
    printers[kind](&random, (int)(SMALLEST + (nodes - SMALLEST) * i / count));
    puts("}");
  }
  return 0;
}
