#include "cmd/driver/dot_name.h"

#include "base/output.h"
#include "base/text.h"
#include "dot/rendering.h"

#include <string.h>
#include <unistd.h>
#include <wordexp.h>

bool is_called_dot(const char *called_as) {
  const char *slash = strrchr(called_as, '/');
  return strcmp(slash ? slash + 1 : called_as, "dot") == 0;
}

static void add_environment(Words *command, Arena *arena) {
  const char *flags = getenv("SUGIFLAGS");
  if (!flags) return;
  wordexp_t words;
  if (wordexp(flags, &words, WRDE_NOCMD) != 0)
    fail("SUGIFLAGS: '%s' is not a list of words as a shell would take it", flags);
  for (size_t i = 0; i < words.we_wordc; i++)
    words_add(command, arena_text(arena, words.we_wordv[i]));
  wordfree(&words);
  words_add(command, "--as-defaults");
}

static bool names_other_engine(char letter, const char *value) {
  if (letter == 'G' && strncmp(value, "layout=", strlen("layout=")) == 0)
    value += strlen("layout=");
  else if (letter != 'K')
    return false;
  return *value && strcmp(value, "dot") != 0;
}

static bool translate_options(int argc, char **argv, Words *command, Words *files,
                              Request *request) {
  int formats = 0, formats_without_layout = 0;
  for (int i = 1; i < argc; i++) {
    const char *word = argv[i];
    char letter = *word == '-' ? word[1] : '\0';
    if (letter && strchr("GNETKol", letter)) {
      if (!word[2] && i + 1 == argc) return false;
      const char *value = word[2] ? word + 2 : argv[++i];
      if (!*value || names_other_engine(letter, value)) return false;
      formats += letter == 'T';
      formats_without_layout += letter == 'T' && format_needs_no_layout(value);
      words_add(command, word);
      if (!word[2]) words_add(command, value);
    } else if (letter && strchr("Oqvy", letter)) {
      words_add(command,
                arena_text(&request->arena, (char[]){'-', letter, '\0'})); /* less a level */
    } else if (!letter) {
      words_add(files, word);
    } else if (strchr("sxL", letter)) { /* for a graph that names another engine */
      words_add(&request->renderer_flags, word);
    } else {
      return false;
    }
  }
  return formats == 0 || formats_without_layout < formats;
}

/* The files come last, since getopt may stop at the first. */
bool translate_dot_command(int argc, char **argv, Words *command, Request *request) {
  words_add(command, argv[0]);
  add_environment(command, &request->arena);
  Words files = {0};
  bool is_ours = translate_options(argc, argv, command, &files, request);
  for (int i = 0; i < files.count; i++) words_add(command, files.items[i]);
  free(files.items);
  return is_ours;
}

/* To be freed. NULL if unknown. */
static char *own_path(const char *called_as) {
  char *path = realpath("/proc/self/exe", NULL);
  if (path || strchr(called_as, '/')) return path ? path : realpath(called_as, NULL);
  for (const char *at = getenv("PATH"); at && *at && !path; at += strcspn(at, ":"), at += !!*at) {
    Text candidate = {0};
    text_add_format(&candidate, "%.*s/%s", (int)strcspn(at, ":"), at, called_as);
    if (access(candidate.bytes, X_OK) == 0) path = realpath(candidate.bytes, NULL);
    text_free(&candidate);
  }
  return path;
}

void print_dot_path(const char *called_as) {
  char *program = own_path(called_as);
  if (!program) fail("cannot find the folder that sugi lies in");
  Text link = {0};
  text_add_format(&link, "%.*s/../libexec/sugi", (int)(strrchr(program, '/') - program), program);
  char *folder = realpath(link.bytes, NULL);
  text_add(&link, "/dot");
  if (!folder || access(link.bytes, X_OK) != 0)
    fail("there is no %s; make install puts it there", link.bytes);
  FILE *out = output_open(NULL);
  fprintf(out, "%s\n", folder);
  output_close(out);
  free(folder);
  free(program);
  text_free(&link);
}
