#include "refine/levels/drawing.h"

#include "refine/levels/prices.h"

#include <string.h>

enum { VERTEX_WORK = 4 };

LevelDrawing drawing_for(const RefineProblem *problem) {
  int nodes = problem->graph.node_count, edges = problem->graph.edge_count;
  LevelDrawing drawing = {problem, .node_count = nodes, .vertex_capacity = nodes,
                          .level = NEW(int, nodes), .place = NEW(int, nodes)};
  for (Travel heading = DOWNWARD; heading <= UPWARD; heading++) {
    const Groups *leaving = edges_leaving(problem, heading);
    int *first = drawing.first_slot[heading] = NEW(int, nodes + 1);
    EdgeSlot *slots = drawing.slots[heading] = NEW(EdgeSlot, edges + nodes);
    drawing.slot_of_edge[heading] = NEW(int, edges);
    drawing.loose_end[heading] = NEW(int, edges);
    for (int v = 0, slot = 0; v < nodes; first[++v] = slot) {
      if (group_size(leaving, v) == 0) slots[slot++] = (EdgeSlot){NONE, NONE};
      for (int i = leaving->start[v]; i < leaving->start[v + 1]; i++) {
        drawing.slot_of_edge[heading][leaving->items[i]] = slot;
        slots[slot++] = (EdgeSlot){leaving->items[i], NONE};
      }
    }
  }
  drawing.slot_shift = NEW(int, nodes + edges);
  drawing.starts_vertex = NEW(bool, nodes + edges);
  return drawing;
}

void drawing_release(LevelDrawing *drawing) {
  for (int level = 0; level < drawing->row_capacity; level++) {
    DrawingRow *row = &drawing->rows[level];
    free(row->vertices.items);
    free(row->bands[DOWNWARD].segments);
    free(row->bands[UPWARD].segments);
    free(row->extents);
  }
  for (Travel heading = DOWNWARD; heading <= UPWARD; heading++) {
    free(drawing->slots[heading]);
    free(drawing->first_slot[heading]);
    free(drawing->slot_of_edge[heading]);
    free(drawing->loose_end[heading]);
  }
  free(drawing->slot_shift);
  free(drawing->starts_vertex);
  free(drawing->rows);
  free(drawing->level);
  free(drawing->place);
  free(drawing->free_vias.items);
  free(drawing->saved_rows.items);
  free(drawing->lifted_vias.items);
  free(drawing->added_vias.items);
  free(drawing->journal);
}

static void reserve_vertices(LevelDrawing *drawing, int64_t needed) {
  int former = drawing->vertex_capacity;
  if (needed <= former) return;
  RESERVE(int, drawing->level, drawing->vertex_capacity, needed);
  int capacity = drawing->vertex_capacity;
  drawing->place = RESIZE(int, drawing->place, capacity);
  for (Travel heading = DOWNWARD; heading <= UPWARD; heading++) {
    int *first = drawing->first_slot[heading] =
        RESIZE(int, drawing->first_slot[heading], capacity + 1);
    for (int v = former; v < capacity; v++) first[v + 1] = first[v] + 1;
    drawing->slots[heading] = RESIZE(EdgeSlot, drawing->slots[heading], first[capacity]);
  }
}

static EdgeSlot *slot_at(const LevelDrawing *drawing, int vertex, int edge, Travel heading) {
  return drawing->slots[heading] + (vertex < drawing->node_count
                                        ? drawing->slot_of_edge[heading][edge]
                                        : drawing->first_slot[heading][vertex]);
}

static void fill_row(LevelDrawing *drawing, int level, const int *vertices, int count) {
  DrawingRow *row = &drawing->rows[level];
  if (count > row->vertices.capacity)
    RESERVE(int, row->vertices.items, row->vertices.capacity, count);
  row->vertices.count = count;
  row->node_count = row->known = 0;
  for (int i = 0; i < count; i++) {
    int v = row->vertices.items[i] = vertices[i];
    drawing->level[v] = level;
    drawing->place[v] = i;
    row->node_count += v < drawing->node_count;
  }
}

void drawing_load(LevelDrawing *drawing, const LevelGraph *graph) {
  int former = drawing->row_capacity;
  RESERVE(DrawingRow, drawing->rows, drawing->row_capacity, graph->level_count);
  memset(drawing->rows + former, 0, (size_t)(drawing->row_capacity - former) * sizeof(DrawingRow));
  reserve_vertices(drawing, graph->vertex_count);
  drawing->level_count = graph->level_count;
  drawing->vertex_count = graph->vertex_count;
  drawing->free_vias.count = 0;
  for (int level = 0; level < graph->level_count; level++)
    fill_row(drawing, level, level_row(graph, level), level_width(graph, level));
  for (const Segment *at = graph->segments; at < graph->segments + graph->segment_count; at++) {
    *slot_at(drawing, at->upper, at->edge, DOWNWARD) = (EdgeSlot){at->edge, at->lower};
    *slot_at(drawing, at->lower, at->edge, UPWARD) = (EdgeSlot){at->edge, at->upper};
  }
  drawing->work += (int64_t)VERTEX_WORK * (graph->vertex_count + graph->segment_count);
}

LevelGraph drawing_snapshot(const LevelDrawing *drawing) {
  LevelGraph graph = level_graph_new(&drawing->problem->graph, STYLE_LAYERED, drawing->level_count,
                                     drawing->level);
  memcpy(graph.place, drawing->place, (size_t)graph.node_count * sizeof(int));
  for (int e = 0; e < graph.edge_count; e++)
    for (int via = graph.via_start[e], v = graph.tail[e]; via < graph.via_start[e + 1]; via++) {
      v = slot_at(drawing, v, e, DOWNWARD)->next;
      graph.place[via] = drawing->place[v];
    }
  level_graph_set_places(&graph, graph.place);
  return graph;
}

/* Numbers the slots of the row's vertices from left to right, and returns their count. */
static int number_slots(LevelDrawing *drawing, const IntList *row, Travel heading) {
  const int *first = drawing->first_slot[heading], *vertices = row->items;
  int *slot_shift = drawing->slot_shift, count = 0;
  bool *starts_vertex = drawing->starts_vertex;
  for (int i = 0, width = row->count; i < width; i++) {
    int from = first[vertices[i]], end = first[vertices[i] + 1];
    slot_shift[i] = from - count;
    starts_vertex[count] = true;
    count += end - from;
  }
  return count;
}

/* With no branch for a vertex or a slot: the processor could not foresee it, and bands are made anew
 * many times in each move. */
void drawing_find_band(LevelDrawing *drawing, int level, Travel heading) {
  DrawingRow *row = &drawing->rows[level];
  SegmentBand *band = &row->bands[heading];
  row->known |= KNOWS_BAND << heading;
  int count = number_slots(drawing, &row->vertices, heading), width = row->vertices.count;
  if (count > band->capacity) RESERVE(BandSegment, band->segments, band->capacity, count);
  const EdgeSlot *slots = drawing->slots[heading];
  const int *place = drawing->place, *slot_shift = drawing->slot_shift;
  bool *starts_vertex = drawing->starts_vertex;
  BandSegment *segments = band->segments;
  for (int i = 0, near = -1; i < count; i++) {
    near += starts_vertex[i];
    starts_vertex[i] = false;
    EdgeSlot slot = slots[slot_shift[near] + i];
    int kept = -(slot.next != NONE);
    segments[i] =
        (BandSegment){near, place[slot.next & kept] & kept, PRICE_OF_CROSSING & kept, slot.edge};
  }
  for (int i = 0; drawing->problem->has_thin_edges && i < count; i++)
    if (segments[i].weight)
      segments[i].weight =
          WEIGHT_OF_THICKNESS * drawing->problem->edges[segments[i].edge].thickness;
  band->count = count;
  band->near_width = width;
  band->far_width = row_width(drawing, level + level_step(heading));
  drawing->work += (int64_t)VERTEX_WORK * (count + width);
}

static void mark_stale(LevelDrawing *drawing, int level) {
  drawing->rows[level].known &= KNOWS_NODES;
  if (level > 0) drawing->rows[level - 1].known &= ~(KNOWS_BAND << DOWNWARD);
  if (level + 1 < drawing->level_count)
    drawing->rows[level + 1].known &= ~(KNOWS_BAND << UPWARD | KNOWS_COST);
}

/* The first and the last open level may lie outside the drawing. Their rows stay as they are. */
void drawing_begin(LevelDrawing *drawing, int first_level, int last_level, int via_count) {
  reserve_vertices(drawing, (int64_t)drawing->vertex_count + via_count);
  drawing->first_open = first_level;
  drawing->last_open = last_level;
  IntList *saved = &drawing->saved_rows;
  saved->count = drawing->journal_count = drawing->lifted_vias.count = 0;
  drawing->added_vias.count = 0;
  for (int level = first_level + 1; level < last_level; level++) {
    const IntList *row = &drawing->rows[level].vertices;
    if (saved->count + row->count >= saved->capacity)
      RESERVE(int, saved->items, saved->capacity, saved->count + row->count + 1);
    saved->items[saved->count++] = row->count;
    if (row->count)
      memcpy(saved->items + saved->count, row->items, (size_t)row->count * sizeof(int));
    saved->count += row->count;
  }
  drawing->work += saved->count;
}

static void set_next(LevelDrawing *drawing, int vertex, int edge, Travel heading, int next) {
  int *where = &slot_at(drawing, vertex, edge, heading)->next;
  if (drawing->journal_count == drawing->journal_capacity)
    RESERVE(FormerValue, drawing->journal, drawing->journal_capacity, drawing->journal_count + 1);
  drawing->journal[drawing->journal_count++] = (FormerValue){where, *where};
  *where = next;
}

static void take_from_row(LevelDrawing *drawing, int vertex) {
  IntList *row = &drawing->rows[drawing->level[vertex]].vertices;
  int *items = row->items, *place = drawing->place, count = --row->count;
  for (int i = place[vertex]; i < count; i++) place[items[i] = items[i + 1]] = i;
  mark_stale(drawing, drawing->level[vertex]);
  drawing->work += count;
}

static void put_in_row(LevelDrawing *drawing, int vertex, int level, int gap) {
  IntList *row = &drawing->rows[level].vertices;
  int_list_push(row, vertex);
  int *items = row->items, *place = drawing->place;
  for (int i = row->count - 1; i > gap; i--) place[items[i] = items[i - 1]] = i;
  place[items[gap] = vertex] = gap;
  drawing->level[vertex] = level;
  mark_stale(drawing, level);
  drawing->work += row->count;
}

static void lift_edge(LevelDrawing *drawing, int node, EdgeSlot slot, Travel heading) {
  int v = slot.next, edge = slot.edge;
  if (v == NONE) return;
  set_next(drawing, node, edge, heading, NONE);
  for (; v >= drawing->node_count && drawing->level[v] > drawing->first_open &&
         drawing->level[v] < drawing->last_open;
       v = slot_at(drawing, v, edge, heading)->next) {
    take_from_row(drawing, v);
    int_list_push(&drawing->lifted_vias, v);
  }
  set_next(drawing, v, edge, opposite(heading), NONE);
  drawing->loose_end[opposite(heading)][edge] = v;
  drawing->loose_end[heading][edge] = node;
}

void drawing_lift(LevelDrawing *drawing, int node) {
  for (Travel heading = DOWNWARD; heading <= UPWARD; heading++) {
    const int *first = drawing->first_slot[heading];
    for (int slot = first[node]; slot < first[node + 1]; slot++)
      lift_edge(drawing, node, drawing->slots[heading][slot], heading);
  }
  take_from_row(drawing, node);
  drawing->rows[drawing->level[node]].node_count--;
  drawing->rows[drawing->level[node]].known = 0;
  drawing->level[node] = NONE;
}

void drawing_put_node(LevelDrawing *drawing, int node, int level, int gap) {
  put_in_row(drawing, node, level, gap);
  drawing->rows[level].node_count++;
  drawing->rows[level].known = 0;
}

static void join_loose_end(LevelDrawing *drawing, int edge, Travel heading, int vertex) {
  int *end = &drawing->loose_end[heading][edge];
  set_next(drawing, *end, edge, heading, vertex);
  set_next(drawing, vertex, edge, opposite(heading), *end);
  *end = vertex;
}

void drawing_extend_edge(LevelDrawing *drawing, int edge, Travel heading, int gap) {
  IntList *unused = &drawing->free_vias;
  int via = unused->count ? unused->items[--unused->count] : drawing->vertex_count++;
  int_list_push(&drawing->added_vias, via);
  *slot_at(drawing, via, edge, DOWNWARD) = *slot_at(drawing, via, edge, UPWARD) =
      (EdgeSlot){edge, NONE};
  put_in_row(drawing, via, drawing->level[drawing->loose_end[heading][edge]] + level_step(heading),
             gap);
  join_loose_end(drawing, edge, heading, via);
}

void drawing_close_edge(LevelDrawing *drawing, int edge, Travel heading) {
  int node = edge_origin(drawing->problem, edge, opposite(heading));
  join_loose_end(drawing, edge, heading, node);
  mark_stale(drawing, drawing->level[node]);
}

static void free_vias(LevelDrawing *drawing, const IntList *vias) {
  for (int i = 0; i < vias->count; i++) int_list_push(&drawing->free_vias, vias->items[i]);
}

void drawing_commit(LevelDrawing *drawing) { free_vias(drawing, &drawing->lifted_vias); }

void drawing_undo(LevelDrawing *drawing) {
  free_vias(drawing, &drawing->added_vias);
  for (int i = drawing->journal_count - 1; i >= 0; i--)
    *drawing->journal[i].where = drawing->journal[i].value;
  const int *saved = drawing->saved_rows.items;
  for (int level = drawing->first_open + 1; level < drawing->last_open; level++) {
    fill_row(drawing, level, saved + 1, *saved);
    mark_stale(drawing, level);
    saved += *saved + 1;
  }
  drawing->work += (int64_t)2 * drawing->saved_rows.count;
}
