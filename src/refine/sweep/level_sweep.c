#include "refine/sweep/level_sweep.h"

/* Each level's nodes from left to right, and then its crossings in the order of their numbers. */
static void sweep_by_levels(const Layering *layering, Sweep *sweep) {
  const Planarization *plan = &layering->plan;
  int count = plan->node_count, *order = ints_counting(count);
  int *node_key = NEW(int, count), *link_key = NEW(int, plan->link_count);
  double *key = NEW(double, count), key_count = count + plan->link_count;
  planarization_left_keys(plan, node_key, link_key);
  for (int v = 0; v < count; v++)
    key[v] =
        layering->level[v] * (key_count + 1) + (is_crossing(plan, v) ? key_count : node_key[v]);
  sort_by_key(order, count, key);
  sweep_from_planarization(sweep, plan, order);
  free(order);
  free(node_key);
  free(link_key);
  free(key);
}

static void add_level(Sweep *sweep, const Event *nodes, int count) {
  sweep_push(sweep, (Event){.node = LEVEL_START});
  for (int i = 0, spread = 0; i < count; spread += nodes[i++].wires[AFTER] - 1)
    sweep_push(sweep,
               (Event){nodes[i].node, nodes[i].position - spread, {nodes[i].wires[BEFORE], 1}});
  sweep_push(sweep, (Event){.node = LEVEL_MIDDLE});
  for (int i = 0; i < count; i++)
    sweep_push(sweep, (Event){nodes[i].node, nodes[i].position, {1, nodes[i].wires[AFTER]}});
  sweep_push(sweep, (Event){.node = LEVEL_END});
}

void level_sweep_build(Sweep *sweep, const Layering *layering, const int *spread, int level_count) {
  Sweep plain = {0};
  sweep_by_levels(layering, &plain);
  const Event *event = plain.events, *end = event + plain.count;
  sweep->node_count = plain.node_count;
  sweep->count = 0;
  for (int level = 0; level < level_count; level++) {
    const Event *first = event;
    while (event < end && event->node != CROSSING && spread[layering->level[event->node]] == level)
      event++;
    add_level(sweep, first, (int)(event - first));
    while (event < end && event->node == CROSSING) sweep_push(sweep, *event++);
  }
  sweep_free(&plain);
}

static void add_nodes(Sweep *plain, const Digraph *graph, const IntList *row) {
  for (int i = 0, position = 0; i < row->count; i++) {
    int node = row->items[i], out = node == NONE ? 1 : group_size(&graph->out, node);
    if (node != NONE)
      sweep_push(plain, (Event){node, position, {group_size(&graph->in, node), out}});
    position += out;
  }
}

void level_sweep_flatten(const Sweep *sweep, const Digraph *graph, Sweep *plain) {
  IntList row = {0}; /* the node that each wire stands for, or NONE */
  bool gathering = false;
  plain->node_count = sweep->node_count;
  plain->count = 0;
  for (const Event *event = sweep->events; event < sweep->events + sweep->count; event++) {
    if (event->node == CROSSING) sweep_push(plain, *event);
    if (event->node == LEVEL_MIDDLE) add_nodes(plain, graph, &row);
    if (event->node < 0) {
      gathering = event->node == LEVEL_START;
      continue;
    }
    int *own = row_apply(&row, event);
    for (int i = 0; i < event->wires[AFTER]; i++) own[i] = gathering ? event->node : NONE;
  }
  free(row.items);
}
