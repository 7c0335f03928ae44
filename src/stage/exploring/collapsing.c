#include "stage/exploring/collapsing.h"

#include "base/dictionary.h"
#include "base/numbers.h"
#include "dot/editing.h"
#include "dot/label_text.h"
#include "dot/marks.h"
#include "dot/subgraphs.h"
#include "dot/values.h"
#include "select/twins.h"
#include "stage/exploring/patterns.h"

#include <math.h>
#include <string.h>

#define WIDEST_PEN 5.0
#define FOLD_FILL "#e8eef7"
#define MOST_COUNTED 1e15

/* The nodes that become one. */
typedef struct {
  int subgraph; /* of the first */
  int node;     /* the first, which stands for them all */
  int cluster;  /* the innermost that stays and holds them all */
  double count;
} Fold;

typedef struct {
  Document *document;
  Clusters clusters;
  int *subgraph_of;
  bool *chosen; /* by subgraph */
  Fold *folds;
  int fold_count;
  int *fold_of; /* by node, or NONE */
} Collapse;

static bool is_group(const Document *document, int subgraph) {
  return *graph_text(document, subgraph, "sugi_group");
}

/* What an earlier collapse has merged counts in full. */
static double count_of(const Document *document, Kind kind, int index) {
  return attribute_number(document, kind, index, "sugi_count", 1, 1, MOST_COUNTED);
}

static void set_count(Document *document, Kind kind, int index, double count) {
  Text text = {0};
  text_add_format(&text, "%.0f", min_double(count, MOST_COUNTED));
  document_set(document, kind, index, "sugi_count", text.bytes);
  text_free(&text);
}

static void find_folds(Collapse *collapse) {
  const Document *document = collapse->document;
  const Clusters *clusters = &collapse->clusters;
  /* By cluster: the one that its nodes fold into, or 0; and the nearest round it that stays. */
  int *target = NEW(int, clusters->count), *staying = NEW(int, clusters->count);
  for (int c = 1; c < clusters->count; c++) {
    int outer = target[clusters->parent[c]], subgraph = collapse->subgraph_of[c];
    bool outranks = !outer || (is_group(document, subgraph) &&
                               !is_group(document, collapse->subgraph_of[outer]));
    target[c] = collapse->chosen[subgraph] && outranks ? c : outer;
    staying[c] = target[c] ? staying[clusters->parent[c]] : c;
  }
  Dictionary numbers = {0};
  for (int v = 0; v < document->graph.node_count; v++) {
    int c = target[clusters->of_node[v]], subgraph = collapse->subgraph_of[c];
    if (!c) continue;
    int number = dictionary_enter(&numbers, is_group(document, subgraph) ? 0 : c,
                                  graph_text(document, subgraph, "sugi_group"));
    Fold *fold = &collapse->folds[collapse->fold_of[v] = number];
    if (number == collapse->fold_count) {
      *fold = (Fold){subgraph, v, staying[c], 0};
      collapse->fold_count++;
    }
    fold->cluster = common_cluster(clusters, fold->cluster, staying[c]);
    if (!is_invisible(document, KIND_NODE, v)) fold->count += count_of(document, KIND_NODE, v);
  }
  dictionary_free(&numbers);
  free(target);
  free(staying);
}

static bool is_folded(const Collapse *collapse, int node) {
  return collapse->fold_of[node] != NONE;
}

static int stand_in_for(const Collapse *collapse, int node) {
  return is_folded(collapse, node) ? collapse->folds[collapse->fold_of[node]].node : node;
}

/* A merged edge has the values that all its edges share. The default colour suits the paper. */
static void keep_shared_values(Document *document, int merged, int edge) {
  const Table *table = &document->tables[KIND_EDGE];
  for (int c = 0; c < table->column_count; c++) {
    const char **values = table->columns[c]->values;
    bool is_colour = strcmp(table->columns[c]->name, "color") == 0;
    if (strcmp(values[merged], values[edge]) != 0)
      values[merged] = is_colour ? table->columns[c]->fallback : "";
  }
}

/* The count is the label, or follows one that the edges share. */
static void add_count(Text *label, bool is_alone, double count) {
  text_add_format(label, is_alone ? "%.0f" : " (%.0f)", count);
}

/* Of an earlier collapse. */
static void hide_count(Document *document, int edge, double count) {
  const char *label = document_get(document, KIND_EDGE, edge, "label");
  Text shown = {0}, own = {0};
  add_count(&shown, !strchr(label, '('), count);
  size_t length = strlen(label);
  if (length >= shown.length && strcmp(label + length - shown.length, shown.bytes) == 0) {
    text_add_bytes(&own, label, length - shown.length);
    document_set(document, KIND_EDGE, edge, "label", own.bytes);
  }
  text_free(&shown);
  text_free(&own);
}

static void show_count(Document *document, int edge, double count) {
  static const char *const of_one_edge[] = {"pos", "lp", "xlp", "head_lp", "tail_lp", NULL};
  clear_attributes(document, KIND_EDGE, edge, of_one_edge);
  set_count(document, KIND_EDGE, edge, count);
  if (count < 2) return;
  Text shared = {0}, label = {0};
  read_label_text(document, KIND_EDGE, edge, &shared);
  add_as_label(&label, text_string(&shared));
  add_count(&label, shared.length == 0, count);
  document_set(document, KIND_EDGE, edge, "label", label.bytes);
  /* The line shows on this paper, and black text may not. */
  const char *colour = attribute_text(document, KIND_EDGE, edge, "color");
  if (*graph_text(document, 0, "bgcolor") && *colour && !strpbrk(colour, ":;"))
    suggest_attribute(document, KIND_EDGE, edge, "fontcolor", colour);
  widen_pen(document, KIND_EDGE, edge, min_double(1 + ilogb(count) / 2.0, WIDEST_PEN));
  text_free(&shared);
  text_free(&label);
}

static void move_end(const Collapse *collapse, int edge, bool is_tail) {
  static const char *const of_tail[] = {"tailport", "ltail", "sametail", NULL};
  static const char *const of_head[] = {"headport", "lhead", "samehead", NULL};
  Document *document = collapse->document;
  int *end = is_tail ? &document->graph.tail[edge] : &document->graph.head[edge];
  if (!is_folded(collapse, *end)) return;
  *end = stand_in_for(collapse, *end);
  document->edge_home[edge] = 0;
  document->tables[KIND_EDGE].names[edge] = NULL;
  clear_attributes(document, KIND_EDGE, edge, is_tail ? of_tail : of_head);
}

/* Returns the edges that go: those within a fold, and all but the first of each bundle. */
static bool *merge_edges(const Collapse *collapse) {
  Document *document = collapse->document;
  const Digraph *graph = &document->graph;
  int m = graph->edge_count, *invisible = NEW(int, m);
  for (int e = 0; e < m; e++) {
    move_end(collapse, e, true);
    move_end(collapse, e, false);
    invisible[e] = is_invisible(document, KIND_EDGE, e);
  }
  int *first = first_twins(&(EdgeEnds){graph->node_count, m, graph->tail, graph->head},
                           document->directed, invisible);
  bool *removed = NEW(bool, m);
  double *count = NEW(double, m);
  for (int e = 0; e < m; e++) {
    if (!is_folded(collapse, graph->tail[e]) && !is_folded(collapse, graph->head[e])) continue;
    removed[e] = invisible[e] || graph->tail[e] == graph->head[e];
    double own = count_of(document, KIND_EDGE, e);
    if (own > 1) hide_count(document, e, own);
    if (!removed[e]) count[first[e]] += own;
    removed[e] |= first[e] != e;
  }
  for (int e = 0; e < m; e++)
    if (count[first[e]] > 0) keep_shared_values(document, first[e], e);
  for (int e = 0; e < m; e++)
    if (count[e] > 0) show_count(document, e, count[e]);
  free(invisible);
  free(first);
  free(count);
  return removed;
}

/* A text colour may suit only the fill or the paper that it was chosen for, so the node has a fill
 * and takes both or neither. */
static void take_cluster_looks(Document *document, const Fold *fold) {
  static const char *const shared[] = {"fontname", "URL",   "href",       "target",
                                       "tooltip",  "color", "colorscheme"};
  static const char *const of_members[] = {"fixedsize", "width", "height",      "image", "xlabel",
                                           "fontcolor", "color", "colorscheme", NULL};
  const Table *table = &document->tables[KIND_NODE];
  int node = fold->node, subgraph = fold->subgraph;
  for (int c = 0; c < table->column_count; c++)
    table->columns[c]->values[node] = table->columns[c]->fallback;
  clear_attributes(document, KIND_NODE, node, of_members);
  for (int i = 0; i < COUNT_OF(shared); i++) {
    const char *value = document_get(document, KIND_GRAPH, subgraph, shared[i]);
    if (*value) document_set(document, KIND_NODE, node, shared[i], value);
  }
  const char *fill = graph_text(document, subgraph, "fillcolor");
  if (!*fill) fill = graph_text(document, subgraph, "color");
  if (!has_style(document, KIND_GRAPH, subgraph, "filled")) fill = "";
  const char *ink = graph_text(document, subgraph, "fontcolor");
  if (*fill && *ink) document_set(document, KIND_NODE, node, "fontcolor", ink);
  document_set(document, KIND_NODE, node, "fillcolor", *fill ? fill : FOLD_FILL);
  document_set(document, KIND_NODE, node, "style", "filled");
  document_set(document, KIND_NODE, node, "shape", "box3d");
}

/* A path's title is only its last part, and a name such as cluster_3 says nothing. */
static void name_fold(Document *document, const Fold *fold, Dictionary *names) {
  Text title = {0}, label = {0};
  const char *name = cluster_short_name(document, fold->subgraph);
  read_label_text(document, KIND_GRAPH, fold->subgraph, &title);
  bool is_ours = is_group(document, fold->subgraph);
  bool ends_in_title = is_ours && strlen(name) >= title.length &&
                       strcmp(name + strlen(name) - title.length, text_string(&title)) == 0;
  add_as_label(&label, title.length && !ends_in_title ? title.bytes : name);
  text_add_format(&label, "%s%.0f node%s", label.length ? "\\n" : "", fold->count,
                  fold->count == 1 ? "" : "s");
  document_set(document, KIND_NODE, fold->node, "label", label.bytes);
  if (!is_ours && title.length && !name[strspn(name, "0123456789")]) {
    title.bytes[strcspn(title.bytes, "\n")] = '\0';
    name = title.bytes;
  }
  document->tables[KIND_NODE].names[fold->node] =
      arena_text(&document->arena, dictionary_enter_fresh(names, *name ? name : "cluster"));
  text_free(&title);
  text_free(&label);
}

static void make_fold_nodes(const Collapse *collapse) {
  Document *document = collapse->document;
  Dictionary names = {0};
  for (int v = 0; v < document->graph.node_count; v++)
    if (!is_folded(collapse, v)) dictionary_enter(&names, 0, node_name(document, v));
  for (const Fold *fold = collapse->folds; fold < collapse->folds + collapse->fold_count; fold++) {
    take_cluster_looks(document, fold);
    name_fold(document, fold, &names);
    set_count(document, KIND_NODE, fold->node, fold->count);
  }
  dictionary_free(&names);
}

/* A fold's node stays only in the subgraphs round its cluster. Elsewhere a spare node, which goes,
 * takes its place, so that pruning sees the subgraph emptied. Returns the nodes that go. */
static bool *settle_members(const Collapse *collapse) {
  Document *document = collapse->document;
  int spare = document_add_node(document, "");
  document_reindex(document);
  for (int s = 1; s < document_count(document, KIND_GRAPH); s++) {
    IntList *nodes = &document->subgraphs[s].nodes;
    for (int *v = nodes->items; v < nodes->items + nodes->count; v++) {
      if (!is_folded(collapse, *v)) continue;
      int home = collapse->subgraph_of[collapse->folds[collapse->fold_of[*v]].cluster];
      while (home > s) home = document->subgraphs[home].parent;
      if (home != s) *v = spare;
    }
  }
  bool *removed = NEW(bool, spare + 1);
  for (int v = 0; v <= spare; v++) removed[v] = v == spare || stand_in_for(collapse, v) != v;
  return removed;
}

void collapse_clusters(Document *document, const Words *patterns) {
  Collapse collapse = {document, .chosen = clusters_matching(document, patterns, "--collapse")};
  int subgraphs = document_count(document, KIND_GRAPH);
  if (!collapse.chosen) collapse.chosen = memset(NEW(bool, subgraphs), true, (size_t)subgraphs);
  collapse.clusters = read_clusters(document, &collapse.subgraph_of);
  collapse.folds = NEW(Fold, collapse.clusters.count);
  collapse.fold_of = ints_filled(document->graph.node_count, NONE);
  find_folds(&collapse);
  if (collapse.fold_count == 0 && document->graph.node_count > 0)
    warning("%s has no cluster to collapse", document_describe(document, KIND_GRAPH, 0));
  make_fold_nodes(&collapse);
  bool *removed_edges = merge_edges(&collapse), *removed_nodes = settle_members(&collapse);
  document_prune(document, removed_nodes, removed_edges);
  clusters_free(&collapse.clusters);
  free(collapse.subgraph_of);
  free(collapse.chosen);
  free(collapse.folds);
  free(collapse.fold_of);
  free(removed_edges);
  free(removed_nodes);
}
