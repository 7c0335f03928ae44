/* Programs joined by pipes, with no shell between them.
 *
 * A stage sees the end of its input only once the stage before it has succeeded. So when one
 * fails, the others are stopped before they can complain, and the user reads one message.
 */
#ifndef SUGI_CMD_DRIVER_PIPELINE_H
#define SUGI_CMD_DRIVER_PIPELINE_H

#include "base/memory.h"
#include "base/message.h"

#include <stdio.h>

enum { MAX_STAGES = 8 };

typedef struct {
  char **words; /* ends with NULL; the first is a path, or a name to find on PATH */
  int count, capacity;
} Command;

/* {0} is an empty pipeline. */
typedef struct {
  Command stages[MAX_STAGES];
  int stage_count;
  Arena arena;
} Pipeline;

void pipeline_add_stage(Pipeline *pipeline, const char *program);
/* Adds an argument to the last stage. */
void pipeline_add_word(Pipeline *pipeline, const char *format, ...) PRINTF_LIKE(2, 3);
void pipeline_free(Pipeline *pipeline);

/* The first stage reads our standard input, and what the last one writes is copied to `out`, from
 * output_open. Returns the exit status of the stage that failed, or 0. No stage outlives the call,
 * nor this process. */
int pipeline_run(const Pipeline *pipeline, FILE *out);

#endif
