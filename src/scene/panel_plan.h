/* Which nodes and edges of a panel's scene only stand for its lanes, and for the ways through its
 * border. */
#ifndef SUGI_SCENE_PANEL_PLAN_H
#define SUGI_SCENE_PANEL_PLAN_H

#include "scene/scene.h"

/* An edge between a node of the panel and a gate. */
typedef struct {
  int edge;
  End outer;  /* the end at the gate */
  Point side; /* by which it leaves: an axis direction on the page */
} Lead;

typedef struct {
  int cluster;
  int posts[2]; /* before and after all that it holds */
} Lane;

typedef struct {
  int own_count; /* the nodes from this number on are gates and posts */
  Lead *leads;
  Lane *lanes; /* in their order along the levels */
  int lead_count, lead_capacity, lane_count, lane_capacity;
} PanelPlan;

#endif
