/* What sugi-aspect does: of several arrangements, keep the one whose text is largest on the page. */
#ifndef SUGI_STAGE_ASPECT_ASPECT_H
#define SUGI_STAGE_ASPECT_ASPECT_H

#include "stage/aspect/fitter.h"

/* A usage error unless it is a shape. */
void check_aspect_option(const char *aspect);

/* Writes sugi_aspect, and warns if an earlier drawing for another page has pinned the levels. */
void name_page(Document *document, const char *aspect);

/* With no page, no --fold and no bound on a level's nodes, the document stays as it is. */
void fit_to_page(Document *document, const FitRequest *request, const Search *search);

/* The factor by which the text is scaled when sugi-coord draws an ordered document. Draws it. */
double drawn_scale(Document *document, Aim aim, const Search *search);

/* The factor by which the text of an ordered document will about be scaled, once it is fitted. */
double estimate_fitted_scale(const Document *document, const FitRequest *request,
                             const Search *search);

#endif
