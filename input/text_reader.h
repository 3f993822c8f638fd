/* The one place where bytes become lines of UTF-8, whatever their encoding and line ends. */
#ifndef INPUT_TEXT_READER_H
#define INPUT_TEXT_READER_H

#include "support/errors.h"

enum { MIB = 1 << 20, MAX_LINE_BYTES = 4 * MIB };

/* Bytes in memory or, if `bytes` is NULL, the file `name`; "-" is standard input. */
typedef struct {
    const char *name;
    const char *bytes;
    size_t length;
} Source;

typedef struct TextReader TextReader;

/* NULL, with an error, if it cannot be read. `max_bytes` of 0 sets no limit. */
TextReader *reader_open(Arena *arena, Errors *errors, Source source, size_t max_bytes);

/* The start of the text, for telling formats apart. Call it before the first line. */
const char *reader_preview(TextReader *reader);
/* The next line without its end, valid until the next call. NULL at the end or on an error. */
char *reader_line(TextReader *reader);
/* All that is left, with \n after each line. NULL on an error. */
char *reader_rest(TextReader *reader);
bool reader_failed(const TextReader *reader);
/* The line last given. */
Place reader_place(const TextReader *reader);

/* Loads a source's bytes as they are. */
bool source_load(Arena *arena, Errors *errors, Source *source, size_t max_bytes);
/* The name to use in messages. */
const char *source_label(Source source);

#endif
