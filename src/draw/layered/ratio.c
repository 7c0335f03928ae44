#include "draw/layered/layered.h"

#define MOST_STRETCH 1000.0

static double factor(double wanted, double whole, double between_centres) {
  return between_centres < 1 ? 1 : clamp(1 + (wanted - whole) / between_centres, 1, MOST_STRETCH);
}

Point stretch_for_ratio(const Layered *layered, Size *page) {
  const Scene *scene = layered->scene;
  if (!has_size(scene->ratio) || layered->graph->vertex_count == 0) return (Point){1, 1};
  Box centres = EMPTY_BOX, whole = EMPTY_BOX;
  for (int v = 0; v < layered->graph->vertex_count; v++) {
    const Band *band = &layered->bands[layered->graph->level[v]];
    Point at = vertex_point(layered, v);
    centres = box_with(centres, at);
    whole = box_union(whole, (Box){{at.x - layered->left[v], at.y - band->up - band->zone},
                                   {at.x + layered->right[v], at.y + band->down}});
  }
  Size now = box_size(whole), wanted = size_from_page(scene->flow, scene->ratio);
  double across = now.width / wanted.width, along = now.height / wanted.height;
  double scale = max_double(across, along);
  if (scene->ratio_kind == RATIO_FILL) scale = max_double(scale, 1);
  wanted = scene->ratio_kind == RATIO_EXPAND ? (Size){now.width / scale, now.height / scale}
                                             : (Size){wanted.width * scale, wanted.height * scale};
  *page = (Size){box_size(centres).width < 1 ? wanted.width : 0,
                 box_size(centres).height < 1 ? wanted.height : 0};
  return (Point){factor(wanted.width, now.width, box_size(centres).width),
                 factor(wanted.height, now.height, box_size(centres).height)};
}
