#include "refine/sweep/sweep.h"

#include "graph/fenwick.h"

#include <string.h>

void sweep_copy(Sweep *to, const Sweep *from) {
  to->node_count = from->node_count;
  to->count = from->count;
  RESERVE(Event, to->events, to->capacity, to->count);
  memcpy(to->events, from->events, (size_t)to->count * sizeof(Event));
}

void sweep_free(Sweep *sweep) {
  free(sweep->events);
  *sweep = (Sweep){0};
}

int *row_apply(IntList *row, const Event *event) {
  int rest = row->count - event->position - event->wires[BEFORE];
  row->count += event->wires[AFTER] - event->wires[BEFORE];
  if (row->count >= row->capacity) RESERVE(int, row->items, row->capacity, row->count + 1);
  int *own = row->items + event->position;
  if (event->wires[AFTER] != event->wires[BEFORE])
    memmove(own + event->wires[AFTER], own + event->wires[BEFORE], (size_t)rest * sizeof(int));
  return own;
}

/* A wire goes by its index in graph->out.items. */
static int *heads_of_wires(const Sweep *sweep, const Digraph *graph) {
  int *head = NEW(int, graph->edge_count);
  IntList row = {.items = NEW(int, 1), .capacity = 1};
  for (const Event *event = sweep->events; event < sweep->events + sweep->count; event++) {
    int *own = row.items + event->position;
    if (event->node == CROSSING) {
      int left = own[LEFT];
      own[LEFT] = own[RIGHT];
      own[RIGHT] = left;
      continue;
    }
    for (int i = 0; i < event->wires[BEFORE]; i++) head[own[i]] = event->node;
    own = row_apply(&row, event);
    for (int i = 0; i < event->wires[AFTER]; i++) own[i] = graph->out.start[event->node] + i;
  }
  free(row.items);
  return head;
}

int *sweep_outgoing_edges(const Sweep *sweep, const Digraph *graph) {
  int *edges = heads_of_wires(sweep, graph);
  int *first_into = NEW(int, graph->node_count), *next_parallel = NEW(int, graph->edge_count);
  for (int v = 0; v < graph->node_count; v++) {
    for (int i = graph->out.start[v + 1] - 1; i >= graph->out.start[v]; i--) {
      int edge = graph->out.items[i];
      next_parallel[edge] = first_into[graph->head[edge]];
      first_into[graph->head[edge]] = edge;
    }
    for (int i = graph->out.start[v]; i < graph->out.start[v + 1]; i++) {
      edges[i] = first_into[edges[i]];
      first_into[graph->head[edges[i]]] = next_parallel[edges[i]];
    }
  }
  free(first_into);
  free(next_parallel);
  return edges;
}

/* The links that the line cuts, counted by their left keys. */
typedef struct {
  int size;
  int *tree, *node_key, *link_key;
} Cut;

static int update_cut(Cut *cut, const Planarization *plan, int node, int end) {
  int count = 0;
  for (int link = plan->nodes[node].outermost[end][LEFT]; link != NONE;
       link = plan->links[link].beside[end][RIGHT]) {
    if (plan->links[link].free) continue;
    fenwick_add(cut->tree, cut->size, cut->link_key[link], end == TAIL ? 1 : -1);
    count++;
  }
  return count;
}

void sweep_from_planarization(Sweep *sweep, const Planarization *plan, const int *order) {
  Cut cut = {.size = plan->node_count + plan->link_count};
  cut.tree = NEW(int, 2 * cut.size + 1);
  cut.node_key = cut.tree + cut.size + 1;
  cut.link_key = cut.node_key + plan->node_count;
  planarization_left_keys(plan, cut.node_key, cut.link_key);
  sweep->node_count = plan->real_count;
  sweep->count = 0;
  for (int i = 0; i < plan->node_count; i++) {
    int node = order[i];
    Event event = {.node = node < plan->real_count ? node : CROSSING};
    event.wires[BEFORE] = update_cut(&cut, plan, node, HEAD);
    event.position = fenwick_below(cut.tree, cut.node_key[node]);
    event.wires[AFTER] = update_cut(&cut, plan, node, TAIL);
    if (event.node != CROSSING || event.wires[BEFORE] == 2) sweep_push(sweep, event);
  }
  free(cut.tree);
}

/* A link that the line cuts, free or not, and the face on its right. */
typedef struct {
  int left, right;
  int bottom; /* the lowest link of the face's left chain */
} CutLink;

typedef struct {
  Planarization *plan;
  Random *random;
  CutLink *cut; /* by link */
  IntList row;  /* the links that are not free */
} Saturation;

/* Returns the new link, which follows `left` in the cut. */
static int start_link(Saturation *saturation, int node, int left, bool free) {
  int link = planarization_add_link(saturation->plan, free);
  planarization_attach(saturation->plan, link, TAIL, node, RIGHT, NONE);
  saturation->cut[link] = (CutLink){.left = left, .bottom = link};
  saturation->cut[left].right = link;
  return link;
}

/* Sinks divide the gap between two wires into faces. A source goes into one near either wire. */
static int face_for_source(Saturation *saturation, int position) {
  const IntList *row = &saturation->row;
  if (random_below(saturation->random, 2)) return position > 0 ? row->items[position - 1] : LEFT;
  return saturation->cut[position < row->count ? row->items[position] : RIGHT].left;
}

static int tie_source(Saturation *saturation, int position) {
  Planarization *plan = saturation->plan;
  int left = face_for_source(saturation, position), link = planarization_add_link(plan, true);
  CutLink face = saturation->cut[left];
  planarization_attach(plan, link, TAIL, plan->links[face.bottom].node[TAIL], RIGHT, face.bottom);
  saturation->cut[link] = (CutLink){left, face.right, link};
  return link;
}

/* Ends the links from `first` to `last` at the node. */
static void end_links(Saturation *saturation, int node, int first, int last) {
  for (int link = first;; link = saturation->cut[link].right) {
    planarization_attach(saturation->plan, link, HEAD, node, RIGHT, NONE);
    if (link == last) return;
  }
}

static void add_event(Saturation *saturation, const Event *event) {
  CutLink *cut = saturation->cut;
  int node = event->node == CROSSING ? planarization_add_node(saturation->plan) : event->node;
  int incoming = event->wires[BEFORE], *own = saturation->row.items + event->position;
  int first = incoming ? own[0] : tie_source(saturation, event->position);
  int last = incoming ? own[incoming - 1] : first, link = cut[first].left;
  end_links(saturation, node, first, last);
  own = row_apply(&saturation->row, event);
  for (int i = 0; i < event->wires[AFTER]; i++)
    link = own[i] = start_link(saturation, node, link, false);
  if (event->wires[AFTER] == 0) link = start_link(saturation, node, link, true);
  cut[link].right = cut[last].right;
  cut[link].bottom = cut[last].bottom;
  cut[cut[link].right].left = link;
}

void sweep_to_planarization(const Sweep *sweep, Random *random, Planarization *plan) {
  int most_links = FRAME_LINKS + 2 * sweep->node_count;
  for (int i = 0; i < sweep->count; i++) most_links += sweep->events[i].wires[AFTER];
  Saturation saturation = {plan, random, NEW(CutLink, most_links), {NEW(int, 1), 0, 1}};
  CutLink *cut = saturation.cut;
  planarization_reset(plan, sweep->node_count);
  cut[LEFT] = (CutLink){NONE, RIGHT, LEFT};
  cut[RIGHT] = (CutLink){LEFT, NONE, NONE};
  for (int i = 0; i < sweep->count; i++) add_event(&saturation, &sweep->events[i]);
  end_links(&saturation, super_sink(plan), cut[LEFT].right, cut[RIGHT].left);
  free(cut);
  free(saturation.row.items);
}

/* Sorts the wires by where they meet the next level. A swap of two that left one node is free. */
static void add_wire(IntList *wires, int place, int first_of_node, Sweep *sweep) {
  int at = wires->count;
  int_list_push(wires, place);
  for (; at > first_of_node && wires->items[at - 1] > place; at--) {
    wires->items[at] = wires->items[at - 1];
    wires->items[at - 1] = place;
    if (sweep) sweep_push(sweep, crossing_event(at - 1));
  }
}

static void sweep_level(const LevelGraph *graph, int level, IntList *wires, Sweep *sweep) {
  const int *row = level_row(graph, level);
  wires->count = 0;
  for (int i = 0; i < level_width(graph, level); i++) {
    int v = row[i], position = wires->count;
    if (!is_via(graph, v))
      sweep_push(sweep,
                 (Event){v, position, {group_size(&graph->up, v), group_size(&graph->down, v)}});
    for (int j = graph->down.start[v]; j < graph->down.start[v + 1]; j++)
      add_wire(wires, graph->place[graph->segments[graph->down.items[j]].lower], position, NULL);
  }
  int count = wires->count;
  for (wires->count = 0; wires->count < count;)
    add_wire(wires, wires->items[wires->count], 0, sweep);
}

void sweep_from_levels(Sweep *sweep, const LevelGraph *graph) {
  IntList wires = {0};
  sweep->node_count = graph->node_count;
  sweep->count = 0;
  for (int level = 0; level < graph->level_count; level++) sweep_level(graph, level, &wires, sweep);
  free(wires.items);
}
