/* The filters of a style, each with its command line. They run in this process and hand each graph
 * on in memory, with the same result as through pipes. */
#ifndef SUGI_CMD_DRIVER_PIPELINE_H
#define SUGI_CMD_DRIVER_PIPELINE_H

#include "cmd/driver/request.h"
#include "cmd/tool.h"

typedef struct {
  const Filter *filter;
  Words command;
  const Tool *tool; /* these two are its main's */
  const CommandLine *line;
} PipelineStage;

typedef struct {
  PipelineStage stages[MAX_FILTERS];
  int stage_count;
} Pipeline;

/* Has each filter judge its options, then returns what `work` does. */
int pipeline_run(Request *request, int (*work)(Request *request, const Pipeline *pipeline));

/* For `work`. Each filter speaks under its own name. */
void pipeline_lay_out(const Pipeline *pipeline, Document *document);

#endif
