/* Goes before every file of the fuzzer's build. With the true limits a short input can ask for
 * minutes of honest work, and none would ever reach a refusal. */
#ifndef SUGI_FUZZ_SMALL_LIMITS_H
#define SUGI_FUZZ_SMALL_LIMITS_H

#include "base/limits.h"

#define MAX_NODES 300
#define MAX_EDGES 600
#define MAX_LEVELS 200
#define MAX_PLACES 3000

#endif
