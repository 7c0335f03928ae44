/* Sliding each cluster's title along its side of the box, to the nearest spot that no edge touches.
 * Where there is none the title stays, and its frame says how much wider the box must be. */
#ifndef SUGI_DRAW_COMMON_TITLES_H
#define SUGI_DRAW_COMMON_TITLES_H

#include "draw/common/obstacles.h"

#define TITLE_PADDING 4.0

/* The box with room for its title. */
Box box_with_title(const SceneFrame *wish, Box box);
/* With the title where labelloc and labeljust put it. */
Frame frame_with_title(const SceneFrame *wish, Box box);

void slide_title(const SceneFrame *wish, Obstacles *obstacles, Frame *frame);
/* Adds the titles to the obstacles. */
void slide_titles(const Scene *scene, Obstacles *obstacles, Drawing *drawing);

#endif
