#include "dot/reading/line_marks.h"

#include "base/message.h"

#include <ctype.h>
#include <string.h>

void line_marks_add(LineMarks *marks, int line, const char *text) {
  if (strncmp(text, "line", strlen("line")) == 0) text += strlen("line");
  text += strspn(text, " \t");
  char *end;
  long number = strtol(text, &end, 10);
  if (!isdigit((unsigned char)*text) || number > INT32_MAX / 2 || line > INT32_MAX / 2) return;
  end += strspn(end, " \t");
  if (*end && *end != '"') return; /* a comment that starts with a number */
  LineMark mark = {line + 1, (int)number,
                   marks->count ? marks->items[marks->count - 1].file : NULL};
  if (*end) {
    char *file = arena_text(&marks->names, end + 1);
    file[strcspn(file, "\"")] = '\0';
    mark.file = file;
  }
  RESERVE(LineMark, marks->items, marks->capacity, marks->count + 1);
  marks->items[marks->count++] = mark;
}

int line_marks_locate(const LineMarks *marks, int line) {
  int at = marks->count - 1;
  while (at >= 0 && marks->items[at].line > line) at--;
  if (at < 0 || line > INT32_MAX / 2) return line;
  if (marks->items[at].file) message_set_file(marks->items[at].file);
  return marks->items[at].number + (line - marks->items[at].line);
}

void line_marks_free(LineMarks *marks) {
  free(marks->items);
  arena_free(&marks->names);
}
