#include "wrap/line_breaks.h"

#include "base/memory.h"
#include "base/numbers.h"

#include <math.h>
#include <string.h>

/* Prices, in units of the square of a whole line's width. */
#define PRICE_OF_LINE 2.0
#define PRICE_AFTER_SLASH 0.05 /* the parts of a path or a scope belong together least */
#define PRICE_IN_WORD 0.2
#define PRICE_OF_OVERHANG 1000.0 /* for each column */
#define NO_BREAK (-1.0)

enum { FIRST_COMBINING = 0x300 };
enum { SHORTEST_PIECE = 2 }; /* of a word, on either side of a break */

typedef struct {
  int first, last;
} CodeRange;

static const CodeRange WIDE[] = {{0x1100, 0x115F}, {0x2E80, 0xA4CF},  {0xAC00, 0xD7A3},
                                 {0xF900, 0xFAFF}, {0xFE30, 0xFE4F},  {0xFF01, 0xFF60},
                                 {0xFFE0, 0xFFE6}, {0x20000, 0x3FFFD}};
/* Combining marks, joiners and variation selectors. */
static const CodeRange UNSPACED[] = {{0x300, 0x36F},   {0x1AB0, 0x1AFF},  {0x1DC0, 0x1DFF},
                                     {0x200B, 0x200F}, {0x20D0, 0x20FF},  {0x3099, 0x309A},
                                     {0xFE00, 0xFE0F}, {0xE0100, 0xE01EF}};
/* CJK punctuation that may not end a line, and that may not start one. */
static const int OPENING[] = {'(',    '[',    '{',    0x2018, 0x201C, 0x3008, 0x300A,
                              0x300C, 0x300E, 0x3010, 0x3014, 0xFF08, 0xFF3B, 0xFF5B};
static const int CLOSING[] = {')',    ']',    '}',    ',',    '.',    ':',    ';',    '!',
                              '?',    0x2019, 0x201D, 0x3001, 0x3002, 0x3005, 0x3009, 0x300B,
                              0x300D, 0x300F, 0x3011, 0x3015, 0x30FB, 0x30FC, 0xFF01, 0xFF09,
                              0xFF0C, 0xFF0E, 0xFF1A, 0xFF1B, 0xFF1F, 0xFF3D, 0xFF5D};

static bool in_ranges(int code, const CodeRange *ranges, int count) {
  for (int i = 0; i < count; i++)
    if (ranges[i].first <= code && code <= ranges[i].last) return true;
  return false;
}

static bool in_list(int code, const int *list, int count) {
  for (int i = 0; i < count; i++)
    if (list[i] == code) return true;
  return false;
}

static int columns_of(int code) {
  if (code < FIRST_COMBINING) return code >= ' ';
  if (in_ranges(code, UNSPACED, COUNT_OF(UNSPACED))) return 0;
  return in_ranges(code, WIDE, COUNT_OF(WIDE)) ? 2 : 1;
}

int text_columns(const int *codes, int count) {
  int columns = 0;
  for (int i = 0; i < count; i++) columns += columns_of(codes[i]);
  return columns;
}

static bool is_one_of(int code, const char *set) {
  return code > 0 && code < 0x80 && strchr(set, code);
}

static bool is_figure(int code) { return '0' <= code && code <= '9'; }

/* Of a break before word[at]. "3.14", "->" and "::" stay whole. */
static double price_in_word(const int *word, int length, int at) {
  int before = word[at - 1], after = word[at];
  if (columns_of(after) == 0) return NO_BREAK;
  if (columns_of(before) == 2 || columns_of(after) == 2) {
    if (in_list(before, OPENING, COUNT_OF(OPENING)) || in_list(after, CLOSING, COUNT_OF(CLOSING)))
      return NO_BREAK;
    return in_list(before, CLOSING, COUNT_OF(CLOSING)) ? 0 : PRICE_IN_WORD;
  }
  if (at <= SHORTEST_PIECE || length - at < SHORTEST_PIECE || is_one_of(after, "/.:_->,;)]}\"'"))
    return NO_BREAK;
  if (before == '/' || (before == ':' && word[at - 2] == ':')) return PRICE_AFTER_SLASH;
  bool in_number = before == '.' && is_figure(word[at - 2]) && is_figure(after);
  return is_one_of(before, "._-") && !in_number ? PRICE_IN_WORD : NO_BREAK;
}

/* By character, to be freed: the price of starting a line there. */
static double *break_prices(const int *codes, int count, int width) {
  double *price = NEW(double, count + 1);
  bool has_text = false;
  for (int first = 0, next; first < count; first = next + 1) {
    for (next = first; next < count && codes[next] != ' ';) next++;
    bool is_long = text_columns(codes + first, next - first) > width;
    price[first] = has_text ? 0 : NO_BREAK;
    for (int i = first + 1; i < next; i++)
      price[i] = is_long ? price_in_word(codes + first, next - first, i - first) : NO_BREAK;
    if (next < count) price[next] = NO_BREAK;
    has_text |= next > first;
  }
  return price;
}

static double price_of_line(int columns, int width) {
  double spare = 1 - (double)columns / width;
  return PRICE_OF_LINE + (spare < 0 ? PRICE_OF_OVERHANG * (columns - width) : spare * spare);
}

void break_lines(const int *codes, int count, int width, bool *starts_line) {
  double *price = break_prices(codes, count, width), *least = NEW(double, count + 1);
  int *column = NEW(int, count + 1), *previous = NEW(int, count + 1);
  IntList starts = {0};
  int_list_push(&starts, 0);
  for (int end = 1, inked = 0; end <= count; end++) {
    column[end] = column[end - 1] + columns_of(codes[end - 1]);
    if (codes[end - 1] != ' ') inked = column[end];
    if (price[end] == NO_BREAK) continue;
    least[end] = INFINITY;
    for (int k = starts.count - 1; k >= 0; k--) {
      int start = starts.items[k], columns = inked - column[start];
      if (columns > width && k < starts.count - 1) break;
      double cost = least[start] + price_of_line(columns, width) + price[end];
      if (cost >= least[end]) continue;
      least[end] = cost;
      previous[end] = start;
    }
    int_list_push(&starts, end);
  }
  for (int i = 0; i < count; i++) starts_line[i] = false;
  for (int start = previous[count]; start > 0; start = previous[start]) starts_line[start] = true;
  free(starts.items);
  free(price);
  free(least);
  free(column);
  free(previous);
}
