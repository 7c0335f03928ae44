/* The x of every vertex and pin, as a system of least distances and of pulls. */
#ifndef SUGI_DRAW_ORTHOGONAL_SHIFTER_H
#define SUGI_DRAW_ORTHOGONAL_SHIFTER_H

#include "draw/orthogonal/plan.h"
#include "draw/orthogonal/slack.h"

typedef struct {
  OrthogonalPlan *plan;
  Spacing spacing;
  SlackSystem system;
  int *item_of;  /* by vertex; an upright run of vias is one item */
  int first_pin; /* the item of pin 0; the others follow */
} Shifter;

Shifter shifter_new(OrthogonalPlan *plan);
/* Writes the positions back into the plan and its Layered, and frees the rest. */
void shifter_finish(Shifter *shifter);

/* Of a segment's end: its pin, or else its vertex. */
static inline int end_item(const Shifter *shifter, int end) {
  int pin = pin_of_segment(shifter->plan, end);
  return pin >= 0 ? shifter->first_pin + pin
                  : shifter->item_of[end_vertex(shifter->plan->layered, end)];
}

#endif
