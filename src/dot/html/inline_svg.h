/* Graphviz's SVG, made fit to stand in a page.
 *
 * Graphviz copies some of a user's text into its SVG unescaped, such as a font's name. So no tag is
 * copied: each is read, and written anew if it is one that draws.
 *
 * Gives:  only known elements and attributes, no link that runs, and the images' own bytes in place
 *         of their names. A second use of an image has only the first's data-image.
 * Costs:  linear time.
 */
#ifndef SUGI_DOT_HTML_INLINE_SVG_H
#define SUGI_DOT_HTML_INLINE_SVG_H

#include "base/text.h"

/* `folders` is the graph's imagepath. */
void add_inline_svg(Text *out, const char *svg, const char *folders);

#endif
