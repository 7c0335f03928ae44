/* Numbers texts from 0, in the order in which they are first entered. A text is entered within a
 * scope, which is any number. {0} is empty. Each call takes logarithmic time. */
#ifndef SUGI_BASE_DICTIONARY_H
#define SUGI_BASE_DICTIONARY_H

#include "base/memory.h"

typedef struct {
  void *tree;
  int count;
  Arena arena;
} Dictionary;

/* Copies a text that is new. */
int dictionary_enter(Dictionary *dictionary, int scope, const char *text);
/* -1 if it was never entered. */
int dictionary_find(const Dictionary *dictionary, int scope, const char *text);
/* Enters `text`, or if that is taken, the first of "text_2", "text_3" ... that is not. The result
 * lives as long as the dictionary. The scope is 0. */
const char *dictionary_enter_fresh(Dictionary *dictionary, const char *text);
void dictionary_free(Dictionary *dictionary);

#endif
