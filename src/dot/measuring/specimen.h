/* Nodes that stand in for what is to be measured, in a graph of their own that libgvc lays out. */
#ifndef SUGI_DOT_MEASURING_SPECIMEN_H
#define SUGI_DOT_MEASURING_SPECIMEN_H

#include "base/text.h"
#include "dot/document.h"
#include "scene/scene.h"

/* Ends each name and each value of a description. UTF-8 never holds it. */
#define SEPARATOR '\xfc'

typedef struct PortQuery {
  const char *name;
  Port *answer;
  struct PortQuery *next;
} PortQuery;

typedef struct {
  /* The node's attributes, and these: @name, the name that the node must have; and any other name
   * with @, which only tells descriptions apart. */
  const char *description;
  Kind kind; /* with index: the first object that it stood for */
  int index;
  bool is_open;     /* it waits to be measured */
  PortQuery *ports; /* to find when it is */

  Outline outline;
  Size label;
  Raggedness ragged;
  Size least; /* the width and height that give this outline again; no size if none are needed */
} Specimen;

/* Appends the attributes of the graph on which sizes depend. */
void describe_graph(const Document *document, Text *description);
void describe_attribute(Text *description, const char *name, const char *value);

/* Passes on what Graphviz complains of, with the object's name. The outlines' corners last as long
 * as the process. */
void measure_specimens(const Document *document, Specimen *const *specimens, int count);

#endif
