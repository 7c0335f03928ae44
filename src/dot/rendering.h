/* Graphviz's renderers, called through libgvc. No program is started, so none can be sugi again. */
#ifndef SUGI_DOT_RENDERING_H
#define SUGI_DOT_RENDERING_H

#include "dot/document.h"

#include <stdio.h>

typedef struct {
  const char *format;
  FILE *out;
  int graph_count; /* written to `out` so far */
} RenderTarget;

/* Our own format, which cannot be the sole one. */
bool is_html_format(const char *format);

/* `flags` are dot's, such as -y. With a `sole_format` all graphs go to standard
 * output, as the pages of one document if the format has pages. False if there is no such format. */
bool rendering_start(const Words *flags, const char *sole_format);

typedef struct {
  /* One of Graphviz's, to lay the graph out; NULL if the document holds a picture of ours. */
  const char *engine;
  /* If set, the output is as dot's would be, and not a stream. Of the attributes named sugi_... it
   * keeps only these columns of the input, which are known by the addresses of their names. */
  const Words *own_attributes;
} RenderManner;

/* Writes the graph to each target; there are none with a sole format. It uses the document up. False
 * if Graphviz has reported an error. */
bool rendering_add(Document *document, RenderManner manner, const RenderTarget *targets, int count);
void rendering_finish(void);

/* Whether the format shows a graph as it was read, with no layout. */
bool format_needs_no_layout(const char *format);

/* Does all that the program dot would do with this command line, and returns its exit status. */
int rendering_run_graphviz(int argc, char **argv);

#endif
