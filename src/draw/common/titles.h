/* Sliding each cluster's title along its side of the box, to the nearest spot that no edge touches.
 * Where there is none the title stays, and its frame says how much wider the box must be. */
#ifndef SUGI_DRAW_COMMON_TITLES_H
#define SUGI_DRAW_COMMON_TITLES_H

#include "draw/common/obstacles.h"

void slide_title(const SceneFrame *wish, Obstacles *obstacles, Frame *frame);
/* Adds the titles to the obstacles. */
void slide_titles(const Scene *scene, Obstacles *obstacles, Drawing *drawing);

#endif
