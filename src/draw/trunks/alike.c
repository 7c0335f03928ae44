#include "draw/trunks/alike.h"

#include "base/sort.h"

enum { MOST_KINDS_ASKED = 32 }; /* of the edges between two nodes that look the same */

static bool same_port(const Port *a, const Port *b) {
  if (!a->named || !b->named) return a->named == b->named;
  if (a->is_passage) return false; /* each edge goes on by itself beyond it */
  return point_distance(a->at, b->at) == 0 && point_distance(a->facing, b->facing) == 0;
}

static bool same_place(const SceneEnd *a, const SceneEnd *b) {
  return same_port(&a->port, &b->port) && a->clipped == b->clipped && a->cluster == b->cluster &&
         a->same == b->same;
}

static bool same_end(const SceneEnd *a, const SceneEnd *b) {
  return same_place(a, b) && a->look == b->look && a->arrow == b->arrow;
}

static bool same_line(const SceneEdge *a, const SceneEdge *b) {
  return a->look == b->look && !a->invisible && !b->invisible;
}

static bool ends_at_junction(const Scene *scene, int end) {
  return !has_size(scene->nodes[scene->edges[end / 2].ends[end % 2].node].outline.size);
}

bool may_share_trunk(const Scene *scene, int a, int b) {
  const SceneEdge *one = &scene->edges[a / 2], *other = &scene->edges[b / 2];
  /* A branch with an arrowhead would lend its direction to one without. */
  bool far_ends_agree = (one->ends[1 - a % 2].arrow > 0) == (other->ends[1 - b % 2].arrow > 0);
  /* The trunk of a stack has its arrowheads further on. */
  far_ends_agree |= one->stacked && other->stacked &&
                    (ends_at_junction(scene, a ^ 1) || ends_at_junction(scene, b ^ 1));
  /* Two arrowheads on one trunk would seem to join their own nodes. */
  bool two_way = one->ends[END_TAIL].arrow > 0 && one->ends[END_HEAD].arrow > 0;
  return !two_way && same_line(one, other) && same_end(&one->ends[a % 2], &other->ends[b % 2]) &&
         far_ends_agree;
}

static bool are_twins(const SceneEdge *a, const SceneEdge *b) {
  bool opposite = a->ends[END_TAIL].node != b->ends[END_TAIL].node;
  for (int end = END_TAIL; end <= END_HEAD; end++) {
    const SceneEnd *own = &a->ends[end], *other = &b->ends[end ^ opposite];
    bool labelled =
        has_size(a->labels[LABEL_TAIL + end]) || has_size(b->labels[LABEL_TAIL + (end ^ opposite)]);
    bool one_is_bare = opposite && !labelled && (own->arrow == 0 || other->arrow == 0);
    if (!(one_is_bare ? same_place(own, other) : same_end(own, other))) return false;
  }
  return same_line(a, b);
}

static int end_node(const SceneEdge *edge, bool higher) {
  int tail = edge->ends[END_TAIL].node, head = edge->ends[END_HEAD].node;
  return higher ? max_int(tail, head) : min_int(tail, head);
}

int *find_twins(const Scene *scene) {
  int count = scene->edge_count, *twin = ints_counting(count);
  if (!scene->concentrate) return twin;
  int *sorted = ints_counting(count);
  double *key = NEW(double, count);
  for (int e = 0; e < count; e++) key[e] = scene->edges[e].look;
  sort_by_key(sorted, count, key);
  for (int e = 0; e < count; e++)
    key[e] = (double)end_node(&scene->edges[e], false) * scene->node_count +
             end_node(&scene->edges[e], true);
  sort_by_key(sorted, count, key);
  int kinds[MOST_KINDS_ASKED], kind_count = 0;
  for (const int *e = sorted; e < sorted + count; e++) {
    if (e > sorted && (key[*e] != key[e[-1]] || scene->edges[*e].look != scene->edges[e[-1]].look))
      kind_count = 0;
    for (int k = 0; k < kind_count && twin[*e] == *e; k++)
      if (are_twins(&scene->edges[kinds[k]], &scene->edges[*e])) twin[*e] = kinds[k];
    if (twin[*e] == *e && kind_count < MOST_KINDS_ASKED) kinds[kind_count++] = *e;
  }
  free(sorted);
  free(key);
  return twin;
}
