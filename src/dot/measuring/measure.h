/* True sizes, outlines and ports, from libgvc and the attributes. Starting libgvc costs some 40 ms,
 * which only the first call pays. */
#ifndef SUGI_DOT_MEASURING_MEASURE_H
#define SUGI_DOT_MEASURING_MEASURE_H

#include "dot/document.h"
#include "graph/level_graph.h"
#include "scene/scene.h"

/* Warns of the attributes that no drawing honours. */
Scene measure_scene(const Document *document);

/* Sets tail_port and head_port, if any edge has a port; measures nothing otherwise. */
void measure_port_offsets(const Document *document, LevelGraph *graph);

void warn_of_ignored_ports(const Scene *scene, const char *style, bool on_loops_too);

#endif
