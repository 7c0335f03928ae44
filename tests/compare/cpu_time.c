/* cpu_time RUNS COMMAND...: prints the least CPU seconds of so many runs, of all threads and to the
 * microsecond. The command's output is thrown away. Exits with 1 if it fails. */
#include <fcntl.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static double seconds_of_children(void) {
  struct rusage usage;
  getrusage(RUSAGE_CHILDREN, &usage);
  return (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
         1e-6 * (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec);
}

int main(int argc, char **argv) {
  if (argc < 3) {
    fputs("usage: cpu_time RUNS COMMAND...\n", stderr);
    return 2;
  }
  double least = INFINITY;
  for (long runs = strtol(argv[1], NULL, 10); runs > 0; runs--) {
    double before = seconds_of_children();
    pid_t child = fork();
    if (child == 0) {
      int nowhere = open("/dev/null", O_WRONLY);
      if (nowhere >= 0 && dup2(nowhere, STDOUT_FILENO) >= 0) execvp(argv[2], argv + 2);
      perror(argv[2]);
      _exit(1);
    }
    int status = 1;
    if (child < 0 || waitpid(child, &status, 0) < 0 || status != 0) return 1;
    least = fmin(least, seconds_of_children() - before);
  }
  printf("%.6f\n", least);
  return 0;
}
