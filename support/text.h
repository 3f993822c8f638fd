/* A growing string, which can drain into a sink so that long output needs little memory. */
#ifndef SUPPORT_TEXT_H
#define SUPPORT_TEXT_H

#include <stdarg.h>

#include "support/arena.h"

#define PRINTF_LIKE(format_at, first_at) __attribute__((format(printf, format_at, first_at)))

/* Gives 0, or an errno value. */
typedef int (*TextSink)(void *context, const char *bytes, size_t length);

typedef struct {
    Arena *arena;
    char *bytes;
    size_t length;
    size_t capacity;
    TextSink sink;
    void *sink_context;
    int sink_error;
} Text;

Text text_new(Arena *arena);
void text_bytes(Text *text, const char *bytes, size_t length);
void text_put(Text *text, const char *string);
void text_repeat(Text *text, char character, int count);
void text_add(Text *text, const char *format, ...) PRINTF_LIKE(2, 3);
void text_add_list(Text *text, const char *format, va_list arguments) PRINTF_LIKE(2, 0);
/* Adds an item of a list, after ", " unless it is the first. */
void text_item(Text *text, const char *format, ...) PRINTF_LIKE(2, 3);
/* Adds a string with each control character as a space, so that it stays on its line. */
void text_one_line(Text *text, const char *string);
void text_clear(Text *text);
void text_flush(Text *text);
const char *text_string(const Text *text);

const char *format(Arena *arena, const char *pattern, ...) PRINTF_LIKE(2, 3);
const char *format_list(Arena *arena, const char *pattern, va_list arguments) PRINTF_LIKE(2, 0);

#endif
