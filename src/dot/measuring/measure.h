/* True sizes, outlines and ports, from libgvc and the attributes. Starting libgvc costs some 40 ms,
 * which only the first call pays. */
#ifndef SUGI_DOT_MEASURING_MEASURE_H
#define SUGI_DOT_MEASURING_MEASURE_H

#include "dot/document.h"
#include "scene/scene.h"

/* Warns of the attributes that no drawing honours. */
Scene measure_scene(const Document *document);
/* The same, but it stays with the document, so that a pipeline measures once. It is valid until
 * the document changes, or until measure_scene takes it over. */
const Scene *measured_scene(const Document *document);

/* Of one cluster. */
SceneFrame measure_frame(const Document *document, int subgraph);

/* Measures nothing. */
bool has_ports(const Document *document);

void warn_of_ignored_ports(const Scene *scene, const char *style, bool on_loops_too);

#endif
