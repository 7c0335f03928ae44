/* Where to break one line of text (after Knuth and Plass 1981).
 *
 * Needs:  its characters, as code points, and a width in columns. A CJK character takes two.
 * Gives:  the fewest lines within the width, as even as they can be. They break at spaces. A word
 *         that is too long also breaks after / . :: _ and -, and between CJK characters, and
 *         sticks out where it has none of those.
 * Costs:  the characters times the width.
 */
#ifndef SUGI_WRAP_LINE_BREAKS_H
#define SUGI_WRAP_LINE_BREAKS_H

#include <stdbool.h>

enum { NO_BREAK_SPACE = 0xA0 };

int text_columns(const int *codes, int count);

/* Marks each character, never a space, that starts a new line. The spaces before it take no room. */
void break_lines(const int *codes, int count, int width, bool *starts_line);

#endif
