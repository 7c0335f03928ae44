#include "cmd/placing.h"

#include "base/message.h"

void place_layered(const Document *document, const LevelGraph *graph, const Scene *scene,
                   const PlaceOptions *options, Drawing *drawing) {
  (void)document, (void)graph, (void)scene, (void)options, (void)drawing;
  fail("this style is not available");
}
