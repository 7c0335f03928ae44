/* True sizes, outlines and ports, from libgvc and the attributes. Starting libgvc costs some 40 ms,
 * which only the first call pays. */
#ifndef SUGI_DOT_MEASURING_MEASURE_H
#define SUGI_DOT_MEASURING_MEASURE_H

#include "dot/document.h"
#include "scene/scene.h"

/* Warns of the attributes that no drawing honours. */
Scene measure_scene(const Document *document);

/* A scene with only the flow, the ports and their nodes' outlines. False if there is no port. */
bool measure_ports(const Document *document, Scene *scene);

void warn_of_ignored_ports(const Scene *scene, const char *style, bool on_loops_too);

#endif
