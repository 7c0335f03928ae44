/* All that a drawing needs to know of the user's graph: sizes, ports and wishes, in points and as
 * they will stand on the page. Nodes and edges are numbered as in the level graph. */
#ifndef SUGI_SCENE_SCENE_H
#define SUGI_SCENE_SCENE_H

#include "base/memory.h"
#include "graph/clusters.h"
#include "scene/outline.h"

typedef enum { FLOW_DOWN, FLOW_RIGHT, FLOW_UP, FLOW_LEFT } Flow; /* rankdir TB, LR, BT, RL */
typedef enum { SPLINES_CURVED, SPLINES_POLYLINE, SPLINES_LINE } Splines;
typedef enum { RATIO_SHAPE, RATIO_FILL, RATIO_EXPAND } RatioKind;
typedef enum { END_TAIL, END_HEAD } End;
typedef enum { LABEL_MAIN, LABEL_TAIL, LABEL_HEAD, LABEL_EXTERNAL, LABEL_KINDS } LabelKind;

/* Layered drawings are made with x along the level, in its order, and y from level to level. On the
 * page a level runs left to right, or from the top down. */
static inline Point to_page(Flow flow, Point p) {
  if (flow == FLOW_DOWN || flow == FLOW_UP) return (Point){p.x, flow == FLOW_UP ? p.y : -p.y};
  return (Point){flow == FLOW_RIGHT ? p.y : -p.y, -p.x};
}
static inline Point from_page(Flow flow, Point p) {
  if (flow == FLOW_DOWN || flow == FLOW_UP) return to_page(flow, p);
  return (Point){-p.y, flow == FLOW_RIGHT ? p.x : -p.x};
}
static inline Size size_from_page(Flow flow, Size size) {
  return flow == FLOW_DOWN || flow == FLOW_UP ? size : (Size){size.height, size.width};
}

/* A label that is absent has no size. */
static inline bool has_size(Size size) { return size.width > 0 || size.height > 0; }

typedef struct {
  Outline outline;
  Size external_label; /* xlabel */
  bool invisible;
  int group; /* the same number for the same `group`; 0 for none */
} SceneNode;

typedef struct {
  bool named;      /* the rest holds only when the edge names a port */
  Point at;        /* from the node's centre: the compass point, or else the field's centre */
  Point facing;    /* the unit direction of a compass point; zero when the edge may choose */
  Box field;       /* the record field or HTML cell, from the node's centre; else the node's box */
  bool is_passage; /* the edge goes straight on beyond it, so it must not arrive at a slant */
} Port;

typedef struct {
  int node;
  Port port;
  double arrow; /* the arrowhead's length; 0 for none */
  double arrow_width;
  bool blunt;   /* the arrowhead stands on its node with its full width, like a crow's foot */
  bool clipped; /* headclip, tailclip */
  int cluster;  /* lhead, ltail; 0 for none */
  int same;     /* the same number for the same samehead, or sametail; 0 for none */
  int look;     /* the same number for the same arrow attributes and label */
  int trunk;    /* ends with one number meet their node at one point, along the flow; 0 for none */
} SceneEnd;

/* The corners that the first and the last line of a label leave empty. {0} for none. */
typedef struct {
  float line_height;
  float spare[2][2]; /* by line, on the left and on the right */
} Raggedness;

typedef struct {
  SceneEnd ends[2]; /* by End */
  Size labels[LABEL_KINDS];
  Raggedness ragged;   /* of the main label */
  Size floating_label; /* under labelfloat the main label is here, and nothing makes room for it */
  /* From labeldistance and labelangle: where the ends' labels stand, with x along the edge from that
   * end. Without those they find their own spots. */
  bool end_labels_pinned;
  Point end_label_offset;
  double pen_width;
  double
      spread; /* between the outermost of its lines, where it has one for each of several colours */
  double weight;
  double min_length; /* minlen, which along a level counts in nodeseps */
  bool invisible;
  bool stacked;  /* sugi_stacked */
  bool unbroken; /* it cannot pass behind a title; known only in a graph with clusters */
  bool dashed;   /* or dotted; known only where trunks are asked for, like the looks */
  int look;      /* the same number for the same colour, style and labels */
} SceneEdge;

/* The root graph or a cluster. */
typedef struct {
  Size label;
  bool label_on_top;
  int label_side; /* labeljust: -1 left, 0 centre, 1 right */
  double margin;
} SceneFrame;

typedef struct {
  int node_count, edge_count;
  SceneNode *nodes;
  SceneEdge *edges;
  Clusters clusters;
  SceneFrame *frames; /* by cluster; 0 is the graph */
  Flow flow;
  Splines splines;
  bool right_angles;    /* splines=ortho, in the layered style */
  bool hops;            /* sugi_hops, with those */
  bool bowed;           /* splines=curved: no edge between levels is straight */
  double corner_radius; /* sugi_corner */
  bool concentrate;
  bool paints_whole_edges;    /* each edge is one curve, even where it shares a trunk */
  double node_gap, level_gap; /* nodesep, ranksep */
  bool node_gap_given, level_gap_given;
  bool equal_levels; /* ranksep="... equally" */
  RatioKind ratio_kind;
  Size ratio; /* the shape to take, or the size to fill or expand to; no size without a ratio */
  Arena arena;
} Scene;

static inline void scene_free(Scene *scene) {
  clusters_free(&scene->clusters);
  arena_free(&scene->arena);
  *scene = (Scene){0};
}

/* Whether it joins those that look like it. */
static inline bool seeks_trunk(const Scene *scene, int edge) {
  return scene->concentrate || scene->edges[edge].stacked;
}

static inline bool is_loop(const SceneEdge *edge) {
  return edge->ends[END_TAIL].node == edge->ends[END_HEAD].node;
}

#endif
