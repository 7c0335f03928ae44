/* The filters of a style, each with its command line. They run in this process and hand each graph
 * on in memory, with the same result as through pipes. */
#ifndef SUGI_CMD_DRIVER_PIPELINE_H
#define SUGI_CMD_DRIVER_PIPELINE_H

#include "cmd/driver/request.h"

typedef struct {
  Words command;
  Invocation invocation;
} PipelineStage;

typedef struct {
  PipelineStage *stages;
  int stage_count, stage_capacity;
  Arena arena;
} Pipeline;

/* Refuses an option that no filter of the style takes, and has each filter judge its own. */
Pipeline pipeline_new(const Request *request);
void pipeline_free(Pipeline *pipeline);

/* Each filter speaks under its own name. */
void pipeline_lay_out(const Pipeline *pipeline, Document *document);

#endif
