/* libgvc, which both measures and renders, and the ways round its faults. */
#ifndef SUGI_DOT_LIBGVC_H
#define SUGI_DOT_LIBGVC_H

#include "base/text.h"
#include "dot/engine/engine.h"

/* One for the process. Starting it and its fonts takes longer than laying out a small graph. */
GVC_t *libgvc_context(void);
/* Makes it one without our plugins. */
GVC_t *libgvc_plain_context(void);
/* A context keeps the jobs that it has rendered, so what follows them needs a new one. */
void libgvc_retire_context(void);

/* Runs `work`, and fails with "SUBJECT: Graphviz crashed" if it does. *subject may change
 * meanwhile. */
void libgvc_guard(void (*work)(void *context), void *context, const char *const *subject);

/* With `engine`, whatever the graph names. False if there is no such engine. */
bool libgvc_layout(Agraph_t *graph, const char *engine);
/* Has OWN_ENGINE size all that the graph holds, with nothing on standard error. `complaint` gets the
 * last thing that Graphviz had to say, on one line. True if it has reported an error. */
bool libgvc_measure(Agraph_t *graph, Text *complaint);

void libgvc_free_layout(Agraph_t *graph);
void libgvc_close(Agraph_t *graph);

#endif
