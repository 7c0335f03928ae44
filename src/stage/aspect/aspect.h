/* What sugi-aspect does: of several layouts, keep the one whose text is largest on the page. */
#ifndef SUGI_STAGE_ASPECT_ASPECT_H
#define SUGI_STAGE_ASPECT_ASPECT_H

#include "base/search.h"
#include "dot/document.h"

/* `aspect` is the option's text, or NULL. Without a page the document stays as it is. */
void fit_to_page(Document *document, const char *aspect, const Search *search);

#endif
