/* Our hex format, and bytes as people paste them: lists, assembler style and C arrays. */
#include <stdlib.h>
#include <string.h>

#include "input/capture/reader.h"
#include "input/quantity.h"
#include "support/numbers.h"
#include "support/strings.h"

enum { MAX_WORD_BYTES = 63 };

typedef struct {
    const CaptureInput *input;
    Place place;
    const char *line;
    bool in_comment;
    Place opened; /* of the comment or the outermost array that is still open */
    int depth;    /* inside an array, a bare number is decimal, as in C */
    const char *first_on_line;
    bool only_bits_on_line;
    bool prefixed_on_line;
    const char *bare_on_line;
    bool plainly_hex; /* some bare byte could not be decimal */
    bool any_bare;
    int arrays;
    int conditions; /* open #if blocks */
    int guards;     /* 1 if the outermost of them is an include guard */
    bool finished;
} Reader;

/* A hex file's comments have a blank after the #, so only a C directive matches. */
static void follow_directive(Reader *reader, const char *line) {
    line += strspn(line, " \t");
    if (*line++ != '#' || reader->in_comment)
        return;
    line += reader->depth ? strspn(line, " \t") : 0;
    size_t length = strspn(line, "abcdefghijklmnopqrstuvwxyz");
    bool is_guard = length == 6 && starts_with(line, "ifndef");
    if (is_guard || (length == 2 && starts_with(line, "if")) ||
        (length == 5 && starts_with(line, "ifdef"))) {
        reader->guards += is_guard && reader->conditions == 0 && reader->depth == 0;
        reader->conditions++;
    } else if (length == 5 && starts_with(line, "endif") && reader->conditions) {
        reader->guards = min_int(reader->guards, --reader->conditions);
    } else if (length == 4 && starts_with(line, "el") && reader->conditions == 1) {
        reader->guards = 0;
    }
}

static void blank_comments(Reader *reader, char *line) {
    for (char *at = line; *at; at++) {
        if (reader->in_comment) {
            reader->in_comment = !(at[0] == '*' && at[1] == '/');
            if (!reader->in_comment)
                *at++ = ' ';
            *at = ' ';
        } else if (at[0] == '/' && at[1] == '*') {
            reader->in_comment = true;
            reader->opened = reader->place;
            *at++ = ' ';
            *at = ' ';
        } else if (*at == '#' || (at[0] == '/' && at[1] == '/')) {
            *at = '\0';
            return;
        }
    }
}

static bool refuse(const Reader *reader, const char *at, size_t length, const char *why) {
    Errors *errors = reader->input->errors;
    Place place = reader->place;
    place.column = 1 + count_characters(reader->line, (size_t)(at - reader->line));
    return error_at(errors, place, "\"%s\" %s",
                    excerpt(errors->arena, arena_copy(errors->arena, at, length)), why);
}

/* 16 or more for what is no digit. */
static int digit_value(char digit) {
    return is_digit(digit) ? digit - '0' : is_letter(digit) ? (digit | ('a' - 'A')) - 'a' + 10 : 16;
}

static bool is_in_base(const char *at, size_t length, int base) {
    while (length > 0 && digit_value(at[length - 1]) < base)
        length--;
    return length == 0;
}

static void send_hex_pairs(const Reader *reader, const char *at, size_t length) {
    for (size_t i = 0; i < length; i += 2) {
        int byte =
            length == 1 ? digit_value(*at) : 16 * digit_value(at[i]) + digit_value(at[i + 1]);
        capture_byte(reader->input->capture, byte, reader->place.line);
    }
}

static bool take_bare_hex(Reader *reader, const char *at, size_t length) {
    if (length > 2 && starts_with(at, "0b") && is_in_base(at + 2, length - 2, 2))
        return refuse(reader, at, length,
                      "could be hex or binary. Write all eight bits, or blanks between bytes");
    if (length >= 4 && reader->only_bits_on_line)
        return refuse(
            reader, at, length,
            "could be hex or binary. Write 0b before eight bits, or blanks between bytes");
    if (at == reader->first_on_line && at[length] == ':' && blank_length(at + length + 1))
        return refuse(reader, at, length, "could be a byte or an offset. Remove it, or its colon");
    bool could_be_decimal = is_in_base(at, length, 10) && (*at != '0' || length == 1);
    if (could_be_decimal && length > 1)
        reader->bare_on_line = at;
    reader->any_bare = true;
    reader->plainly_hex |= !could_be_decimal;
    send_hex_pairs(reader, at, length);
    return true;
}

static bool take_number(Reader *reader, const char *at, size_t length) {
    if (reader->conditions > reader->guards) {
        reader->finished = true;
        return refuse(reader, at, length,
                      "stands under an #if, which cannot be judged here. Keep only the branch that "
                      "is compiled");
    }
    if (reader->depth == 0 && is_in_base(at, length, 16) && (length <= 2 || length % 2 == 0) &&
        !(length == 10 && starts_with(at, "0b")))
        return take_bare_hex(reader, at, length);
    char word[MAX_WORD_BYTES + 3] = "0x";
    size_t skipped = *at == '$' ? 1 : starts_with(at, "\\x") ? 2 : 0;
    long value = -1;
    if (length <= MAX_WORD_BYTES) {
        size_t kept =
            length - skipped - (length > 1 && (at[length - 1] == 'u' || at[length - 1] == 'U'));
        char *digits = skipped ? word + 2 : word;
        memcpy(digits, at + skipped, kept);
        digits[kept] = '\0';
        char *end = NULL;
        if (prefixed_integer(word, &value))
            reader->prefixed_on_line = true;
        else if (reader->depth > 0 && is_digit(*word))
            value = strtol(word, &end, 0);
        if (end && *end)
            value = -1;
    }
    if (value < 0 && is_letter(*at) && strchr(at, '(')) {
        reader->finished = true;
        return refuse(reader, at, length,
                      "is code, which decode cannot run. Paste the bytes alone, or have your "
                      "bus function print each transfer in hex, and each wait as \"delay MS\"");
    }
    if (value < 0 || value > 0xFF)

        return refuse(reader, at, length,
                      reader->depth
                          ? "is not a byte. Allowed in an array: C numbers from 0 to 0xFF, "
                            "but no names or expressions"
                          : "is not a byte. Allowed: hex such as 3A, 0x3A or 3Ah, "
                            "\"delay MS\", or a C array");
    capture_byte(reader->input->capture, value, reader->place.line);
    return true;
}

/* Reads the name at `*at` if it is a wait, or a marker of the table that "init --format c" writes.
 */
static bool take_name(Reader *reader, char **at, size_t length, bool *known) {
    char name[MAX_WORD_BYTES + 1] = "";
    if (length <= MAX_WORD_BYTES)
        memcpy(name, *at, length);
    bool sleeps = same_word(name, "sleep");
    /* Not every name that ends in "delay" counts milliseconds: udelay and vTaskDelay do not. */
    bool waits = sleeps || same_word(name, "delay") || same_word(name, "wait") ||
                 same_word(name, "mdelay") || same_word(name, "HAL_Delay") ||
                 ends_with(name, "_wait") || ends_with(name, "delay_ms");
    *known = waits || ends_with(name, "_SEND") || ends_with(name, "_END");
    if (!*known)
        return true;
    reader->finished = ends_with(name, "_END");
    capture_send(reader->input->capture, EVENT_END, reader->place.line);
    char *argument = *at + length + strspn(*at + length, " \t(");
    char *end = argument + strcspn(argument, ");");
    *at = *end ? end + 1 : end;
    *end = '\0';
    return !waits || capture_delay(reader->input, argument, sleeps ? "s" : "ms");
}

static size_t word_length(const char *at) {
    size_t length = 1;
    while (at[length] && !blank_length(at + length) &&
           (is_digit(at[length]) || is_letter(at[length]) || !strchr(",;:{}[]()\\\"", at[length])))
        length++;
    return length;
}

static void take_bracket(Reader *reader, char bracket) {
    if (bracket == '{' || bracket == '[') {
        if (reader->depth++ == 0)
            reader->opened = reader->place;
    } else if (reader->depth > 0) {
        reader->depth--;
    }
    capture_send(reader->input->capture, EVENT_END, reader->place.line);
}

/* Outside an array, what stands before an = is a declaration. */
static char *skip_declaration(Reader *reader, char *at) {
    char *equals = reader->depth == 0 ? at + strcspn(at, "=;{") : NULL;
    if (!equals || *equals != '=')
        return at;
    reader->arrays = min_int(reader->arrays + 1, 2);
    return equals + 1;
}

static void take_line(Reader *reader, char *at) {
    bool continues = false;
    bool has_code = false;
    reader->first_on_line = at + strspn(at, " \t");
    reader->only_bits_on_line = strchr(at, '1') && !at[strspn(at, "01 \t,")];
    reader->prefixed_on_line = false;
    reader->bare_on_line = NULL;
    for (at = skip_declaration(reader, at); *at && !reader->finished;) {
        if (blank_length(at)) {
            at += blank_length(at);
            continue;
        }
        continues = *at == ',';
        if (*at == ';') {
            if (!has_code)
                break; /* an assembler's comment */
            at = skip_declaration(reader, at + 1);
        } else if (strchr("{}[]", *at)) {
            has_code = true;
            take_bracket(reader, *at++);
        } else if (strchr(",:", *at)) {
            at++;
        } else {
            size_t length = word_length(at);
            bool is_name = false;
            if ((is_letter(*at) && !take_name(reader, &at, length, &is_name)) ||
                (!is_name && !take_number(reader, at, length)))
                return;
            at += is_name ? 0 : length;
        }
    }
    if (reader->prefixed_on_line && reader->bare_on_line)
        refuse(reader, reader->bare_on_line, word_length(reader->bare_on_line),
               "could be hex or decimal, beside bytes that are marked as hex. Mark it too");
    capture_send(reader->input->capture, reader->depth || continues ? EVENT_LINE_END : EVENT_END,
                 reader->place.line);
}

void capture_read_pasted(const CaptureInput *input) {
    Reader reader = {.input = input};
    input->capture->format = "hex text";
    for (char *line = capture_line(input); line && !reader.finished; line = capture_line(input)) {
        reader.place = reader_place(input->text);
        reader.line = line;
        follow_directive(&reader, line);
        blank_comments(&reader, line);
        if (line[strspn(line, " \t")])
            take_line(&reader, line);
    }
    if (reader.any_bare && !reader.plainly_hex)
        input->capture->assumed_base = "the numbers are hex; put decimal ones in { }";
    if (reader.arrays > 1)
        input->capture->assumed_order = "every array in the input is sent to the chip, in order";
    if (reader.in_comment && !reader.finished)
        error_at(input->errors, reader.opened, "this comment is never closed with */");
}
