/* Which nodes and edges belong together or look alike, as numbers in the scene. */
#ifndef SUGI_DOT_MEASURING_LIKENESS_H
#define SUGI_DOT_MEASURING_LIKENESS_H

#include "dot/document.h"
#include "scene/scene.h"

/* Fills each node's `group`, each end's `same`, and the looks if trunks are asked for. */
void number_likes(const Document *document, Scene *scene);
/* Just the looks, for a scene that gets trunks later. */
void number_looks(const Document *document, Scene *scene);

#endif
