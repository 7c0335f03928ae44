#include "cmd/driver/driver.h"

#include "base/message.h"
#include "base/output.h"
#include "cmd/driver/batch.h"
#include "cmd/driver/dot_name.h"
#include "dot/rendering.h"

static int serve(Request *request, int argc, char **argv) {
  if (!request_parse(request, argc, argv)) return 0;
  if (!request->prints_dot_path) return draw_files(request);
  print_dot_path(argv[0]);
  return 0;
}

int driver_run(int argc, char **argv) {
  Request request = {.as_dot = argc > 0 && is_called_dot(argv[0])};
  message_speak_as_dot(request.as_dot);
  output_keep_files(request.as_dot);
  Words command = {0};
  int status;
  if (!request.as_dot)
    status = serve(&request, argc, argv);
  else if (translate_dot_command(argc, argv, &command, &request))
    status = serve(&request, command.count, (char **)command.items);
  else
    status = rendering_run_graphviz(argc, argv);
  free(command.items);
  request_free(&request);
  return status;
}
