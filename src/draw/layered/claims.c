#include "draw/layered/claims.h"

LabelClaims label_claims_new(const Scene *scene, bool second_chance) {
  LabelClaims claims = {NEW(unsigned char, scene->node_count),
                        memory_zeroed(scene->edge_count, sizeof *claims.edge_label)};
  for (int v = 0; v < scene->node_count; v++) claims.node_label[v] = !second_chance;
  return claims;
}

void label_claims_free(LabelClaims *claims) {
  free(claims->node_label);
  free(claims->edge_label);
}

/* The labels at one node crowd each other, so those of its tails, or of its heads, rise together. */
static void raise_end_labels(LabelClaims *claims, const Scene *scene, const Drawing *drawing,
                             End end) {
  LabelKind kind = end == END_TAIL ? LABEL_TAIL : LABEL_HEAD;
  bool *crowded = NEW(bool, scene->node_count);
  for (int e = 0; e < scene->edge_count; e++)
    crowded[scene->edges[e].ends[end].node] |= drawing->routes[e].crowded[kind];
  for (int e = 0; e < scene->edge_count; e++)
    if (crowded[scene->edges[e].ends[end].node] && has_size(scene->edges[e].labels[kind]))
      claims->edge_label[e][kind]++;
  free(crowded);
}

void label_claims_raise(LabelClaims *claims, const Scene *scene, const Drawing *drawing) {
  for (int v = 0; v < drawing->node_count; v++) claims->node_label[v] += drawing->crowded_nodes[v];
  for (int e = 0; e < drawing->edge_count; e++) {
    claims->edge_label[e][LABEL_MAIN] += drawing->routes[e].crowded[LABEL_MAIN];
    claims->edge_label[e][LABEL_EXTERNAL] += drawing->routes[e].crowded[LABEL_EXTERNAL];
  }
  raise_end_labels(claims, scene, drawing, END_TAIL);
  raise_end_labels(claims, scene, drawing, END_HEAD);
}
