#include "draw/layered/claims.h"

LabelClaims label_claims_new(const Scene *scene, bool second_chance) {
  LabelClaims claims = {NEW(unsigned char, scene->node_count),
                        memory_zeroed(scene->edge_count, sizeof *claims.edge_label),
                        memory_zeroed(scene->clusters.count, sizeof *claims.title)};
  for (int v = 0; v < scene->node_count; v++) claims.node_label[v] = !second_chance;
  return claims;
}

void label_claims_free(LabelClaims *claims) {
  free(claims->node_label);
  free(claims->edge_label);
  free(claims->title);
}

void label_claims_raise(LabelClaims *claims, const Drawing *drawing) {
  for (int v = 0; v < drawing->node_count; v++) claims->node_label[v] += drawing->crowded_nodes[v];
  for (int e = 0; e < drawing->edge_count; e++)
    for (int kind = 0; kind < LABEL_KINDS; kind++)
      claims->edge_label[e][kind] += drawing->routes[e].crowded[kind];
  for (int c = 1; c < drawing->frame_count; c++)
    for (int side = 0; side <= 1; side++) claims->title[c][side] += drawing->frames[c].lacks[side];
}
