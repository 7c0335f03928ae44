/* An image file as a data: address, so that a page needs no other file. */
#ifndef SUGI_DOT_HTML_IMAGES_H
#define SUGI_DOT_HTML_IMAGES_H

#include "base/text.h"

/* Looks in `folders`, which colons part, as Graphviz does with imagepath. False if there is no such
 * file, or it is no image that a browser shows. */
bool add_image_as_address(Text *out, const char *name, const char *folders);

#endif
