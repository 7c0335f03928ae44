#include "dot/parts/parts.h"

#include "base/limits.h"
#include "base/numbers.h"
#include "dot/annotations.h"
#include "dot/page.h"
#include "dot/subgraphs.h"
#include "dot/values.h"
#include "graph/components.h"

#include <ctype.h>
#include <string.h>

#define USUAL_MARGIN 8.0

/* What follows "array": an underscore and flags, then a number. */
static void read_array(const char *text, Packing *packing) {
  packing->mode = PACK_ARRAY;
  for (text += *text == '_'; *text && strchr("ciutblr", *text); text++) {
    packing->by_columns |= *text == 'c';
    if (*text == 'u') packing->order = ARRAY_BY_RANK;
    if (*text == 'i' && packing->order != ARRAY_BY_RANK) packing->order = ARRAY_AS_WRITTEN;
    if (*text == 'l' || *text == 'r') packing->alignment.x = *text == 'r';
    if (*text == 't' || *text == 'b') packing->alignment.y = *text == 'b';
  }
  packing->line_length = (int)clamp((double)strtol(text, NULL, 10), 0, MAX_NODES);
}

Packing read_packing(const Document *document) {
  const char *pack = graph_text(document, 0, "pack"), *mode = graph_text(document, 0, "packmode");
  bool has_margin = isdigit((unsigned char)*pack);
  double margin = has_margin ? attribute_number(document, KIND_GRAPH, 0, "pack", 0, 0,
                                                POINTS_PER_INCH * MAX_INCHES)
                             : USUAL_MARGIN;
  Size page = read_page(document).size;
  Packing packing = {.aspect = page.height > 0 ? page.width / page.height : 1,
                     .alignment = {0.5, 0.5}};
  if (strncmp(mode, "array", strlen("array")) == 0)
    read_array(mode + strlen("array"), &packing);
  else if (has_margin || *pack == 't' || *pack == 'T' || strcmp(mode, "node") == 0 ||
           strcmp(mode, "graph") == 0 || strncmp(mode, "clust", strlen("clust")) == 0)
    packing.mode = PACK_BLOCK;
  packing.by_outlines = packing.mode == PACK_BLOCK && strcmp(mode, "graph") != 0;
  /* In dot each part of a block has the margin, and the cells of an array share it. */
  packing.gap = packing.mode == PACK_ARRAY ? margin : 2 * margin;
  return packing;
}

static int number_parts(const Document *whole, int *part_of) {
  const Digraph *graph = &whole->graph;
  int *sets = ints_counting(graph->node_count);
  bool has_rows = annotations_style(whole) == STYLE_LAYERED;
  for (int e = 0; e < graph->edge_count; e++) set_join(sets, graph->tail[e], graph->head[e]);
  for (int s = 1; s < document_count(whole, KIND_GRAPH); s++) {
    const IntList *nodes = &whole->subgraphs[s].nodes;
    if (!subgraph_is_cluster(whole, s) && !(has_rows && *graph_text(whole, s, "rank"))) continue;
    for (int i = 1; i < nodes->count; i++) set_join(sets, nodes->items[0], nodes->items[i]);
  }
  /* Lanes are one picture. */
  if (value_is_true(graph_text(whole, 0, "sugi_lanes"), false))
    for (int v = 1; v < graph->node_count; v++) set_join(sets, 0, v);
  int count = sets_number(sets, graph->node_count, part_of);
  free(sets);
  return count;
}

void part_take_values(const Document *whole, DocumentPart *part, Kind kind, int index) {
  const Table *from = &whole->tables[kind], *to = &part->document->tables[kind];
  for (int c = 0; c < from->column_count; c++)
    to->columns[c]->values[part->source[kind].count] = from->columns[c]->values[index];
  int_list_push(&part->source[kind], index);
}

DocumentPart part_without_nodes(const Document *whole) {
  DocumentPart part = {.document = document_new(), .rank = INFINITY};
  part.document->directed = whole->directed;
  part.document->strict = whole->strict;
  part.document->tables[KIND_GRAPH].names[0] = whole->tables[KIND_GRAPH].names[0];
  for (Kind kind = 0; kind < KIND_COUNT; kind++)
    for (int c = 0; c < whole->tables[kind].column_count; c++) {
      const Column *column = whole->tables[kind].columns[c];
      Column *copy = document_declare(part.document, kind, column->name, "");
      copy->fallback = column->fallback;
      copy->set_to_nothing = column->set_to_nothing;
    }
  part_take_values(whole, &part, KIND_GRAPH, 0);
  document_reindex(part.document);
  return part;
}

static void take_rank(const Document *whole, DocumentPart *part, Kind kind, int index) {
  part->rank =
      min_double(part->rank, attribute_number(whole, kind, index, "sortv", INFINITY, -1e15, 1e15));
}

/* The part's number for a subgraph of the whole, or the root's if it has none of its nodes. */
static int subgraph_in(const DocumentPart *part, int subgraph) {
  const IntList *source = &part->source[KIND_GRAPH];
  int at = count_below(source->items, source->count, subgraph);
  return at < source->count && source->items[at] == subgraph ? at : 0;
}

static void share_out_subgraphs(const Document *whole, DocumentPart *parts, const int *part_of,
                                const int *number) {
  for (int s = 1; s < document_count(whole, KIND_GRAPH); s++)
    for (int i = 0; i < whole->subgraphs[s].nodes.count; i++) {
      int node = whole->subgraphs[s].nodes.items[i];
      DocumentPart *part = &parts[part_of[node]];
      int own = subgraph_in(part, s);
      if (!own) {
        own = document_add_subgraph(part->document, subgraph_in(part, whole->subgraphs[s].parent),
                                    whole->tables[KIND_GRAPH].names[s]);
        part_take_values(whole, part, KIND_GRAPH, s);
        if (subgraph_is_cluster(whole, s)) take_rank(whole, part, KIND_GRAPH, s);
      }
      int_list_push(&part->document->subgraphs[own].nodes, number[node]);
    }
}

/* Levels that are no numbers are left for their reader to refuse. */
static void start_levels_at_zero(Document *part) {
  if (annotations_style(part) == STYLE_CYCLIC || *graph_text(part, 0, "sugi_ranges") ||
      annotations_are_by_panel(part))
    return;
  const Column *levels = document_column(part, KIND_NODE, "sugi_level");
  int64_t first = MAX_LEVELS, level;
  for (int v = 0; v < part->graph.node_count; v++) {
    if (!parse_integer(column_value(levels, v), &level) || level < 0 || level >= MAX_LEVELS) return;
    if (level < first) first = level;
  }
  for (int v = 0; v < part->graph.node_count; v++)
    if (parse_integer(column_value(levels, v), &level))
      document_set_integer(part, KIND_NODE, v, "sugi_level", (int)(level - first));
  document_drop(part, KIND_GRAPH, "sugi_levels");
}

static void finish_part(DocumentPart *part) {
  static const char *const of_the_whole[] = {"label", "ratio", "_background"};
  for (int i = 0; i < COUNT_OF(of_the_whole); i++)
    if (*graph_text(part->document, 0, of_the_whole[i]))
      document_set(part->document, KIND_GRAPH, 0, of_the_whole[i], "");
  if (isinf(part->rank)) part->rank = 0;
  document_reindex(part->document);
  start_levels_at_zero(part->document);
}

DocumentPart *split_into_parts(const Document *whole, int *count) {
  const Digraph *graph = &whole->graph;
  int *part_of = NEW(int, graph->node_count);
  *count = number_parts(whole, part_of);
  if (*count < 2) {
    free(part_of);
    return NULL;
  }
  DocumentPart *parts = NEW(DocumentPart, *count);
  for (int p = 0; p < *count; p++) parts[p] = part_without_nodes(whole);
  int *number = NEW(int, graph->node_count);
  for (int v = 0; v < graph->node_count; v++) {
    DocumentPart *part = &parts[part_of[v]];
    number[v] = document_add_node(part->document, node_name(whole, v));
    part_take_values(whole, part, KIND_NODE, v);
    take_rank(whole, part, KIND_NODE, v);
  }
  share_out_subgraphs(whole, parts, part_of, number);
  for (int e = 0; e < graph->edge_count; e++) {
    DocumentPart *part = &parts[part_of[graph->tail[e]]];
    int own = document_add_edge(part->document, number[graph->tail[e]], number[graph->head[e]],
                                whole->tables[KIND_EDGE].names[e]);
    part->document->edge_home[own] = subgraph_in(part, whole->edge_home[e]);
    part_take_values(whole, part, KIND_EDGE, e);
  }
  for (int p = 0; p < *count; p++) finish_part(&parts[p]);
  free(part_of);
  free(number);
  return parts;
}

void part_free(DocumentPart *part) {
  document_free(part->document);
  for (Kind kind = 0; kind < KIND_COUNT; kind++) free(part->source[kind].items);
}

int *clusters_in_whole(const DocumentPart *part, const int *cluster_of) {
  int *number;
  Clusters clusters = read_clusters(part->document, &number);
  for (int c = 0; c < clusters.count; c++) {
    int subgraph = part->source[KIND_GRAPH].items[number[c]];
    number[c] = subgraph > 0 ? cluster_of[subgraph] : -1;
  }
  clusters_free(&clusters);
  return number;
}
