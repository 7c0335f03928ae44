/* Asking libgvc how large things are, by laying out a copy that holds only what is to be measured.
 * Answers are remembered from graph to graph, as text is slow to measure and repeats. */
#ifndef SUGI_DOT_MEASURING_PROBE_H
#define SUGI_DOT_MEASURING_PROBE_H

#include "dot/document.h"
#include "scene/scene.h"

typedef struct Probe Probe;

/* Each question's answer is stored through its last argument by probe_finish. */
Probe *probe_new(const Document *document);
void probe_outline(Probe *probe, int node, Outline *outline);
/* The width and height that hold the node at its size; no size if its own already do. */
void probe_least_size(Probe *probe, int node, Size *size);
void probe_port(Probe *probe, int node, const char *name, Port *port);
/* `attribute` is label, xlabel, headlabel or taillabel. An absent label has no size. */
void probe_label(Probe *probe, Kind kind, int index, const char *attribute, Size *size);
void probe_raggedness(Probe *probe, int edge, Raggedness *ragged);
void probe_finish(Probe *probe);

/* Between probes: forgets all that was measured, if that is much. */
void probe_limit_memory(void);

#endif
