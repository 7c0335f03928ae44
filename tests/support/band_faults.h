/* Judging the bands that mark clusters in the round styles, from the picture's background. */
#ifndef SUGI_TESTS_BAND_FAULTS_H
#define SUGI_TESTS_BAND_FAULTS_H

#include "dot/document.h"
#include "scene/scene.h"

int count_bands(const Document *document);

/* The bands that leave out a member, a title or an inner band, or that meet a stranger or an
 * unrelated band. `scene` is the document's. */
int count_faulty_bands(const Document *document, const Scene *scene);

#endif
