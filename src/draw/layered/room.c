/* The room that each vertex and each row needs, and from it the spacing along the rows. */
#include "draw/common/loops.h"
#include "draw/layered/arcs.h"
#include "draw/layered/bulk.h"
#include "draw/layered/cluster_boxes.h"
#include "draw/layered/domes.h"
#include "draw/layered/fans.h"
#include "draw/layered/layered.h"
#include "draw/layered/port_tracks.h"

/* As shares of nodesep. */
#define VIA_TO_VIA 0.85
#define LABEL_TO_VIA 0.4
#define VIA_TO_NODE 1.05
#define OUTSIDE_CLUSTER 0.55
#define LEAST_APART 5.0   /* in points, however small nodesep is */
#define SLANT_ROOM 6.0    /* lets an edge pass its label at a slant */
#define ROUNDING_ROOM 3.0 /* and bend towards it */
#define LABEL_ROW_PADDING 1.5
#define CROWDED_PADDING 6.0 /* for each time that a label has been crowded */
#define SLENDER 0.42        /* breadth over length */
#define MOST_AIR 1.7
#define CLUSTER_PULL 16.0
#define RETURN_PULL 0.1 /* a long edge against the flow goes round the nodes that it passes */
#define ARC_PULL 0.45   /* two of them still yield to an edge that could be upright */
enum { LONGEST_WITH_FAN = 3 }; /* in vias */
#define UNSEEN_ARC_PULL 0.25 /* such arcs are written to set an order, and should bend no column */

bool *gaps_with_labels(const Scene *scene, const LevelGraph *graph) {
  bool *labelled = NEW(bool, graph->level_count);
  for (int e = 0; e < graph->edge_count; e++) {
    int segments = graph->segment_start[e + 1] - graph->segment_start[e];
    if ((segments == 1 || (segments > 1 && scene->edges[e].stacked)) &&
        has_size(scene->edges[e].labels[LABEL_MAIN]))
      labelled[graph->level[branch_segment(graph, e)->upper]] = true;
  }
  return labelled;
}

static void heighten(Layered *layered, int vertex, double up, double down) {
  Band *band = &layered->bands[layered->graph->level[vertex]];
  band->up = max_double(band->up, up);
  band->down = max_double(band->down, down);
}

static void make_room_for_node(Layered *layered, int v) {
  Flow flow = layered->scene->flow;
  Box page = loops_bounds(layered->scene, &layered->loops, v, side_of_loops(layered, v));
  Point corner = from_page(flow, page.low);
  Box box = box_with((Box){corner, corner}, from_page(flow, page.high));
  Size label = size_from_page(flow, layered->scene->nodes[v].external_label);
  int crowded = layered->claims->node_label[v];
  if (!crowded) label = (Size){0, 0};
  if (crowded > 1) layered->padding[v] = (crowded - 1) * CROWDED_PADDING;
  layered->left[v] = -box.low.x;
  layered->right[v] = box.high.x;
  /* An xlabel has the side that the loops leave. */
  bool loops_right = from_page(flow, side_of_loops(layered, v)).x > 0;
  if (has_size(label))
    (loops_right ? layered->left : layered->right)[v] += label.width + LABEL_OFFSET;
  heighten(layered, v, max_double(-box.low.y, label.height / 2),
           max_double(box.high.y, label.height / 2));
}

/* Whether the edge is the outermost, on that side, of several that leave or reach a node. */
static bool is_outermost(const LevelGraph *graph, int via, bool upper, int side) {
  enum { WIDEST_FAN = 64 };
  const Groups *toward = upper ? &graph->up : &graph->down,
               *fan = upper ? &graph->down : &graph->up;
  const Segment *own = &graph->segments[toward->items[toward->start[via]]];
  int node = upper ? own->upper : own->lower;
  if (group_size(fan, node) < 2 || group_size(fan, node) > WIDEST_FAN) return false;
  for (int k = fan->start[node]; k < fan->start[node + 1]; k++) {
    const Segment *other = &graph->segments[fan->items[k]];
    if ((graph->place[upper ? other->lower : other->upper] - graph->place[via]) * side > 0)
      return false;
  }
  return true;
}

/* Right of an upright edge and above a level one, but never inside a fan if it can be outside. */
static int label_side(const Layered *layered, int via) {
  const LevelGraph *graph = layered->graph;
  int usual = usual_label_side(layered->scene->flow);
  for (int upper = 1; upper >= 0; upper--) {
    if (is_outermost(graph, via, upper, usual)) return usual;
    if (is_outermost(graph, via, upper, -usual)) return -usual;
  }
  return usual;
}

/* The vias at one end that lie on the rows of the box at which the edge is cut. */
static int vias_cut_off(const Layered *layered, int edge, End end) {
  const LevelGraph *graph = layered->graph;
  const SceneEnd *own = &layered->scene->edges[edge].ends[end];
  if (!own->cluster || !layered->rows->spans) return 0;
  const ClusterSpan *span = &layered->rows->spans[own->cluster];
  int row = graph->level[own->node];
  return way_out(graph, edge, end) > 0 ? span->last_row - row : row - span->first_row;
}

/* Of the vias in the middle third of the edge's visible part, the one whose row is least heightened
 * by the label. But a short edge's label joins those of its tail's other edges on `fan_row`. */
static int via_for_label(const Layered *layered, int edge, double height, int fan_row) {
  const LevelGraph *graph = layered->graph;
  int count = via_count(graph, edge), best = -1, first = graph->via_start[edge];
  int at_tail = vias_cut_off(layered, edge, END_TAIL),
      at_head = vias_cut_off(layered, edge, END_HEAD);
  if (at_tail + at_head < count) {
    first += at_tail;
    count -= at_tail + at_head;
  } else if (at_tail + at_head > 0 && at_tail * at_head == 0) {
    return at_tail ? first + count - 1 : first;
  }
  for (int i = 0; i < count && count <= LONGEST_WITH_FAN; i++)
    if (graph->level[first + i] == fan_row) return first + i;
  double least = INFINITY;
  for (int i = count / 3; i < count - count / 3; i++) {
    const Band *band = &layered->bands[graph->level[first + i]];
    double cost = max_double(0, height - band->up - band->down) + 0.1 * abs(2 * i + 1 - count);
    if (cost >= least) continue;
    least = cost;
    best = first + i;
  }
  return best;
}

/* `fan_rows` is by 2 * tail, and one more against the flow. */
static void make_room_for_label(Layered *layered, int edge, int *fan_rows) {
  Size label = edge_label_size(layered, edge);
  if (!has_size(label) || via_count(layered->graph, edge) == 0) return;
  int *fan_row = &fan_rows[2 * layered->graph->tail[edge] + runs_backward(layered->graph, edge)];
  int via = layered->label_via[edge] = via_for_label(layered, edge, label.height, *fan_row);
  if (*fan_row == NONE) *fan_row = layered->graph->level[via];
  (label_side(layered, via) > 0 ? layered->right : layered->left)[via] =
      label.width + LABEL_OFFSET + ROUNDING_ROOM;
  double more = CROWDED_PADDING * layered->claims->edge_label[edge][LABEL_MAIN];
  (layered->right[via] > 0 ? layered->right : layered->left)[via] += more;
  double half = (label.height + more) / 2 + LABEL_ROW_PADDING;
  heighten(layered, via, half, half);
}

static void pad(Layered *layered, int vertex, double padding) {
  layered->padding[vertex] = max_double(layered->padding[vertex], padding);
}

/* A label that has no slot gets its room by parting its edge from the neighbours. */
static void pad_edge(Layered *layered, int e) {
  const SceneEdge *edge = &layered->scene->edges[e];
  const unsigned char *crowded = layered->claims->edge_label[e];
  int vias = via_count(layered->graph, e);
  for (int step = 1; step <= vias && edge->pen_width > 1 && !edge->invisible; step++)
    pad(layered, edge_vertex(layered->graph, e, step), (edge->pen_width - 1) / 2);
  for (int kind = 0; kind < LABEL_KINDS; kind++) {
    if (!crowded[kind]) continue;
    double padding =
        crowded[kind] * size_from_page(layered->scene->flow, edge->labels[kind]).width / 4;
    if (vias > 0 && kind == LABEL_MAIN) padding = crowded[kind] * CROWDED_PADDING / 2;
    int step = kind == LABEL_TAIL ? 1 : kind == LABEL_HEAD ? vias : (vias + 1) / 2;
    pad(layered, edge_vertex(layered->graph, e, step), padding);
    if (vias == 0) pad(layered, edge_vertex(layered->graph, e, 1 - step), padding / 2);
  }
}

/* The widest row, and the rows stacked, before any edge has claimed room. */
static Bulk least_bulk(const Layered *layered) {
  const Scene *scene = layered->scene;
  const LevelGraph *graph = layered->graph;
  Bulk bulk = {1, (layered->rows->level_count - 1) * scene->level_gap};
  for (int row = 0; row < graph->level_count; row++) {
    double width = 0;
    for (int i = 0; i < level_width(graph, row); i++) {
      int v = level_row(graph, row)[i];
      width += layered->left[v] + layered->right[v] + scene->node_gap;
    }
    bulk.breadth = max_double(bulk.breadth, width);
    bulk.depth += layered->bands[row].up + layered->bands[row].down;
  }
  return bulk;
}

/* A picture that is far longer than broad fills no screen, so its long edges may as well have air;
 * but not a box that must hold them. */
static double choose_edge_gap(const Layered *layered) {
  if (layered->rows->spans) return layered->scene->node_gap;
  Bulk bulk = least_bulk(layered);
  return layered->scene->node_gap * clamp(SLENDER * bulk.depth / bulk.breadth, 1, MOST_AIR);
}

Layered layered_new(const Scene *scene, const RowGraph *rows, const LabelClaims *claims,
                    bool both_sides) {
  const LevelGraph *graph = &rows->graph;
  Layered layered = {.scene = scene,
                     .rows = rows,
                     .graph = graph,
                     .claims = claims,
                     .spare_depth = INFINITY,
                     .padding = NEW(double, graph->vertex_count),
                     .loops = loops_by_node(scene),
                     .label_via = ints_filled(scene->edge_count, -1),
                     .left = NEW(double, graph->vertex_count),
                     .right = NEW(double, graph->vertex_count),
                     .bands = NEW(Band, graph->level_count),
                     .arcs_beside = NEW(int, 2 * scene->node_count),
                     .arcs = NEW(ArcShape, graph->arc_count)};
  for (int v = 0; v < scene->node_count; v++) make_room_for_node(&layered, v);
  find_direct_arcs(&layered);
  if (both_sides) choose_dome_sides(&layered);
  plan_exits(&layered);
  order_fans(&layered);
  int *fan_rows = ints_filled(2 * scene->node_count, NONE);
  /* Those with no choice of row come first, and the others fit in. */
  for (int has_choice = 0; has_choice <= 1; has_choice++)
    for (int e = 0; e < scene->edge_count; e++)
      if ((via_count(graph, e) > 1) == has_choice) make_room_for_label(&layered, e, fan_rows);
  free(fan_rows);
  for (int e = 0; e < scene->edge_count; e++) pad_edge(&layered, e);
  layered.edge_gap = choose_edge_gap(&layered);
  return layered;
}

void layered_free(Layered *layered) {
  groups_free(&layered->loops);
  free(layered->exits);
  free(layered->fans[0]);
  free(layered->fans[1]);
  free(layered->label_via);
  free(layered->padding);
  free(layered->left);
  free(layered->right);
  free(layered->bands);
  free(layered->arcs);
  free(layered->arcs_beside);
}

static double gap_between(const Layered *layered, int u, int v) {
  int before = cluster_side(layered->rows, u), after = cluster_side(layered->rows, v);
  double node_gap = layered->scene->node_gap;
  if (before < 0 || after > 0)
    return (before < 0 ? cluster_inset(layered, -before, (Point){-1, 0}) : 0) +
           (after > 0 ? cluster_inset(layered, after, (Point){1, 0}) : 0);
  if (before || after) return max_double(OUTSIDE_CLUSTER * node_gap, LEAST_APART);
  if (is_user_node(layered, u) && is_user_node(layered, v)) return node_gap;
  if (is_user_node(layered, u) || is_user_node(layered, v))
    return max_double(VIA_TO_NODE * layered->edge_gap, LEAST_APART);
  bool beside_label = layered->right[u] + layered->left[v] > 0;
  /* Two labels that face each other must not read as one. */
  if (layered->right[u] > 0 && layered->left[v] > 0) return layered->edge_gap + SLANT_ROOM;
  return max_double((beside_label ? LABEL_TO_VIA : VIA_TO_VIA) * layered->edge_gap, LEAST_APART) +
         (beside_label ? SLANT_ROOM : 0);
}

/* Against the flow, and past some level. */
static bool is_return_edge(const Layered *layered, const int *level_of_row, int edge) {
  const LevelGraph *graph = layered->graph;
  return level_of_row[graph->level[graph->tail[edge]]] >
         level_of_row[graph->level[graph->head[edge]]] + 1;
}

/* By edge, to be freed: whether it has a track, and another edge joins the same two nodes. Making
 * such a track upright would only put the nodes out of line. */
static bool *find_rival_tracks(const Layered *layered) {
  const LevelGraph *graph = layered->graph;
  int count = layered->scene->edge_count, *edges = ints_counting(count);
  bool *rival = NEW(bool, count);
  double *pair = NEW(double, count);
  for (int e = 0; e < count; e++)
    pair[e] = (double)min_int(graph->tail[e], graph->head[e]) * graph->node_count +
              max_int(graph->tail[e], graph->head[e]);
  sort_by_key(edges, count, pair);
  for (int i = 0; i < count; i++) {
    int e = edges[i];
    bool shared = (i > 0 && pair[edges[i - 1]] == pair[e]) ||
                  (i + 1 < count && pair[edges[i + 1]] == pair[e]);
    rival[e] =
        shared && (takes_track(&layered->exits[2 * e]) || takes_track(&layered->exits[2 * e + 1]));
  }
  free(edges);
  free(pair);
  return rival;
}

/* Whether the vertex is a via on a level. A via on a row of labels stands for the next vertex, up
 * or down, so that labels leave the weights as they are. */
static bool passes_level(const Layered *layered, const int *level_of_row, int vertex, bool up) {
  const LevelGraph *graph = layered->graph;
  if (level_of_row[graph->level[vertex]] != NONE) return is_via(graph, vertex);
  const Groups *side = up ? &graph->up : &graph->down;
  const Segment *next = &graph->segments[side->items[side->start[vertex]]];
  return is_via(graph, up ? next->upper : next->lower);
}

/* A port fixes its own slant, so its edge has only its weight. */
static void mark_columns(const Layered *layered, Spacing *spacing) {
  const LevelGraph *graph = layered->graph;
  bool *column = column_edges(layered->scene, graph);
  for (int s = 0; s < graph->segment_start[layered->scene->edge_count]; s++) {
    if (!column[graph->segments[s].edge] || spacing->shift[s] != 0) continue;
    if (!spacing->column) spacing->column = NEW(bool, graph->segment_count);
    spacing->column[s] = true;
  }
  free(column);
}

static void weigh_segments(const Layered *layered, Spacing *spacing) {
  /* By the number of vias on the segment. At right angles a long edge that slants has two more
   * corners. A curve sweeps round at little cost, so there the nodes line up along short edges. */
  static const double square[] = {1, 1.2, 8}, curved[] = {1, 0.95, 3};
  const double *by_vias = layered->scene->right_angles ? square : curved;
  const LevelGraph *graph = layered->graph;
  bool *rival = layered->exits ? find_rival_tracks(layered) : NULL;
  int *level_of_row = ints_filled(graph->level_count, NONE);
  for (int level = 0; level < layered->rows->level_count; level++)
    level_of_row[layered->rows->row_of_level[level]] = level;
  for (int s = 0; s < graph->segment_start[layered->scene->edge_count]; s++) {
    const Segment *segment = &graph->segments[s];
    int vias = passes_level(layered, level_of_row, segment->upper, true) +
               passes_level(layered, level_of_row, segment->lower, false);
    spacing->weight[s] = pull_of_scene_edge(layered->scene, segment->edge) * by_vias[vias];
    if (vias == 1 && is_return_edge(layered, level_of_row, segment->edge))
      spacing->weight[s] *= RETURN_PULL;
    if (rival && !rival[segment->edge])
      spacing->shift[s] = end_offset(layered, 2 * s) - end_offset(layered, 2 * s + 1);
  }
  free(rival);
  free(level_of_row);
}

Spacing layered_spacing(const Layered *layered) {
  const LevelGraph *graph = layered->graph;
  Spacing spacing = {.distance = NEW(double, graph->vertex_count),
                     .weight = NEW(double, graph->segment_count),
                     .shift = NEW(double, graph->segment_count),
                     .ties = NEW(Tie, graph->arc_count + layered->scene->clusters.count)};
  for (int i = 1; i < graph->vertex_count; i++) {
    int u = graph->rows.items[i - 1], v = graph->rows.items[i];
    if (graph->place[v] > 0)
      spacing.distance[u] = layered->right[u] + layered->padding[u] + gap_between(layered, u, v) +
                            layered->padding[v] + layered->left[v];
  }
  weigh_segments(layered, &spacing);
  mark_columns(layered, &spacing);
  for (int a = 0; a < graph->arc_count; a++) {
    const Arc *arc = &graph->arcs[a];
    Tie tie = tie_of_arc(layered, a);
    tie.weight = pull_of_scene_edge(layered->scene, arc->edge);
    tie.weight *= layered->scene->edges[arc->edge].invisible ? UNSEEN_ARC_PULL : ARC_PULL;
    spacing.ties[spacing.tie_count++] = tie;
  }
  for (int c = 1; layered->rows->spans && c < layered->scene->clusters.count; c++) {
    const ClusterSpan *span = &layered->rows->spans[c];
    spacing.ties[spacing.tie_count++] =
        (Tie){span->left, span->right, least_cluster_size(layered, c).width, CLUSTER_PULL};
  }
  return spacing;
}

void price_width_for_reader(const Layered *layered, Spacing *spacing) {
  Rooms rooms = rooms_of_scene(layered->scene);
  spacing->free_width = free_breadth(&rooms, least_bulk(layered));
  spacing->reach[0] = layered->left;
  spacing->reach[1] = layered->right;
}

static bool has_deep_box(const Layered *layered) {
  for (int c = 1; layered->rows->spans && c < layered->scene->clusters.count; c++)
    if (layered->rows->spans[c].first_row < layered->rows->spans[c].last_row) return true;
  return false;
}

void budget_depth_for_reader(Layered *layered, const double *x, const Rooms *rooms) {
  double left = INFINITY, right = -INFINITY;
  for (int v = 0; v < layered->graph->vertex_count; v++) {
    left = min_double(left, x[v] - layered->left[v]);
    right = max_double(right, x[v] + layered->right[v]);
  }
  Bulk bulk = {right - left, least_bulk(layered).depth};
  layered->spare_depth = free_depth(rooms, bulk) - bulk.depth;
  /* Depth that costs no text still empties the boxes. */
  if (has_deep_box(layered)) layered->spare_depth = -bulk.depth;
}
