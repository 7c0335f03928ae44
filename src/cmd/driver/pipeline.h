/* The filters of a style, each with its command line. They run in this process and hand each graph
 * on in memory, with the same result as through pipes. */
#ifndef SUGI_CMD_DRIVER_PIPELINE_H
#define SUGI_CMD_DRIVER_PIPELINE_H

#include "cmd/driver/plan.h"
#include "cmd/driver/request.h"

typedef struct {
  Words command;
  Invocation invocation;
} PipelineStage;

typedef struct {
  const char *flags; /* the sugi_flags of the graphs that it is for */
  Plan plan;
  PipelineStage *stages;
  int stage_count, stage_capacity;
} Pipeline;

/* Refuses options that do not go together, and has each filter judge its own. */
Pipeline pipeline_new(const Request *request, const char *flags);
void pipeline_free(Pipeline *pipeline);

/* Each filter speaks under its own name. */
void pipeline_lay_out(const Pipeline *pipeline, Document *document);

#endif
