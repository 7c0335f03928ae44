#include "graph/planarization.h"

#include "base/memory.h"

#include <string.h>

int planarization_add_node(Planarization *plan) {
  if (plan->node_count == plan->node_capacity)
    RESERVE(Junction, plan->nodes, plan->node_capacity, plan->node_count + 1);
  plan->nodes[plan->node_count] = (Junction){{{NONE, NONE}, {NONE, NONE}}};
  return plan->node_count++;
}

int planarization_add_link(Planarization *plan, bool free) {
  if (plan->link_count == plan->link_capacity)
    RESERVE(UpwardLink, plan->links, plan->link_capacity, plan->link_count + 1);
  plan->links[plan->link_count] = (UpwardLink){{NONE, NONE}, {{NONE, NONE}, {NONE, NONE}}, free};
  return plan->link_count++;
}

/* Makes `other` the next link on that side of `link`; NONE stands beyond both ends of the row. */
static void set_beside(Planarization *plan, int node, int end, int link, int side, int other) {
  if (link == NONE)
    plan->nodes[node].outermost[end][!side] = other;
  else
    plan->links[link].beside[end][side] = other;
}

static void put_between(Planarization *plan, int link, int end, int node, const int flank[2]) {
  plan->links[link].node[end] = node;
  for (int side = LEFT; side <= RIGHT; side++) {
    plan->links[link].beside[end][side] = flank[side];
    set_beside(plan, node, end, flank[side], !side, link);
  }
}

void planarization_attach(Planarization *plan, int link, int end, int node, int side,
                          int neighbour) {
  int flank[2];
  if (neighbour == NONE) {
    neighbour = plan->nodes[node].outermost[end][side];
    if (neighbour == side) side = !side;
  }
  flank[!side] = neighbour;
  flank[side] = neighbour == NONE ? NONE : plan->links[neighbour].beside[end][side];
  put_between(plan, link, end, node, flank);
}

void planarization_remove_last_link(Planarization *plan) {
  const UpwardLink *link = &plan->links[--plan->link_count];
  for (int end = TAIL; end <= HEAD; end++)
    for (int side = LEFT; side <= RIGHT; side++)
      set_beside(plan, link->node[end], end, link->beside[end][side], !side,
                 link->beside[end][!side]);
}

int planarization_split(Planarization *plan, int link) {
  static const int alone[2] = {NONE, NONE};
  UpwardLink whole = plan->links[link];
  int node = planarization_add_node(plan), upper = planarization_add_link(plan, whole.free);
  put_between(plan, upper, HEAD, whole.node[HEAD], whole.beside[HEAD]);
  put_between(plan, upper, TAIL, node, alone);
  put_between(plan, link, HEAD, node, alone);
  return node;
}

void planarization_reset(Planarization *plan, int real_count) {
  plan->real_count = real_count;
  plan->node_count = plan->link_count = 0;
  for (int v = 0; v < real_count + 2; v++) planarization_add_node(plan);
  for (int side = LEFT; side <= RIGHT; side++) {
    const int flank[2] = {side == RIGHT ? LEFT : NONE, NONE};
    planarization_add_link(plan, true);
    put_between(plan, side, TAIL, super_source(plan), flank);
    put_between(plan, side, HEAD, super_sink(plan), flank);
  }
}

void planarization_copy(Planarization *to, const Planarization *from) {
  to->real_count = from->real_count;
  to->node_count = from->node_count;
  to->link_count = from->link_count;
  RESERVE(Junction, to->nodes, to->node_capacity, to->node_count);
  RESERVE(UpwardLink, to->links, to->link_capacity, to->link_count);
  memcpy(to->nodes, from->nodes, (size_t)to->node_count * sizeof(Junction));
  memcpy(to->links, from->links, (size_t)to->link_count * sizeof(UpwardLink));
}

void planarization_free(Planarization *plan) {
  free(plan->nodes);
  free(plan->links);
  *plan = (Planarization){0};
}

/* A search that goes left first and passes a node when it comes by the rightmost link. It needs no
 * stack, because that link leads back. */
void planarization_left_keys(const Planarization *plan, int *node_key, int *link_key) {
  int key = 0, link = LEFT;
  node_key[super_source(plan)] = key++;
  while (link != RIGHT) {
    const UpwardLink *at = &plan->links[link];
    link_key[link] = key++;
    if (at->beside[HEAD][RIGHT] == NONE) {
      node_key[at->node[HEAD]] = key++;
      link = plan->nodes[at->node[HEAD]].outermost[TAIL][LEFT];
      continue;
    }
    while (at->beside[TAIL][RIGHT] == NONE)
      at = &plan->links[plan->nodes[at->node[TAIL]].outermost[HEAD][RIGHT]];
    link = at->beside[TAIL][RIGHT];
  }
  link_key[RIGHT] = key++;
  node_key[super_sink(plan)] = key;
}

void planarization_random_order(const Planarization *plan, Random *random, double rightward,
                                int *order) {
  int *waiting = NEW(int, plan->node_count);
  for (int link = 0; link < plan->link_count; link++) waiting[plan->links[link].node[HEAD]]++;
  int top = plan->node_count; /* the stack grows down from the end of the order */
  order[--top] = super_source(plan);
  for (int done = 0; done < plan->node_count; done++) {
    int node = order[done] = order[top++];
    int last = random_unit(random) < rightward ? LEFT : RIGHT;
    for (int link = plan->nodes[node].outermost[TAIL][last]; link != NONE;
         link = plan->links[link].beside[TAIL][!last]) {
      int head = plan->links[link].node[HEAD];
      if (--waiting[head] == 0) order[--top] = head;
    }
  }
  free(waiting);
}
