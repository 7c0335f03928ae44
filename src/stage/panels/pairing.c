#include "stage/panels/pairing.h"

#include "base/limits.h"
#include "base/sort.h"
#include "dot/values.h"

#include <string.h>

/* Where the edge meets the border of the panel at this end; before that is drawn, a guess from the
 * level and the place within. */
static Point passage_of(const Panels *panels, const PanelShapes *shapes, int edge, End end,
                        int panel) {
  const double pitch = POINTS_PER_INCH;
  int item = item_within(panels, panel, panels->ends[edge][end].item);
  if (shapes->size[panel].width > 0 || item == NO_ITEM) return shapes->port[edge][end].at;
  return to_page(panels->list[panel].flow,
                 (Point){pitch * strtod(item_text(panels, item, "sugi_order"), NULL),
                         pitch * strtod(item_text(panels, item, "sugi_level"), NULL)});
}

/* The edge's place on the next level of its home, seen from this end. Between the edges to one
 * panel, their passages there decide. */
static double place_beyond(const Panels *panels, const PanelShapes *shapes, int edge, End end,
                           Point along) {
  const char *vias = attribute_text(panels->document, KIND_EDGE, edge, "sugi_via");
  const char *last = strrchr(vias, ' ');
  if (*vias) return strtod(end == END_HEAD && last ? last : vias, NULL);
  int other = item_within(panels, panels->home[edge], panels->ends[edge][!end].item);
  double place = strtod(item_text(panels, other, "sugi_order"), NULL);
  if (panel_as_item(panels, other) < 0) return place;
  Point passage = passage_of(panels, shapes, edge, !end, panel_as_item(panels, other));
  return place + point_dot(passage, along) / (2 * POINTS_PER_INCH * MAX_INCHES);
}

static bool is_plain_end(const SceneEdge *edge, End end) {
  const SceneEnd *own = &edge->ends[end];
  return !own->port.named && !own->cluster && !own->same && own->clipped &&
         !has_size(edge->labels[LABEL_TAIL + end]);
}

static double arrow_of(const Scene *scene, const Lead *lead) {
  return scene->edges[lead->edge].ends[!lead->outer].arrow;
}

/* Into rising order of both, the leads by their ports and the edges by their places. */
static void deal_out(const PanelView *view, const PanelPlan *plan, const Port *ports,
                     const PanelShapes *shapes, int *leads, int count, int *edge_of) {
  const Panels *panels = view->panels;
  const Lead *any = &plan->leads[leads[0]];
  Point along = to_page(panels->list[panels->home[edge_of[any->edge]]].flow, (Point){1, 0});
  if (point_dot(along, any->side) != 0) return;
  int *by_port = ints_counting(count), *by_place = ints_counting(count), *edges = NEW(int, count);
  double *key = NEW(double, count);
  for (int i = 0; i < count; i++) key[i] = point_dot(ports[leads[i]].at, along);
  sort_by_key(by_port, count, key);
  for (int i = 0; i < count; i++) {
    edges[i] = edge_of[plan->leads[leads[i]].edge];
    key[i] = place_beyond(panels, shapes, edges[i], !any->outer, along);
  }
  sort_by_key(by_place, count, key);
  for (int i = 0; i < count; i++) edge_of[plan->leads[leads[by_port[i]]].edge] = edges[by_place[i]];
  free(by_port);
  free(by_place);
  free(edges);
  free(key);
}

void pair_leads(const PanelView *view, const PanelPlan *plan, const Scene *scene, const Port *ports,
                const PanelShapes *shapes, int *edge_of) {
  const int *home = view->panels->home;
  int *leads = NEW(int, plan->lead_count), count = 0;
  double *key = NEW(double, plan->lead_count);
  for (int i = 0; i < plan->lead_count && !scene->concentrate; i++) {
    const Lead *lead = &plan->leads[i];
    int edge = edge_of[lead->edge];
    if (!is_plain_end(&scene->edges[lead->edge], !lead->outer) ||
        view->panels->ends[edge][lead->outer].item == NO_ITEM)
      continue;
    leads[count++] = i;
    int kind = 2 * (int)(2 + lead->side.x + 2 * lead->side.y) + (int)lead->outer; /* below 10 */
    key[i] = 10.0 * ((double)home[edge] * scene->node_count +
                     scene->edges[lead->edge].ends[!lead->outer].node) +
             kind;
  }
  sort_by_key(leads, count, key);
  for (int first = 0, end = 1; first < count; first = end++) {
    while (end < count && key[leads[end]] == key[leads[first]] &&
           arrow_of(scene, &plan->leads[leads[first]]) == arrow_of(scene, &plan->leads[leads[end]]))
      end++;
    if (end - first > 1) deal_out(view, plan, ports, shapes, leads + first, end - first, edge_of);
  }
  free(leads);
  free(key);
}
