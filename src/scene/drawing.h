/* A picture in the making. A style places the nodes and routes each edge from centre to centre;
 * drawing_finish does what all styles share. */
#ifndef SUGI_SCENE_DRAWING_H
#define SUGI_SCENE_DRAWING_H

#include "scene/curve.h"
#include "scene/scene.h"

typedef struct {
  bool placed;
  Point centre;
} Label;

typedef struct {
  Curve curve;     /* tail to head */
  Curve continued; /* empty, unless the edge is drawn in two parts: then the one at the head */
  bool ended[2];   /* by End: the curve already stops where it should, so it is not clipped */
  Point tips[2];   /* by End, after drawing_finish: the tip of the arrowhead, if there is one */
  bool tipped[2];
  bool in_trunk[2]; /* another edge paints the way between the curve and that end's tip */
  Point cut_tip;    /* the renderer repeats a tail's arrowhead on the second part; it points here */
  Label labels[LABEL_KINDS];
  bool crowded[LABEL_KINDS]; /* after drawing_settle: that label has found no sound spot */
} Route;

/* Where the route's line starts or stops; after drawing_settle, behind its arrowhead. */
static inline Point route_end(const Route *route, End end) {
  if (end == END_TAIL) return route->curve.points[0];
  return curve_end(route->continued.count ? &route->continued : &route->curve);
}

/* On the cylinder an edge goes round once at most, so it changes sides at most twice. */
enum { MOST_STRETCHES = 3 };
typedef struct {
  bool starts_far, label_far;
  int count;
  double share[MOST_STRETCHES]; /* of the edge's length; the sides alternate */
} Stretches;

/* A faint line, or a faint caption, behind the picture. */
typedef struct {
  Curve curve;
  char *caption;  /* NULL for a line; freed with the drawing */
  Point centre;   /* of the caption */
  bool is_border; /* it is not faint, for it stands for a cluster's box */
} Guide;

typedef struct {
  Box box; /* empty for a cluster that gets none */
  Label label;
  Size covering_title; /* after drawing_settle: that of its title, if edges pass behind it */
} Frame;

/* What a cluster has in place of a box, in the round styles. Its title is its frame's label. */
typedef struct {
  Curve outline; /* closed; empty for a cluster that gets none */
  Size title;
} ClusterBand;

/* A second node that looks like one of the graph's, as at the end of a strip. */
typedef struct {
  int node;
  Point centre;
} NodeCopy;

typedef struct {
  int node_count, edge_count, frame_count, guide_count, guide_capacity;
  Point *centres;
  Label *node_labels; /* xlabel */
  Route *routes;
  Frame *frames;      /* by cluster; frame 0 bounds the whole picture */
  ClusterBand *bands; /* by cluster */
  Guide *guides;
  NodeCopy *copies;
  int copy_count, copy_capacity;
  bool settled;
  bool *crowded_nodes; /* as Route.crowded, for their xlabels */
  int64_t label_work;  /* the obstacles that the search for their spots has looked at */
  int crowded_count;   /* of all labels and titles */
} Drawing;

Drawing drawing_new(const Scene *scene);
Drawing drawing_of_size(int node_count, int edge_count, int cluster_count);
void drawing_free(Drawing *drawing);
void drawing_move(Drawing *drawing, Point by);
/* Of all that it has so far, labels included. */
Box drawing_bounds(const Scene *scene, const Drawing *drawing);
/* Shrinks a node that has only held room into node 0, where it takes none. */
void hide_node(Scene *scene, int node, Drawing *drawing);

void drawing_add_copy(Drawing *drawing, int node, Point centre);
/* An empty curve to fill, valid until the next guide is added. */
Curve *drawing_add_guide(Drawing *drawing);
void drawing_add_caption(Drawing *drawing, const char *text, Point centre);
enum { CAPTION_FONT_SIZE = 10 };
/* An upper estimate. */
Size caption_size(const char *text);

/* Clips the routes to the outlines, with room for arrowheads, and finds each label a spot: beside
 * the middle of its edge, near its end, or by its node. A style may call it to learn which labels
 * are crowded, and draw again with more room. A second call does nothing. */
void drawing_settle(const Scene *scene, Drawing *drawing);

/* Settles the drawing, adds the graph's label, and moves the picture's corner to the origin. Returns
 * that move. Whatever is in frames[0].box beforehand stays inside the picture. */
Point drawing_finish(const Scene *scene, Drawing *drawing);

#endif
