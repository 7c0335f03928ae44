/* How large the text of a document would be, were its labels wrapped at some width. */
#ifndef SUGI_STAGE_WRAPPING_TRIALS_H
#define SUGI_STAGE_WRAPPING_TRIALS_H

#include "stage/aspect/aspect.h"

/* A copy with a quick order, which serves for all widths; to be freed. */
Document *ordered_for_trials(const Document *document, const FitRequest *fit, const Search *search);
/* For a copy of that, once it is wrapped. */
double estimated_scale(Document *trial, const FitRequest *fit, const Search *search);

/* Lays a wrapped copy of the document out as sugi does by default. */
double laid_out_scale(Document *trial, const FitRequest *fit, const Search *search);

/* In the round styles only its ratio to another's means anything. */
double scale_of_round_picture(const Document *trial);

#endif
