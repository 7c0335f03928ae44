#include "scene/frames.h"

Box box_with_title(const SceneFrame *wish, Box box) {
  if (!has_size(wish->label)) return box;
  double lack = max_double(0, wish->label.width + 4 * TITLE_PADDING - box_size(box).width);
  double band = wish->label.height + TITLE_PADDING;
  return (Box){{box.low.x - lack / 2, box.low.y - band * !wish->label_on_top},
               {box.high.x + lack / 2, box.high.y + band * wish->label_on_top}};
}

Frame frame_with_title(const SceneFrame *wish, Box box) {
  double spare = box_size(box).width - wish->label.width - 4 * TITLE_PADDING;
  /* One point of the padding goes inside, where an arrowhead must fit between title and node. */
  double inset = TITLE_PADDING - 1 + wish->label.height / 2;
  Point centre = {box_centre(box).x + wish->label_side * spare / 2,
                  wish->label_on_top ? box.high.y - inset : box.low.y + inset};
  return (Frame){box, .label = {has_size(wish->label), centre}};
}
