/* Independent tasks on threads. */
#ifndef SUGI_BASE_PARALLEL_H
#define SUGI_BASE_PARALLEL_H

#include <stdbool.h>

/* `worker` is below `threads` and picks scratch memory; a result must depend on `task` alone. */
typedef void TaskFunction(void *context, int task, int worker);

/* Runs tasks 0 to count-1 and waits for them. Starting a thread costs some 50 microseconds, so
 * pass threads = 1 for work that is hardly longer. */
void parallel_for(int count, int threads, TaskFunction *run, void *context);

/* Whether parallel_for has threads running. */
bool parallel_is_busy(void);
/* Of those that this process may run on. */
int processor_count(void);

#endif
