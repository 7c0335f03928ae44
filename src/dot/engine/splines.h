/* The edges' curves, between the text of `pos` and libgvc. They are most of a large picture, so it
 * is held in one form at a time. */
#ifndef SUGI_DOT_ENGINE_SPLINES_H
#define SUGI_DOT_ENGINE_SPLINES_H

#include "dot/document.h"
#include "dot/engine/internals.h"

/* Of "x,y" and the blanks after it. The text is our own. */
pointf take_pair(const char **text);

/* For each edge of a picture of ours; NULL for one that is not drawn. Free the array, and pass each
 * to splines_attach. */
splines **splines_of_picture(const Document *document);
/* The edge takes the curves over. If it is NULL or has some already, they are freed: false. */
bool splines_attach(splines *curves, Agedge_t *edge);

/* For a graph that is laid out, and will only be written as DOT with y upwards. Sets `pos` of the
 * edges without labels as libgvc would, in a tenth of the time, and frees their curves. */
void splines_write_ahead(Agraph_t *graph);

#endif
