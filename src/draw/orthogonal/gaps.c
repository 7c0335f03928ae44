#include "draw/orthogonal/gaps.h"

#include "draw/common/ends.h"

#define MARGIN_AT_VIAS 4.0
#define MARGIN_AT_NODES 8.0 /* keeps a track off the nodes that it passes */
/* Multiples of the least distance between tracks. A few tracks get room; many stand closer. */
#define ROOMY_SCALE 1.6
#define DENSE_SCALE 1.05
#define WIDEST_SCALE 3.2
#define ROOMY_HEIGHT 20.0

/* The vertex of a cluster's side on one of its rows. */
static int side_on_row(const LevelGraph *graph, int first, int row) {
  if (row == graph->level[first]) return first;
  int edge = graph->segments[graph->down.items[graph->down.start[first]]].edge;
  return edge_vertex(graph, edge, row - graph->level[first]);
}

static void claim_beside_box(Layered *layered, int end) {
  const LevelGraph *graph = layered->graph;
  const SceneEnd *ends = layered->scene->edges[end / 2].ends;
  const ClusterSpan *span = &layered->rows->spans[ends[end % 2].cluster];
  double room =
      stub_length(layered->scene, end) + (ends[1 - end % 2].cluster ? ends[1 - end % 2].arrow : 0);
  for (int last = via_count(graph, end / 2) + 1, step = 1; step <= last; step++) {
    int v = edge_vertex(graph, end / 2, end % 2 ? last - step : step), row = graph->level[v];
    if (row < span->first_row || row > span->last_row) return;
    int left = side_on_row(graph, span->left, row), right = side_on_row(graph, span->right, row);
    if (graph->place[left] < graph->place[v] && graph->place[v] < graph->place[right]) continue;
    double *reach =
        graph->place[v] < graph->place[left] ? &layered->left[left] : &layered->right[right];
    *reach = max_double(*reach, room);
    return;
  }
}

void claim_room_beside_boxes(Layered *layered) {
  const LevelGraph *graph = layered->graph;
  for (int end = 0; layered->rows->spans && end < 2 * layered->scene->edge_count; end++)
    if (layered->scene->edges[end / 2].ends[end % 2].cluster &&
        graph->segment_start[end / 2] < graph->segment_start[end / 2 + 1])
      claim_beside_box(layered, end);
}

/* The room that an end needs in its gap, if its edge turns there, or if it has a label. */
static double end_margin(const OrthogonalPlan *plan, int end, bool turns) {
  const Scene *scene = plan->layered->scene;
  int number = pin_of_segment(plan, end);
  if (number < 0 || has_side_track(&plan->pins[number])) return 0;
  int own = 2 * end_edge(plan->layered, end) + (int)end_of_edge(plan->layered, end);
  Size label = size_from_page(scene->flow, scene->edges[own / 2].labels[LABEL_TAIL + own % 2]);
  return max_double(turns ? stub_length(scene, own) : 0,
                    has_size(label) ? label.height + 2 * LABEL_OFFSET : 0);
}

static double least_margin(const Layered *layered, int row) {
  for (int i = 0; i < level_width(layered->graph, row); i++)
    if (is_user_node(layered, level_row(layered->graph, row)[i])) return MARGIN_AT_NODES;
  return MARGIN_AT_VIAS;
}

static bool is_bent(const Wire *wire) {
  return wire->pieces > 1 || fabs(wire->x[0] - wire->x[1]) >= SAME_X;
}

static void claim_for_gap(OrthogonalPlan *plan, int row, const IntList *segments, Wire *wires) {
  Layered *layered = plan->layered;
  for (int i = 0; i < segments->count; i++) {
    int s = segments->items[i];
    wires[i] = (Wire){.top = segment_end_x(plan, 2 * s),
                      .bottom = segment_end_x(plan, 2 * s + 1),
                      .breadth = edge_breadth(&layered->scene->edges[end_edge(layered, 2 * s)])};
  }
  TrackBand *gap = &plan->gaps[row];
  *gap = (TrackBand){{least_margin(layered, row), least_margin(layered, row + 1)},
                     assign_tracks(wires, segments->count)};
  bool any_bent = false;
  for (int i = 0; i < segments->count; i++) {
    int s = segments->items[i];
    for (int lower = 0; lower <= 1; lower++)
      gap->margin[lower] =
          max_double(gap->margin[lower], end_margin(plan, 2 * s + lower, is_bent(&wires[i])));
    if (!is_bent(&wires[i])) continue;
    any_bent = true;
    RESERVE(Wire, plan->wires, plan->wire_capacity, plan->wire_count + 1);
    plan->wires[plan->wire_of[s] = plan->wire_count++] = wires[i];
  }
  double tracks = DENSE_SCALE * gap->height +
                  (ROOMY_SCALE - DENSE_SCALE) * min_double(gap->height, ROOMY_HEIGHT);
  Band *band = &layered->bands[row];
  if (any_bent)
    band->between_boxes = max_double(band->between_boxes, gap->margin[0] + tracks + gap->margin[1]);
}

void claim_tracks(OrthogonalPlan *plan) {
  const Layered *layered = plan->layered;
  const LevelGraph *graph = layered->graph;
  plan->wire_count = 0;
  free(plan->wire_of);
  plan->wire_of = ints_filled(edge_segment_count(layered), -1);
  plan->gaps = RESIZE(TrackBand, plan->gaps, graph->level_count);
  IntList segments = {0};
  Wire *wires = NULL;
  int capacity = 0;
  for (int row = 0; row + 1 < graph->level_count; row++) {
    segments.count = 0;
    for (int i = 0; i < level_width(graph, row); i++) {
      EndFan fan = fan_at(layered, level_row(graph, row)[i], 0);
      for (int k = 0; k < fan.count; k++)
        if (is_seen(layered, fan.ends[k] / 2)) int_list_push(&segments, fan.ends[k] / 2);
    }
    RESERVE(Wire, wires, capacity, segments.count);
    claim_for_gap(plan, row, &segments, wires);
  }
  free(segments.items);
  free(wires);
}

TrackScale fit_tracks(double low, double high, double height) {
  double scale = height > 0 ? clamp((high - low) / height, 0, WIDEST_SCALE) : 1;
  return (TrackScale){(low + high) / 2, scale};
}

TrackScale tracks_after(const OrthogonalPlan *plan, int row) {
  const Band *band = &plan->layered->bands[row];
  const TrackBand *gap = &plan->gaps[row];
  return fit_tracks(band->clear_top + gap->margin[0], band->clear_bottom - gap->margin[1],
                    gap->height);
}
