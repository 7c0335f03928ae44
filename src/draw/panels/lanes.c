#include "draw/panels/lanes.h"

#define TITLE_MARGIN 6.0
#define BEYOND_SIDE 4.0 /* edges between two lanes keep more than this from their sides */

void hang_titles_on_posts(const PanelPlan *plan, Scene *scene) {
  for (const Lane *lane = plan->lanes; lane < plan->lanes + plan->lane_count; lane++) {
    SceneFrame *frame = &scene->frames[lane->cluster];
    scene->nodes[lane->posts[0]].outline = box_outline(frame->label, &scene->arena);
    frame->label = (Size){0, 0};
  }
}

static Box box_in_flow(Flow flow, Box box) {
  return box_with(box_with(EMPTY_BOX, from_page(flow, box.low)), from_page(flow, box.high));
}

/* All but the titles is in the layered frame. */
typedef struct {
  Box box;
  Point title;
  Size title_size;
} LaneRoom;

static bool leads_pass_titles(const PanelPlan *plan, Flow flow) {
  for (int i = 0; i < plan->lead_count; i++)
    if (from_page(flow, plan->leads[i].side).y < 0) return true;
  return false;
}

static LaneRoom *take_rooms(const PanelPlan *plan, Scene *scene, Drawing *drawing) {
  LaneRoom *rooms = NEW(LaneRoom, plan->lane_count);
  for (int i = 0; i < plan->lane_count; i++) {
    const Lane *lane = &plan->lanes[i];
    rooms[i] = (LaneRoom){box_in_flow(scene->flow, drawing->frames[lane->cluster].box),
                          from_page(scene->flow, drawing->centres[lane->posts[0]]),
                          size_from_page(scene->flow, scene->nodes[lane->posts[0]].outline.size)};
    drawing->frames[lane->cluster].box = EMPTY_BOX;
    for (int after = 0; after <= 1; after++) hide_node(scene, lane->posts[after], drawing);
  }
  return rooms;
}

void draw_lanes(const PanelPlan *plan, Scene *scene, Drawing *drawing) {
  if (plan->lane_count == 0 || box_is_empty(drawing->frames[plan->lanes->cluster].box)) return;
  Flow flow = scene->flow;
  LaneRoom *rooms = take_rooms(plan, scene, drawing);
  double margin = 0, band = 0;
  for (int i = 0; i < plan->lane_count; i++) {
    margin = max_double(margin, scene->frames[plan->lanes[i].cluster].margin);
    band = max_double(band, rooms[i].title_size.height + TITLE_MARGIN);
  }
  Box all = box_grown(box_in_flow(flow, drawing_bounds(scene, drawing)), margin);
  /* The leads were routed round the posts, so then the titles stay on them. */
  bool stay = leads_pass_titles(plan, flow);
  double start = all.low.y - band;
  if (stay) start = min_double(all.low.y, rooms->title.y - (band + TITLE_MARGIN) / 2);
  double left = min_double(rooms->box.low.x, all.low.x);
  for (int i = 0; i < plan->lane_count; i++) {
    const LaneRoom *room = &rooms[i];
    const SceneFrame *wish = &scene->frames[plan->lanes[i].cluster];
    double right = i + 1 < plan->lane_count ? room->box.high.x + BEYOND_SIDE
                                            : max_double(room->box.high.x, all.high.x);
    Point title = {(left + right) / 2, start + (band + TITLE_MARGIN) / 2};
    if (flow == FLOW_DOWN || flow == FLOW_UP)
      title.x += wish->label_side * ((right - left - room->title_size.width) / 2 - wish->margin);
    drawing->frames[plan->lanes[i].cluster] =
        (Frame){box_with(box_with(EMPTY_BOX, to_page(flow, (Point){left, start})),
                         to_page(flow, (Point){right, all.high.y})),
                .label = {has_size(room->title_size), to_page(flow, stay ? room->title : title)}};
    left = right;
  }
  free(rooms);
}

void outline_lane(const Lane *lane, Drawing *drawing) {
  Box box = drawing->frames[lane->cluster].box;
  if (box_is_empty(box)) return;
  const Point corners[] = {{box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}, box.low};
  Curve *curve = drawing_add_guide(drawing);
  drawing->guides[drawing->guide_count - 1].is_border = true;
  curve_start(curve, box.low);
  for (int i = 0; i < COUNT_OF(corners); i++) curve_line_to(curve, corners[i]);
}
