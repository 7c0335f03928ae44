/* Graphviz's renderers, called through libgvc. No program is started, so none can be sugi again. */
#ifndef SUGI_DOT_RENDERING_H
#define SUGI_DOT_RENDERING_H

#include "dot/document.h"

#include <stdio.h>

typedef struct {
  const char *format;
  FILE *out;
} RenderTarget;

/* `flags` are dot's, such as -y. With a `sole_format` all graphs go to standard
 * output, as the pages of one document if the format has pages. False if there is no such format. */
bool rendering_start(const Words *flags, const char *sole_format);

/* Has `engine` lay the graph out, unless it names its own, and writes it to each target; there are
 * none with a sole format. False if Graphviz has reported an error. */
bool rendering_add(const Document *document, const char *engine, const RenderTarget *targets,
                   int count);
void rendering_finish(void);

/* Does all that the program dot would do with this command line, and returns its exit status. */
int rendering_run_graphviz(int argc, char **argv);

#endif
