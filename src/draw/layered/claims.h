/* Extra room for the labels that a first drawing left crowded. Each further drawing in which a label
 * is still crowded adds to its claim. */
#ifndef SUGI_DRAW_LAYERED_CLAIMS_H
#define SUGI_DRAW_LAYERED_CLAIMS_H

#include "scene/drawing.h"

/* How often each label has been crowded. */
typedef struct {
  unsigned char *node_label;
  unsigned char (*edge_label)[LABEL_KINDS];
} LabelClaims;

/* Without a `second_chance`, each node's label gets its room at once. */
LabelClaims label_claims_new(const Scene *scene, bool second_chance);
void label_claims_free(LabelClaims *claims);
/* From a settled drawing. */
void label_claims_raise(LabelClaims *claims, const Scene *scene, const Drawing *drawing);

#endif
