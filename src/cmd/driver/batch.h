/* The driver's loop: each graph of each file goes through the pipeline and into the outputs. */
#ifndef SUGI_CMD_DRIVER_BATCH_H
#define SUGI_CMD_DRIVER_BATCH_H

#include "cmd/driver/request.h"

/* Returns the exit status. Under the name dot, a bad file or graph does not stop the others. */
int draw_files(Request *request);

#endif
