/* A cluster's box and its title. */
#ifndef SUGI_SCENE_FRAMES_H
#define SUGI_SCENE_FRAMES_H

#include "scene/drawing.h"

#define TITLE_PADDING 4.0

/* The box with room for its title. */
Box box_with_title(const SceneFrame *wish, Box box);
/* With the title where labelloc and labeljust put it. */
Frame frame_with_title(const SceneFrame *wish, Box box);

#endif
