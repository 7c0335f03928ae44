#include "base/memory.h"
#include "cmd/driver/driver.h"

int main(int argc, char **argv) {
  memory_tune();
  return driver_run(argc, argv);
}
