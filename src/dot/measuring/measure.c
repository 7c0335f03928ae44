#include "dot/measuring/measure.h"

#include "base/limits.h"
#include "dot/annotations.h"
#include "dot/measuring/arrows.h"
#include "dot/measuring/likeness.h"
#include "dot/measuring/probe.h"
#include "dot/page.h"
#include "dot/panels/overlay.h"
#include "dot/positions.h"
#include "dot/subgraphs.h"
#include "dot/values.h"
#include "dot/writing/renderer.h"

#include <string.h>
#include <strings.h>

#define SMALLEST_GAP_INCHES 0.02
#define COLOUR_PITCH 2.0
#define CLUSTER_MARGIN 8.0
#define LABEL_DISTANCE_UNIT 10.0

static const char *const PORT_NAMES[] = {"tailport", "headport"};

static Splines read_splines(const Document *document) {
  const char *name = graph_text(document, 0, "splines");
  if (strcasecmp(name, "polyline") == 0) return SPLINES_POLYLINE;
  bool straight = strcasecmp(name, "line") == 0 || strcasecmp(name, "false") == 0 ||
                  strcasecmp(name, "no") == 0 || *name == '0';
  return straight ? SPLINES_LINE : SPLINES_CURVED;
}

static double read_gap(const Document *document, const char *name, double fallback) {
  double inches = fallback;
  if (strncmp(graph_text(document, 0, name), "equally", 7) != 0)
    inches = attribute_number(document, KIND_GRAPH, 0, name, fallback, -MAX_INCHES, MAX_INCHES);
  return POINTS_PER_INCH * max_double(inches, SMALLEST_GAP_INCHES);
}

static void read_ratio(const Document *document, Scene *scene) {
  const char *name = graph_text(document, 0, "ratio");
  double ratio = strtod(name, NULL);
  if (strcmp(name, "fill") == 0 || strcmp(name, "expand") == 0) {
    scene->ratio_kind = *name == 'f' ? RATIO_FILL : RATIO_EXPAND;
    scene->ratio = read_size(document);
  } else if (ratio > 0 && isfinite(ratio)) {
    scene->ratio = (Size){1, clamp(ratio, 1e-3, 1e3)};
  }
}

static void read_frame(const Document *document, Probe *probe, int subgraph, SceneFrame *frame) {
  probe_label(probe, KIND_GRAPH, subgraph, "label", &frame->label);
  char height = *graph_text(document, subgraph, "labelloc");
  char side = *graph_text(document, subgraph, "labeljust");
  frame->label_on_top = subgraph ? height != 'b' : height == 't';
  frame->label_side = (side == 'r') - (side == 'l');
  /* dot places a cluster's title before it mirrors the drawing, and files are written for that. */
  if (subgraph && read_flow(document) == FLOW_UP) frame->label_on_top = !frame->label_on_top;
  if (subgraph && read_flow(document) == FLOW_LEFT) frame->label_side = -frame->label_side;
  if (subgraph)
    frame->margin =
        max_double(0, attribute_number(document, KIND_GRAPH, subgraph, "margin", CLUSTER_MARGIN,
                                       -72.0 * MAX_INCHES, 72.0 * MAX_INCHES));
}

SceneFrame measure_frame(const Document *document, int subgraph) {
  SceneFrame frame = {0};
  Probe *probe = probe_new(document);
  read_frame(document, probe, subgraph, &frame);
  probe_finish(probe);
  return frame;
}

/* The cluster that lhead or ltail names, if it holds this end and not the other; else 0. */
static int end_cluster(const Document *document, const Scene *scene, const int *subgraph_of,
                       int edge, End end) {
  const char *attribute = end == END_HEAD ? "lhead" : "ltail";
  const char *name = attribute_text(document, KIND_EDGE, edge, attribute);
  if (!*name || !value_is_true(graph_text(document, 0, "compound"), false)) return 0;
  const Clusters *clusters = &scene->clusters;
  int cluster = cluster_at_end(document, clusters, subgraph_of, edge, end);
  if (!cluster_holds(clusters, cluster, clusters->of_node[scene->edges[edge].ends[!end].node]))
    return cluster;
  warning("%s: %s=\"%.60s\" names no cluster that holds only that end; ignored",
          document_describe(document, KIND_EDGE, edge), attribute, name);
  return 0;
}

static void ask_port(const Document *document, Probe *probe, int edge, End end, Port *port) {
  const char *name = attribute_text(document, KIND_EDGE, edge, PORT_NAMES[end]);
  const int *nodes = end == END_TAIL ? document->graph.tail : document->graph.head;
  if (*name) probe_port(probe, nodes[edge], name, port);
  if (document->overlay) *port = document->overlay->ports[edge][end];
}

static void read_end_label_offset(const Document *document, int e, SceneEdge *edge) {
  edge->end_labels_pinned = *document_get(document, KIND_EDGE, e, "labeldistance") ||
                            *document_get(document, KIND_EDGE, e, "labelangle");
  if (!edge->end_labels_pinned) return;
  double distance = attribute_number(document, KIND_EDGE, e, "labeldistance", 1, -1000, 1000);
  double degrees = attribute_number(document, KIND_EDGE, e, "labelangle", -25, -1e6, 1e6);
  edge->end_label_offset =
      point_polar(LABEL_DISTANCE_UNIT * max_double(distance, 0), degrees * M_PI / 180);
}

/* Colours with shares follow each other; others are drawn side by side. */
static double colour_spread(const Document *document, int edge) {
  const char *colours = attribute_text(document, KIND_EDGE, edge, "color");
  int gaps = 0;
  for (const char *at = colours; *at; at++) gaps += *at == ':';
  return strchr(colours, ';') ? 0 : COLOUR_PITCH * gaps;
}

static void read_edge(const Document *document, Probe *probe, const int *subgraph_of, Scene *scene,
                      int e) {
  static const char *const labels[LABEL_KINDS] = {"label", "taillabel", "headlabel", "xlabel"};
  static const char *const clips[] = {"tailclip", "headclip"};
  SceneEdge *edge = &scene->edges[e];
  edge->weight = attribute_number(document, KIND_EDGE, e, "weight", 1, -1e15, 1e15);
  edge->weight = max_double(edge->weight, 0);
  edge->min_length = attribute_number(document, KIND_EDGE, e, "minlen", 1, 0, MAX_LEVELS);
  edge->pen_width = attribute_number(document, KIND_EDGE, e, "penwidth", 1, -1000, 1000);
  edge->spread = colour_spread(document, e);
  read_end_label_offset(document, e, edge);
  edge->invisible = has_style(document, KIND_EDGE, e, "invis");
  edge->unbroken = has_clusters(&scene->clusters) && !may_be_interrupted(document, e);
  for (End end = END_TAIL; end <= END_HEAD; end++) {
    Size arrow = arrow_size(document, e, end, edge->pen_width);
    edge->ends[end].arrow = arrow.height;
    edge->ends[end].arrow_width = arrow.width;
    edge->ends[end].blunt = arrow.height > 0 && arrow_is_blunt(document, e, end);
    edge->ends[end].clipped = value_is_true(document_get(document, KIND_EDGE, e, clips[end]), true);
    edge->ends[end].cluster = end_cluster(document, scene, subgraph_of, e, end);
    ask_port(document, probe, e, end, &edge->ends[end].port);
  }
  bool floats = value_is_true(document_get(document, KIND_EDGE, e, "labelfloat"), false);
  for (int kind = 0; kind < LABEL_KINDS; kind++)
    probe_label(probe, KIND_EDGE, e, labels[kind],
                floats && kind == LABEL_MAIN ? &edge->floating_label : &edge->labels[kind]);
  probe_raggedness(probe, e, &edge->ragged);
}

static void finish_probe(const Document *document, Probe *probe, const Scene *scene) {
  probe_finish(probe);
  double most = POINTS_PER_INCH * MAX_INCHES + 1;
  for (int v = 0; v < scene->node_count; v++) {
    Size size = scene->nodes[v].outline.size;
    if (!(size.width >= 0 && size.width <= most && size.height >= 0 && size.height <= most))
      fail("%s is larger than %d inches", document_describe(document, KIND_NODE, v), MAX_INCHES);
  }
}

static Scene empty_scene(const Document *document) {
  const Digraph *graph = &document->graph;
  Scene scene = {.node_count = graph->node_count,
                 .edge_count = graph->edge_count,
                 .flow = flow_of_levels(document)};
  scene.nodes = ARENA_NEW(&scene.arena, SceneNode, scene.node_count);
  scene.edges = ARENA_NEW(&scene.arena, SceneEdge, scene.edge_count);
  for (int e = 0; e < scene.edge_count; e++) {
    scene.edges[e].ends[END_TAIL].node = graph->tail[e];
    scene.edges[e].ends[END_HEAD].node = graph->head[e];
  }
  return scene;
}

static bool has_right_angles(const Document *document) {
  return strcasecmp(graph_text(document, 0, "splines"), "ortho") == 0 &&
         annotations_style(document) == STYLE_LAYERED;
}

static Scene measure_afresh(const Document *document) {
  Scene scene = empty_scene(document);
  scene.splines = read_splines(document);
  scene.right_angles = has_right_angles(document);
  scene.hops = scene.right_angles && value_is_true(graph_text(document, 0, "sugi_hops"), false);
  scene.bowed = strcasecmp(graph_text(document, 0, "splines"), "curved") == 0;
  scene.corner_radius =
      attribute_number(document, KIND_GRAPH, 0, "sugi_corner", 0, 0, POINTS_PER_INCH * MAX_INCHES);
  scene.concentrate = value_is_true(graph_text(document, 0, "concentrate"), false);
  scene.paints_whole_edges = value_is_true(graph_text(document, 0, "sugi_whole_edges"), false);
  scene.node_gap = read_gap(document, "nodesep", 0.25);
  scene.level_gap = read_gap(document, "ranksep", 0.5);
  scene.node_gap_given = *graph_text(document, 0, "nodesep");
  scene.level_gap_given = *graph_text(document, 0, "ranksep");
  scene.equal_levels = strstr(graph_text(document, 0, "ranksep"), "equally") != NULL;
  warn_of_ignored_attributes(document);
  read_ratio(document, &scene);
  int *subgraph_of;
  scene.clusters = read_clusters(document, &subgraph_of);
  scene.frames = ARENA_NEW(&scene.arena, SceneFrame, scene.clusters.count);
  Probe *probe = probe_new(document);
  for (int c = 0; c < scene.clusters.count; c++)
    read_frame(document, probe, subgraph_of[c], &scene.frames[c]);
  for (int v = 0; v < scene.node_count; v++) {
    probe_outline(probe, v, &scene.nodes[v].outline);
    probe_label(probe, KIND_NODE, v, "xlabel", &scene.nodes[v].external_label);
    scene.nodes[v].invisible = has_style(document, KIND_NODE, v, "invis");
  }
  for (int e = 0; e < scene.edge_count; e++) read_edge(document, probe, subgraph_of, &scene, e);
  finish_probe(document, probe, &scene);
  number_likes(document, &scene);
  free(subgraph_of);
  return scene;
}

const Scene *measured_scene(const Document *document) {
  Scene *scene = document->measured;
  if (scene->nodes && scene->right_angles == has_right_angles(document)) return scene;
  scene_free(scene);
  *scene = measure_afresh(document);
  return scene;
}

Scene measure_scene(const Document *document) {
  Scene scene = *measured_scene(document);
  *document->measured = (Scene){0};
  return scene;
}

void warn_of_ignored_ports(const Scene *scene, const char *style, bool on_loops_too) {
  for (const SceneEdge *edge = scene->edges; edge < scene->edges + scene->edge_count; edge++) {
    if (!edge->ends[END_TAIL].port.named && !edge->ends[END_HEAD].port.named) continue;
    if (is_loop(edge) && !on_loops_too) continue;
    warning("the %s style ignores ports; the layered style of sugi-level does not", style);
    return;
  }
}

bool has_ports(const Document *document) {
  return document_column(document, KIND_EDGE, PORT_NAMES[END_TAIL]) ||
         document_column(document, KIND_EDGE, PORT_NAMES[END_HEAD]);
}
