#include "dot/html/images.h"

#include "base/numbers.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

static bool read_regular_file(const char *path, Text *content) {
  struct stat status;
  FILE *file = stat(path, &status) == 0 && S_ISREG(status.st_mode) ? fopen(path, "rb") : NULL;
  if (!file) return false;
  char block[BUFSIZ];
  text_clear(content);
  for (size_t length; (length = fread(block, 1, sizeof block, file));)
    text_add_bytes(content, block, length);
  bool is_whole = !ferror(file);
  fclose(file);
  return is_whole;
}

/* Within the folders only the name's last part counts. */
static bool read_image(const char *name, const char *folders, Text *content) {
  const char *last_part = strrchr(name, '/') ? strrchr(name, '/') + 1 : name;
  bool found = false;
  Text path = {0};
  for (size_t length; !found && *(folders += strspn(folders, ":")); folders += length) {
    length = strcspn(folders, ":");
    text_clear(&path);
    text_add_format(&path, "%.*s/%s", (int)length, folders, last_part);
    found = read_regular_file(path.bytes, content);
  }
  text_free(&path);
  return found || read_regular_file(name, content);
}

/* By the first bytes, or NULL. */
static const char *image_type(const Text *content) {
  static const char *const types[][2] = {
      {"\x89PNG", "png"}, {"\xff\xd8\xff", "jpeg"}, {"GIF8", "gif"}, {"RIFF", "webp"}};
  const char *start = text_string(content);
  for (int i = 0; i < COUNT_OF(types); i++)
    if (strncmp(start, types[i][0], strlen(types[i][0])) == 0) return types[i][1];
  return *start == '<' && strstr(start, "<svg") ? "svg+xml" : NULL;
}

static void add_base64(Text *out, const Text *content) {
  static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  for (size_t at = 0; at < content->length; at += 3) {
    size_t left = content->length - at, bits = 0;
    for (size_t i = 0; i < 3; i++)
      bits = bits << 8 | (i < left ? (unsigned char)content->bytes[at + i] : 0);
    for (size_t i = 0; i < 4; i++)
      text_add_char(out, i <= left ? digits[bits >> (18 - 6 * i) & 63] : '=');
  }
}

bool add_image_as_address(Text *out, const char *name, const char *folders) {
  Text content = {0};
  const char *type = read_image(name, folders, &content) ? image_type(&content) : NULL;
  if (type) {
    text_add_format(out, "data:image/%s;base64,", type);
    add_base64(out, &content);
  }
  text_free(&content);
  return type != NULL;
}
