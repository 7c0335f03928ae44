#include "stage/exploring/grouping.h"

#include "base/dictionary.h"
#include "base/limits.h"
#include "base/numbers.h"
#include "base/options.h"
#include "dot/editing.h"
#include "dot/label_text.h"
#include "dot/marks.h"
#include "dot/reading/decoder.h"
#include "dot/subgraphs.h"
#include "dot/values.h"
#include "select/communities.h"
#include "select/cycles.h"
#include "stage/exploring/patterns.h"

#include <limits.h>
#include <string.h>

/* What follows "path:". The separator may hold colons, so the depth is looked for from the end. */
static Grouping parse_path_grouping(const char *text) {
  Grouping grouping = {BY_PATH, text, strlen(text), INT_MAX};
  const char *colon = strrchr(text, ':');
  if (colon && colon[1]) {
    int64_t depth;
    if (!parse_integer(colon + 1, &depth) || depth < 1 || depth > MAX_NESTING)
      fail_usage("--by=path: the depth '%s' is not a whole number from 1 to %d", colon + 1,
                 MAX_NESTING);
    grouping = (Grouping){BY_PATH, text, (size_t)(colon - text), (int)depth};
  }
  for (size_t at = 0; at < grouping.word_length;) {
    int length = utf8_length(text + at, grouping.word_length - at);
    if (length <= 0) fail_usage("--by=path: the separator must be UTF-8");
    at += (size_t)length;
  }
  return grouping.word_length ? grouping : (Grouping){BY_PATH, "/", 1, grouping.depth};
}

Grouping grouping_parse(const char *text) {
  static const char *const keys[] = {"attribute:NAME", "path", "cycles", "community", NULL};
  if (strncmp(text, "path:", strlen("path:")) == 0)
    return parse_path_grouping(text + strlen("path:"));
  GroupKey key = (GroupKey)options_choose("--by", text, keys);
  if (key == BY_PATH) return parse_path_grouping("");
  const char *name = key == BY_ATTRIBUTE ? text + strlen("attribute:") : "";
  return (Grouping){key, name, strlen(name), 1};
}

typedef struct {
  Document *document;
  int first_new;    /* the number of the first subgraph that is ours */
  Dictionary made;  /* those, by the subgraph around them and their group */
  Dictionary names; /* of all subgraphs */
  int *home;        /* by node: the innermost cluster's subgraph */
  int *depth;       /* by node: how deep that lies */
  Text text;
} Grouper;

static Grouper grouper_new(Document *document) {
  int count = document_count(document, KIND_GRAPH), n = document->graph.node_count, *subgraph_of;
  Grouper grouper = {document, count, .home = NEW(int, n), .depth = NEW(int, n)};
  Clusters clusters = read_clusters(document, &subgraph_of);
  int *depth = subgraph_depths(document);
  for (int v = 0; v < n; v++)
    grouper.depth[v] = depth[grouper.home[v] = subgraph_of[clusters.of_node[v]]];
  for (int s = 0; s < count; s++)
    if (document->tables[KIND_GRAPH].names[s])
      dictionary_enter(&grouper.names, 0, document->tables[KIND_GRAPH].names[s]);
  clusters_free(&clusters);
  free(subgraph_of);
  free(depth);
  return grouper;
}

static void add_group_cluster(Grouper *grouper, int parent, const char *group, const char *title) {
  static const char *const not_inherited[] = {
      "fontsize", "labelloc", "labeljust", "URL",       "href",        "tooltip",  "target",
      "id",       "class",    "bgcolor",   "fillcolor", "margin",      "penwidth", "peripheries",
      "rank",     "bb",       "lp",        "pencolor",  "sugi_change", NULL};
  Document *document = grouper->document;
  text_clear(&grouper->text);
  text_add_format(&grouper->text, "cluster_%s", group);
  int subgraph = document_add_subgraph(
      document, parent, dictionary_enter_fresh(&grouper->names, grouper->text.bytes));
  clear_attributes(document, KIND_GRAPH, subgraph, not_inherited);
  text_clear(&grouper->text);
  add_as_label(&grouper->text, title);
  document_set(document, KIND_GRAPH, subgraph, "label", text_string(&grouper->text));
  document_set(document, KIND_GRAPH, subgraph, "style", "rounded");
  document_set(document, KIND_GRAPH, subgraph, "color", "#7f7f7f");
  if (*graph_text(document, 0, "bgcolor")) /* which may be dark */
    suggest_attribute(document, KIND_GRAPH, subgraph, "fontcolor", "#7f7f7f");
  document_set(document, KIND_GRAPH, subgraph, "sugi_group", group);
}

/* One step deeper. The nodes must come in rising order. */
static void put_into_group(Grouper *grouper, int node, const char *group, const char *title) {
  if (++grouper->depth[node] > MAX_NESTING)
    fail("%s would lie in more than %d subgraphs; give --by=path a depth",
         document_describe(grouper->document, KIND_NODE, node), MAX_NESTING);
  int subgraph = grouper->first_new + dictionary_enter(&grouper->made, grouper->home[node], group);
  if (subgraph == document_count(grouper->document, KIND_GRAPH))
    add_group_cluster(grouper, grouper->home[node], group, title);
  int_list_push(&grouper->document->subgraphs[subgraph].nodes, node);
  grouper->home[node] = subgraph;
}

static void group_by_attribute(Grouper *grouper, const char *name) {
  const Document *document = grouper->document;
  if (document->graph.node_count > 0 && !any_has(document, KIND_NODE, name))
    fail("--by: no node has the attribute \"%.120s\"", name);
  const Column *column = document_column(document, KIND_NODE, name);
  for (int v = 0; v < document->graph.node_count; v++) {
    const char *value = value_text(column_value(column, v));
    if (*value) put_into_group(grouper, v, value, value);
  }
}

/* The names, or the labels if no name holds the separator. */
static char **read_paths(const Document *document, const char *separator, Arena *arena) {
  int n = document->graph.node_count;
  bool in_names = false;
  for (int v = 0; v < n; v++) in_names |= strstr(node_name(document, v), separator) != NULL;
  char **paths = ARENA_NEW(arena, char *, n);
  Text label = {0};
  for (int v = 0; v < n; v++) {
    if (!in_names) read_label_text(document, KIND_NODE, v, &label);
    paths[v] = arena_text(arena, in_names ? node_name(document, v) : text_string(&label));
    char *end = paths[v];
    for (const char *c = paths[v]; *c; c++)
      if (in_names || *c != '\n') *end++ = *c;
    *end = '\0';
  }
  text_free(&label);
  return paths;
}

/* The end of the next part that is not empty, or NULL after the last. *start moves to that part. */
static char *next_path_part(char **start, const char *separator) {
  while (strncmp(*start, separator, strlen(separator)) == 0) *start += strlen(separator);
  char *end = strstr(*start, separator);
  return !**start ? NULL : end ? end : *start + strlen(*start);
}

/* A path's last part is no group, unless it is one in another path: pkg goes with pkg.module. */
static void group_by_path(Grouper *grouper, const Grouping *grouping) {
  int n = grouper->document->graph.node_count, most = min_int(grouping->depth, MAX_NESTING + 1);
  Dictionary folders = {0};
  char *separator = ARENA_NEW(&folders.arena, char, grouping->word_length + 1);
  memcpy(separator, grouping->word, grouping->word_length);
  char **paths = read_paths(grouper->document, separator, &folders.arena);
  for (int placing = false; placing <= true; placing++)
    for (int v = 0; v < n; v++) {
      char *part = paths[v], *end;
      for (int depth = 0; depth < most && (end = next_path_part(&part, separator)); depth++) {
        char after = *end;
        *end = '\0';
        if (after) dictionary_enter(&folders, 0, paths[v]);
        if (placing && dictionary_find(&folders, 0, paths[v]) != NONE)
          put_into_group(grouper, v, paths[v], part);
        *(part = end) = after;
      }
    }
  dictionary_free(&folders);
}

static int edges_at(const Digraph *graph, int node) {
  return group_size(&graph->out, node) + group_size(&graph->in, node);
}

/* A community is called after its node with the most edges. A node alone gets no box. */
static void group_by_edges(Grouper *grouper, GroupKey key, uint64_t seed) {
  const Document *document = grouper->document;
  Digraph graph = visible_graph(document);
  int n = graph.node_count, *size = NEW(int, n), *centre = NEW(int, n);
  int *group =
      key == BY_CYCLES ? number_cycles(&graph, document->directed) : find_communities(&graph, seed);
  for (int v = 0; v < n; v++)
    if (group[v] != NONE &&
        (size[group[v]]++ == 0 || edges_at(&graph, v) > edges_at(&graph, centre[group[v]])))
      centre[group[v]] = v;
  Text name = {0}, title = {0}, label = {0};
  for (int v = 0; v < n; v++) {
    if (group[v] == NONE || size[group[v]] < 2) continue;
    text_clear(&name);
    text_clear(&title);
    text_add_format(&name, "%s %d", key == BY_CYCLES ? "cycle" : "community", group[v] + 1);
    if (key == BY_COMMUNITY) read_label_text(document, KIND_NODE, centre[group[v]], &label);
    if (label.length)
      text_add_format(&title, "around %.*s", (int)strcspn(label.bytes, "\n"), label.bytes);
    put_into_group(grouper, v, name.bytes, label.length ? title.bytes : name.bytes);
  }
  text_free(&name);
  text_free(&title);
  text_free(&label);
  digraph_free(&graph);
  free(group);
  free(size);
  free(centre);
}

/* Graphviz puts an edge into each cluster that holds its ends, and then writes it twice if it is also
 * in a subgraph beside that. So an edge between grouped nodes leaves such subgraphs. */
static void lift_edges_to_clusters(const Grouper *grouper) {
  Document *document = grouper->document;
  int *nearest = NEW(int, grouper->first_new);
  for (int s = 1; s < grouper->first_new; s++)
    nearest[s] = subgraph_is_cluster(document, s) ? s : nearest[document->subgraphs[s].parent];
  for (int e = 0; e < document->graph.edge_count; e++)
    if (grouper->home[document->graph.tail[e]] >= grouper->first_new &&
        grouper->home[document->graph.head[e]] >= grouper->first_new)
      document->edge_home[e] = nearest[document->edge_home[e]];
  free(nearest);
}

void group_nodes(Document *document, const Grouping *grouping, uint64_t seed) {
  const char *mode = graph_text(document, 0, "clusterrank");
  if (strcmp(mode, "none") == 0 || strcmp(mode, "global") == 0)
    fail("clusterrank=%s turns all clusters off; give -Gclusterrank=local", mode);
  Grouper grouper = grouper_new(document);
  if (grouping->key == BY_ATTRIBUTE)
    group_by_attribute(&grouper, grouping->word);
  else if (grouping->key == BY_PATH)
    group_by_path(&grouper, grouping);
  else
    group_by_edges(&grouper, grouping->key, seed);
  const char *name = document_describe(document, KIND_GRAPH, 0);
  if (grouper.made.count == 0 && document->graph.node_count > 0)
    warning("--by finds no group in %s", name);
  note("%s: made %d clusters", name, grouper.made.count);
  lift_edges_to_clusters(&grouper);
  document_nest_subgraphs(document);
  dictionary_free(&grouper.made);
  dictionary_free(&grouper.names);
  text_free(&grouper.text);
  free(grouper.home);
  free(grouper.depth);
}
