#include "base/parallel.h"

#include "base/memory.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <unistd.h>

typedef struct {
  TaskFunction *run;
  void *context;
  int count;
  atomic_int next_task, next_worker;
} Team;

static atomic_int teams_at_work;

bool parallel_is_busy(void) { return teams_at_work > 0; }

static void *work(void *argument) {
  Team *team = argument;
  int worker = atomic_fetch_add(&team->next_worker, 1);
  for (int task; (task = atomic_fetch_add(&team->next_task, 1)) < team->count;)
    team->run(team->context, task, worker);
  return NULL;
}

void parallel_for(int count, int threads, TaskFunction *run, void *context) {
  Team team = {.run = run, .context = context, .count = count};
  int wanted = (threads < count ? threads : count) - 1, started = 0;
  pthread_t *helpers = wanted > 0 ? NEW(pthread_t, wanted) : NULL;
  teams_at_work += wanted > 0;
  /* A thread that the system refuses only leaves more tasks to the others. */
  while (started < wanted && pthread_create(&helpers[started], NULL, work, &team) == 0) started++;
  work(&team);
  for (int i = 0; i < started; i++) pthread_join(helpers[i], NULL);
  teams_at_work -= wanted > 0;
  free(helpers);
}

int processor_count(void) {
#ifdef CPU_COUNT
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return CPU_COUNT(&allowed);
#endif
  long count = sysconf(_SC_NPROCESSORS_ONLN);
  return count < 1 ? 1 : (int)count;
}
