#include "cmd/leveling.h"

#include "base/message.h"

void level_radial_bfs(Document *document, const LevelRequest *request) {
  (void)document;
  (void)request;
  fail("this method or style is not available");
}
