#include "cmd/placing.h"

#include "base/message.h"

void place_radial(const Document *document, const LevelGraph *graph, const Scene *scene,
                  const PlaceOptions *options, Drawing *drawing) {
  (void)document;
  (void)graph;
  (void)scene;
  (void)options;
  (void)drawing;
  fail("this method or style is not available");
}
