#include "draw/layered/cluster_boxes.h"

#include "draw/layered/arcs.h"
#include "scene/frames.h"

#define BETWEEN_BOXES 12.0
#define ARCS_SHARE_OF_GAP 0.25 /* lower arcs than this do not widen the gap */

enum { NEIGHBOURS_ASKED = 32 };

double cluster_inset(const Layered *layered, int cluster, Point side) {
  const SceneFrame *frame = &layered->scene->frames[cluster];
  Point on_page = to_page(layered->scene->flow, side);
  if (!has_size(frame->label) || on_page.y != (frame->label_on_top ? 1 : -1)) return frame->margin;
  return frame->margin + frame->label.height + TITLE_PADDING;
}

Size least_cluster_size(const Layered *layered, int cluster) {
  Size label = layered->scene->frames[cluster].label;
  return size_from_page(layered->scene->flow,
                        (Size){has_size(label) ? label.width + 4 * TITLE_PADDING : 0, 0});
}

/* How far a cluster's box reaches from the lines of its first and last row. */
typedef struct {
  double up, down;
  double stretch; /* added to both, to make room for a label along the flow */
} Overhang;

static void hold(const Layered *layered, Overhang *overhangs, int cluster, int first_row, double up,
                 int last_row, double down) {
  if (cluster == 0) return;
  const ClusterSpan *span = &layered->rows->spans[cluster];
  Overhang *own = &overhangs[cluster];
  if (first_row == span->first_row) own->up = max_double(own->up, up);
  if (last_row == span->last_row) own->down = max_double(own->down, down);
}

static void hold_nodes_and_arcs(const Layered *layered, Overhang *overhangs) {
  const LevelGraph *graph = layered->graph;
  const Clusters *clusters = &layered->scene->clusters;
  for (int v = 0; v < layered->scene->node_count; v++) {
    const Band *band = &layered->bands[graph->level[v]];
    Size size = node_size(layered, v);
    /* Whatever widens a node (loops, tracks, a label) may reach as far as its band does. */
    bool plain = is_bare_node(layered, v);
    hold(layered, overhangs, clusters->of_node[v], graph->level[v],
         plain ? size.height / 2 : band->up, graph->level[v],
         plain ? size.height / 2 : band->down - band->domes_after);
  }
  for (int a = 0; a < graph->arc_count; a++) {
    const Arc *arc = &graph->arcs[a];
    int row = graph->level[arc->tail];
    const ArcShape *shape = &layered->arcs[a];
    if (layered->scene->edges[arc->edge].invisible) continue;
    bool after = shape->direct ? shape->offset > 0 : shape->way > 0;
    double reach = shape->direct ? direct_arc_reach(layered, a) - LABEL_OFFSET
                                 : (after ? shape->top : layered->bands[row].up + shape->height) +
                                       edge_label_size(layered, arc->edge).height;
    hold(layered, overhangs,
         common_cluster(clusters, clusters->of_node[arc->tail], clusters->of_node[arc->head]), row,
         after ? 0 : reach, row, after ? reach : 0);
  }
}

/* Inner clusters first. With `measuring`, the rows have their y, and short boxes are stretched. */
static void find_overhangs(const Layered *layered, Overhang *overhangs, bool measuring) {
  const Clusters *clusters = &layered->scene->clusters;
  for (int c = 0; c < clusters->count; c++) overhangs[c].up = overhangs[c].down = 0;
  hold_nodes_and_arcs(layered, overhangs);
  for (int c = clusters->count - 1; c > 0; c--) {
    const ClusterSpan *span = &layered->rows->spans[c];
    Overhang *own = &overhangs[c];
    own->up += cluster_inset(layered, c, (Point){0, -1});
    own->down += cluster_inset(layered, c, (Point){0, 1});
    double length =
        layered->bands[span->last_row].y - layered->bands[span->first_row].y + own->up + own->down;
    if (measuring) own->stretch = max_double(0, least_cluster_size(layered, c).height - length) / 2;
    own->up += own->stretch;
    own->down += own->stretch;
    hold(layered, overhangs, clusters->parent[c], span->first_row, own->up, span->last_row,
         own->down);
  }
}

/* Whether an edge from beside this side of a cluster runs on past its corner, over (`before`) or
 * under the box. */
static bool is_cut_off(const Layered *layered, int side, bool before) {
  const LevelGraph *graph = layered->graph;
  const Groups *segments = before ? &graph->up : &graph->down;
  const Clusters *clusters = &layered->scene->clusters;
  int outward = layered->rows->side[side] > 0 ? 1 : -1, row = graph->level[side];
  for (int step = 1; step <= NEIGHBOURS_ASKED; step++) {
    int place = graph->place[side] + outward * step;
    if (place < 0 || place >= level_width(graph, row)) break;
    int v = level_row(graph, row)[place];
    for (int k = segments->start[v]; k < segments->start[v + 1] && !layered->rows->side[v]; k++) {
      const Segment *segment = &graph->segments[segments->items[k]];
      int cluster = outward * layered->rows->side[side];
      double middle = (layered->x[segment->upper] + layered->x[segment->lower]) / 2;
      if (outward * (middle - layered->x[side]) < 0 &&
          !cluster_holds(clusters, cluster, clusters->of_node[graph->tail[segment->edge]]) &&
          !cluster_holds(clusters, cluster, clusters->of_node[graph->head[segment->edge]]))
        return true;
    }
  }
  return false;
}

/* Edges turn only beyond their band, so a band grows to the end of a box that they must go round. */
static void cover_corners(Layered *layered, const Overhang *overhangs) {
  const LevelGraph *graph = layered->graph;
  for (int v = layered->scene->node_count; v < graph->node_count; v++) {
    const Overhang *overhang = &overhangs[abs(layered->rows->side[v])];
    Band *band = &layered->bands[graph->level[v]];
    if (group_size(&graph->up, v) == 0 && is_cut_off(layered, v, true))
      band->zone = max_double(band->zone, overhang->up - band->up);
    if (group_size(&graph->down, v) == 0 && is_cut_off(layered, v, false))
      band->down = max_double(band->down, overhang->down);
  }
}

/* Of the gap between levels, on each side of a row of labels. The label lengthens the shaft anyway. */
static double labelled_share(const Scene *scene) { return scene->level_gap_given ? 0.5 : 0.4; }

/* By row: the distance from its line to the next one's. Leaves the clear part of each gap
 * measured from those two lines. */
static double *row_pitches(Layered *layered, const Overhang *overhangs) {
  const RowGraph *rows = layered->rows;
  int count = layered->graph->level_count;
  double *pitch = NEW(double, count), *above = NEW(double, count), *below = NEW(double, count);
  for (int c = 1; overhangs && c < layered->scene->clusters.count; c++) {
    const ClusterSpan *span = &rows->spans[c];
    above[span->first_row] = max_double(above[span->first_row], overhangs[c].up);
    below[span->last_row] = max_double(below[span->last_row], overhangs[c].down);
  }
  for (int level = 0; level + 1 < rows->level_count; level++) {
    int first = rows->row_of_level[level], end = rows->row_of_level[level + 1];
    for (int r = first; r < end; r++) {
      Band *band = &layered->bands[r], *next = band + 1;
      double gap =
          layered->scene->level_gap * (end - first > 1 ? labelled_share(layered->scene) : 1);
      gap += max_double(0, next->zone - ARCS_SHARE_OF_GAP * gap);
      pitch[r] = band->down + max_double(gap, band->gap + next->zone) + next->up;
      band->clear_top = max_double(below[r], band->down);
      band->clear_bottom =
          -max_double(above[r + 1], next->up + (band->between_boxes > 0 ? next->zone : 0));
      double clear =
          max_double(band->between_boxes, below[r] > 0 || above[r + 1] > 0 ? BETWEEN_BOXES : 0);
      pitch[r] = max_double(pitch[r], band->clear_top + clear - band->clear_bottom);
    }
  }
  free(above);
  free(below);
  return pitch;
}

static double level_pitch(const RowGraph *rows, const double *pitch, int level) {
  int first = rows->row_of_level[level];
  return pitch[first] + (rows->row_of_level[level + 1] > first + 1 ? pitch[first + 1] : 0);
}

static void equalize(const RowGraph *rows, double *pitch) {
  double widest = 0;
  for (int level = 0; level + 1 < rows->level_count; level++)
    widest = max_double(widest, level_pitch(rows, pitch, level));
  for (int level = 0; level + 1 < rows->level_count; level++) {
    int first = rows->row_of_level[level], end = rows->row_of_level[level + 1];
    double more = (widest - level_pitch(rows, pitch, level)) / (end - first);
    for (int r = first; r < end; r++) pitch[r] += more;
  }
}

static void set_heights(Layered *layered, double stretch, const Overhang *overhangs) {
  double *pitch = row_pitches(layered, overhangs);
  if (layered->scene->equal_levels) equalize(layered->rows, pitch);
  for (Band *band = layered->bands; band + 1 < layered->bands + layered->graph->level_count;
       band++) {
    band[1].y = band->y + stretch * pitch[band - layered->bands];
    band->clear_top += band->y;
    band->clear_bottom += band[1].y;
  }
  free(pitch);
}

static Frame frame_of(const Layered *layered, int cluster, Overhang overhang) {
  const ClusterSpan *span = &layered->rows->spans[cluster];
  const SceneFrame *wish = &layered->scene->frames[cluster];
  Flow flow = layered->scene->flow;
  Point first = {layered->x[span->left], layered->bands[span->first_row].y - overhang.up};
  Point last = {layered->x[span->right], layered->bands[span->last_row].y + overhang.down};
  Box box = box_with(box_with(EMPTY_BOX, to_page(flow, first)), to_page(flow, last));
  return frame_with_title(wish, box);
}

void stack_rows(Layered *layered, double stretch, Drawing *drawing) {
  if (!layered->rows->spans) {
    set_heights(layered, stretch, NULL);
    return;
  }
  int count = layered->scene->clusters.count;
  Overhang *overhangs = NEW(Overhang, count);
  for (int measuring = 0; measuring <= 1; measuring++) {
    find_overhangs(layered, overhangs, measuring);
    if (measuring) cover_corners(layered, overhangs);
    set_heights(layered, stretch, overhangs);
  }
  for (int c = 1; c < count; c++) drawing->frames[c] = frame_of(layered, c, overhangs[c]);
  free(overhangs);
}

bool may_pass(const Layered *layered, int edge, int vertex) {
  const Clusters *clusters = &layered->scene->clusters;
  int cluster = abs(cluster_side(layered->rows, vertex));
  return cluster &&
         cluster_holds(clusters, cluster, clusters->of_node[layered->graph->tail[edge]]) !=
             cluster_holds(clusters, cluster, clusters->of_node[layered->graph->head[edge]]);
}
