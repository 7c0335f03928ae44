/* The marks `# 12 "file"` that cpp leaves, so that a message can name the line that a person wrote. */
#ifndef SUGI_DOT_READING_LINE_MARKS_H
#define SUGI_DOT_READING_LINE_MARKS_H

#include "base/memory.h"

typedef struct {
  int line, number; /* that line of the stream has this number */
  const char *file; /* NULL if no mark has named one */
} LineMark;

/* {0} is none. */
typedef struct {
  LineMark *items;
  int count, capacity;
  Arena names;
} LineMarks;

/* `text` is what follows a # at the start of `line`. Anything but a mark is passed over. */
void line_marks_add(LineMarks *marks, int line, const char *text);
/* The number that a line of the stream has by the marks. Messages then speak of its file. */
int line_marks_locate(const LineMarks *marks, int line);
void line_marks_free(LineMarks *marks);

#endif
