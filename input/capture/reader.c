#include "input/capture/reader.h"

#include <string.h>

#include "input/quantity.h"
#include "model/panel.h"
#include "support/strings.h"

typedef void (*Reader)(const CaptureInput *input);

enum { SNIFFED_LINES = 40 };

static bool is_sigrok_line(const char *line) {
    line += strspn(line, "0123456789- ");
    return (starts_with(line, "i2c") || starts_with(line, "spi")) &&
           line[3 + strspn(line + 3, "-0123456789")] == ':';
}

static Reader reader_for(Arena *arena, const char *preview) {
    bool in_comment = false;
    for (int lines = 0; *preview && lines < SNIFFED_LINES;) {
        size_t length = strcspn(preview, "\r\n");
        char *line = trimmed(arena, arena_copy(arena, preview, length));
        preview += length + strspn(preview + length, "\r\n");
        in_comment |= strstr(line, "/*") && *line != '#';
        if (in_comment) {
            in_comment = !strstr(line, "*/");
            continue;
        }
        line[strcspn(line, "#")] = '\0';
        if (!*line || starts_with(line, "//"))
            continue;
        lines++;
        if (is_sigrok_line(line))
            return capture_read_sigrok;
        if (contains_word(line, "start_time") || contains_word(line, "Packet ID"))
            return capture_read_saleae;
        if (contains_word(line, "i2ctransfer ") && !strstr(line, "//"))
            return capture_read_i2ctransfer;
    }
    return capture_read_pasted;
}

char *capture_line(const CaptureInput *input) {
    return input->errors->count < ERRORS_KEPT ? reader_line(input->text) : NULL;
}

bool capture_delay(const CaptureInput *input, const char *text, const char *unit) {
    Place place = reader_place(input->text);
    Quantity time;
    if (!quantity_read(text, &time) ||
        !unit_convert(*time.unit ? time.unit : unit, "ms", &time.value) || time.value < 0 ||
        time.value > 1e9)
        return error_at(input->errors, place,
                        "the wait is \"%s\". Allowed: a time in %s, such as 10",
                        excerpt(input->errors->arena, text), unit);
    capture_time(input->capture, EVENT_DELAY, time.value, place.line);
    return true;
}

bool capture_read(Errors *errors, Source source, double sample_rate_hz, Capture *capture) {
    int errors_before = errors->count;
    CaptureInput input = {errors, reader_open(errors->arena, errors, source, 0), capture,
                          sample_rate_hz};
    if (!input.text)
        return false;
    capture->bus = UNSET;
    reader_for(errors->arena, reader_preview(input.text))(&input);
    capture_send(capture, EVENT_END, reader_place(input.text).line);
    return errors->count == errors_before;
}
