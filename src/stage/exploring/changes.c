#include "stage/exploring/changes.h"

#include "base/dictionary.h"
#include "base/numbers.h"
#include "dot/label_text.h"
#include "dot/subgraphs.h"
#include "dot/values.h"
#include "stage/like/matching.h"

#include <string.h>

static bool is_listed(const char *name, const char *const *names) {
  while (*names && strcmp(*names, name) != 0) names++;
  return *names;
}

bool is_result_of_layout(const char *name) {
  static const char *const results[] = {
      "pos",     "bb",       "lp",       "xlp",         "head_lp", "tail_lp", "lwidth",
      "lheight", "rects",    "vertices", "layout",      "_draw_",  "_ldraw_", "_hdraw_",
      "_tdraw_", "_hldraw_", "_tldraw_", "xdotversion", NULL};
  static const char *const of_the_content[] = {"sugi_count", "sugi_group", NULL};
  return is_listed(name, results) ||
         (strncmp(name, "sugi_", strlen("sugi_")) == 0 && !is_listed(name, of_the_content));
}

/* weight is missing, since many programs keep data in it. */
static bool is_about_layout(const char *name) {
  static const char *const wishes[] = {"width",    "height",   "constraint", "minlen", "len",
                                       "group",    "ordering", "rank",       "pin",    "sortv",
                                       "samehead", "sametail", NULL};
  return is_result_of_layout(name) || is_listed(name, wishes);
}

static Words compared_attributes(const Document *old, const Document *new, Kind kind) {
  Words names = {0};
  for (int c = 0; c < new->tables[kind].column_count; c++) {
    const char *name = new->tables[kind].columns[c]->name;
    if (!is_about_layout(name)) words_add(&names, name);
  }
  for (int c = 0; c < old->tables[kind].column_count; c++) {
    const char *name = old->tables[kind].columns[c]->name;
    if (!is_about_layout(name) && !document_column(new, kind, name)) words_add(&names, name);
  }
  return names;
}

/* The old edges and then the new ones, with one number for those that differ in nothing. */
static int *kinds_of_edges(const Comparison *comparison) {
  const Document *const documents[] = {comparison->old.document, comparison->new.document};
  const Words *names = &comparison->compared[KIND_EDGE];
  IntList kinds = {0};
  Dictionary known = {0};
  Text values = {0};
  for (int side = 0; side < COUNT_OF(documents); side++)
    for (int e = 0; e < documents[side]->graph.edge_count; e++) {
      const char *key = documents[side]->tables[KIND_EDGE].names[e];
      text_clear(&values);
      text_add(&values, key ? key : "");
      for (int i = 0; i < names->count; i++) {
        text_add_char(&values, '\xfe'); /* which is in no UTF-8 */
        text_add(&values, attribute_text(documents[side], KIND_EDGE, e, names->items[i]));
      }
      int_list_push(&kinds, dictionary_enter(&known, 0, values.bytes));
    }
  dictionary_free(&known);
  text_free(&values);
  return kinds.items;
}

static void pair_off(Comparison *comparison, Kind kind, int old, int new) {
  if (old == NONE || comparison->old.partner[kind][old] != NONE) return;
  comparison->old.partner[kind][old] = new;
  comparison->new.partner[kind][new] = old;
}

static void pair_clusters(Comparison *comparison, const int *earlier_node) {
  const Version *old = &comparison->old, *new = &comparison->new;
  pair_off(comparison, KIND_GRAPH, 0, 0);
  Dictionary names = {0};
  int *named = NEW(int, old->clusters.count);
  for (int c = 1; c < old->clusters.count; c++) {
    const char *name = old->document->tables[KIND_GRAPH].names[old->subgraph_of[c]];
    if (name) named[dictionary_enter(&names, 0, name)] = old->subgraph_of[c];
  }
  for (int c = 1; c < new->clusters.count; c++) {
    const char *name = new->document->tables[KIND_GRAPH].names[new->subgraph_of[c]];
    int found = name ? dictionary_find(&names, 0, name) : NONE;
    if (found != NONE) pair_off(comparison, KIND_GRAPH, named[found], new->subgraph_of[c]);
  }
  int *leader = earlier_clusters(&new->clusters, &old->clusters, earlier_node,
                                 new->document->graph.node_count);
  for (int c = 1; c < new->clusters.count; c++)
    if (new->partner[KIND_GRAPH][new->subgraph_of[c]] == NONE)
      pair_off(comparison, KIND_GRAPH, old->subgraph_of[leader[c]], new->subgraph_of[c]);
  dictionary_free(&names);
  free(named);
  free(leader);
}

static Version version_new(const Document *document) {
  Version version = {.document = document};
  version.clusters = read_clusters(document, &version.subgraph_of);
  version.shared_cluster = NEW(int, version.clusters.count);
  for (Kind kind = 0; kind < KIND_COUNT; kind++)
    version.partner[kind] = ints_filled(document_count(document, kind), NONE);
  return version;
}

static void find_shared_clusters(Version *version) {
  for (int c = 1; c < version->clusters.count; c++) {
    int subgraph = version->subgraph_of[c];
    version->shared_cluster[c] = version->partner[KIND_GRAPH][subgraph] != NONE
                                     ? subgraph
                                     : version->shared_cluster[version->clusters.parent[c]];
  }
}

Comparison compare_versions(const Document *old, const Document *new) {
  Comparison comparison = {version_new(old), .new = version_new(new)};
  for (Kind kind = 0; kind < KIND_COUNT; kind++)
    comparison.compared[kind] = compared_attributes(old, new, kind);
  GraphMatching matching = match_graphs(new, old);
  int *kinds = kinds_of_edges(&comparison);
  match_edges(&new->graph, &old->graph, old->directed && new->directed, kinds, &matching);
  for (int v = 0; v < new->graph.node_count; v++)
    pair_off(&comparison, KIND_NODE, matching.node[v], v);
  for (int e = 0; e < new->graph.edge_count; e++)
    pair_off(&comparison, KIND_EDGE, matching.edge[e], e);
  pair_clusters(&comparison, matching.node);
  find_shared_clusters(&comparison.old);
  find_shared_clusters(&comparison.new);
  graph_matching_free(&matching);
  free(kinds);
  return comparison;
}

static void version_free(Version *version) {
  clusters_free(&version->clusters);
  free(version->subgraph_of);
  free(version->shared_cluster);
  for (Kind kind = 0; kind < KIND_COUNT; kind++) free(version->partner[kind]);
}

void comparison_free(Comparison *comparison) {
  version_free(&comparison->old);
  version_free(&comparison->new);
  for (Kind kind = 0; kind < KIND_COUNT; kind++) free(comparison->compared[kind].items);
}

/* Otherwise a new rankdir or title of the whole graph would change every cluster. */
static bool says_nothing_itself(const Document *document, int subgraph, const char *name) {
  const char *value = document_get(document, KIND_GRAPH, subgraph, name);
  int parent = document->subgraphs[subgraph].parent;
  return !*value || strcmp(value, document_get(document, KIND_GRAPH, parent, name)) == 0;
}

/* A cluster that comes or goes round a node has not moved it. */
static bool has_moved(const Comparison *comparison, int old_node, int new_node) {
  const Version *old = &comparison->old, *new = &comparison->new;
  return old->partner[KIND_GRAPH][old->shared_cluster[old->clusters.of_node[old_node]]] !=
         new->shared_cluster[new->clusters.of_node[new_node]];
}

bool describe_change(const Comparison *comparison, Kind kind, int index, Text *what) {
  const Document *old = comparison->old.document, *new = comparison->new.document;
  int was = comparison->new.partner[kind][index];
  Text label = {0};
  text_clear(what);
  for (int i = 0; i < comparison->compared[kind].count; i++) {
    const char *name = comparison->compared[kind].items[i];
    /* libcgraph takes a text for HTML if it has met the same as HTML, so that cannot count. */
    const char *before = attribute_text(old, kind, was, name);
    if (strcmp(before, attribute_text(new, kind, index, name)) == 0) continue;
    if (kind == KIND_GRAPH && says_nothing_itself(old, was, name) &&
        says_nothing_itself(new, index, name))
      continue;
    if (strcmp(name, "label") == 0) {
      read_label_text(old, kind, was, &label);
      before = text_string(&label);
    }
    text_add_format(what, "%s%s was %s", what->length ? "\n" : "", name,
                    *before ? before : "not set");
  }
  if (kind == KIND_NODE && has_moved(comparison, was, index))
    text_add_format(what, "%sits cluster has changed", what->length ? "\n" : "");
  text_free(&label);
  return what->length > 0;
}
