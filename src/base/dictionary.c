#include "base/dictionary.h"

#include "base/text.h"

#include <search.h>
#include <string.h>

typedef struct {
  int scope;
  const char *text;
  int number, repeats;
} DictionaryEntry;

static int by_scope_and_text(const void *a, const void *b) {
  const DictionaryEntry *left = a, *right = b;
  if (left->scope != right->scope) return left->scope < right->scope ? -1 : 1;
  return strcmp(left->text, right->text);
}

static DictionaryEntry *look_up(const Dictionary *dictionary, int scope, const char *text) {
  DictionaryEntry **found =
      tfind(&(DictionaryEntry){scope, .text = text}, &dictionary->tree, by_scope_and_text);
  return found ? *found : NULL;
}

static DictionaryEntry *add_entry(Dictionary *dictionary, int scope, const char *text) {
  DictionaryEntry *entry = ARENA_NEW(&dictionary->arena, DictionaryEntry, 1);
  *entry = (DictionaryEntry){scope, arena_text(&dictionary->arena, text), dictionary->count++, 1};
  if (!tsearch(entry, &dictionary->tree, by_scope_and_text)) fail("out of memory");
  return entry;
}

int dictionary_find(const Dictionary *dictionary, int scope, const char *text) {
  const DictionaryEntry *entry = look_up(dictionary, scope, text);
  return entry ? entry->number : -1;
}

int dictionary_enter(Dictionary *dictionary, int scope, const char *text) {
  const DictionaryEntry *entry = look_up(dictionary, scope, text);
  return (entry ? entry : add_entry(dictionary, scope, text))->number;
}

const char *dictionary_enter_fresh(Dictionary *dictionary, const char *text) {
  DictionaryEntry *taken = look_up(dictionary, 0, text);
  if (!taken) return add_entry(dictionary, 0, text)->text;
  Text numbered = {0};
  do {
    text_clear(&numbered);
    text_add_format(&numbered, "%s_%d", text, ++taken->repeats);
  } while (look_up(dictionary, 0, numbered.bytes));
  const char *fresh = add_entry(dictionary, 0, numbered.bytes)->text;
  text_free(&numbered);
  return fresh;
}

void dictionary_free(Dictionary *dictionary) {
  while (dictionary->tree)
    tdelete(*(DictionaryEntry **)dictionary->tree, &dictionary->tree, by_scope_and_text);
  arena_free(&dictionary->arena);
  dictionary->count = 0;
}
