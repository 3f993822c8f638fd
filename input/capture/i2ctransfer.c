/* Shell lines that call i2ctransfer, with sleep between them. */
#include <stdlib.h>
#include <string.h>

#include "input/capture/reader.h"
#include "support/strings.h"
#include "tables/family.h"

enum { MAX_MESSAGE_BYTES = 8192 }; /* as in i2ctransfer itself */

typedef struct {
    const CaptureInput *input;
    long address;
    long bytes_due;
    bool in_messages; /* past the options and the bus */
} Call;

static bool refuse(const Call *call, const char *word, const char *why) {
    Errors *errors = call->input->errors;
    return error_at(errors, reader_place(call->input->text), "\"%s\" %s",
                    excerpt(errors->arena, word), why);
}

static bool is_message(const char *word) {
    return (*word == 'w' || *word == 'r') && is_digit(word[1]);
}

static bool take_message(Call *call, const char *word) {
    Capture *capture = call->input->capture;
    long line = reader_place(call->input->text).line;
    char *end = NULL;
    long length = is_message(word) ? strtol(word + 1, &end, 0) : -1;
    if (end && *end == '@')
        call->address = is_digit(end[1]) ? strtol(end + 1, &end, 0) : -1;
    if (!end || *end || length > MAX_MESSAGE_BYTES || call->address < 0 || call->address > 0x7F)
        return refuse(
            call, word,
            "is not a message such as w2@0x38. Are there more bytes than the length says?");
    capture_send(capture, EVENT_END, line);
    capture_byte(capture, call->address * 2 + (*word == 'r'), line);
    call->bytes_due = *word == 'w' ? length : 0;
    return true;
}

/* A suffix fills the rest of the message: = repeats, + counts up and - counts down. */
static bool take_data(Call *call, const char *word) {
    char *end = NULL;
    long value = is_digit(*word) ? strtol(word, &end, 0) : -1;
    if (!end || value > 0xFF || (*end && (end[1] || !strchr("=+-", *end))))
        return refuse(call, word, "is not a byte. Are there fewer bytes than the length says?");
    do {
        capture_byte(call->input->capture, value & 0xFF, reader_place(call->input->text).line);
        value += (*end == '+') - (*end == '-');
    } while (--call->bytes_due > 0 && *end);
    return true;
}

static void take_call(const CaptureInput *input, char *arguments) {
    Call call = {input, -1, 0, false};
    char *rest = NULL;
    for (char *word = strtok_r(arguments, " \t", &rest); word;
         word = strtok_r(NULL, " \t", &rest)) {
        call.in_messages |= is_message(word);
        if (call.in_messages &&
            !(call.bytes_due ? take_data(&call, word) : take_message(&call, word)))
            return;
    }
    if (call.bytes_due || !call.in_messages)
        refuse(&call, "i2ctransfer", "lacks its message, or has fewer bytes than the length says");
    capture_send(input->capture, EVENT_END, reader_place(input->text).line);
}

static void take_command(const CaptureInput *input, char *command) {
    static const char *const harmless[] = {"", "set", "echo", "exit", "true", NULL};
    command += strspn(command, " \t$");
    command += starts_with(command, "sudo ") ? strlen("sudo ") : 0;
    command[strcspn(command, ">")] = '\0';
    size_t length = strcspn(command, " \t");
    char *arguments = command + length + (command[length] != '\0');
    command[length] = '\0';
    if (ends_with(command, "i2ctransfer"))
        take_call(input, arguments);
    else if (same_word(command, "sleep") || same_word(command, "usleep"))
        capture_delay(input, arguments, *command == 'u' ? "µs" : "s");
    else if (word_index(harmless, command) < 0 && !strchr(command, '='))
        error_at(
            input->errors, reader_place(input->text),
            "the command \"%s\" cannot be followed. Allowed: i2ctransfer and sleep, without loops",
            excerpt(input->errors->arena, command));
}

void capture_read_i2ctransfer(const CaptureInput *input) {
    input->capture->format = "i2ctransfer lines";
    input->capture->bus = BUS_I2C;
    input->capture->has_address = true;
    Text joined = text_new(input->errors->arena);
    for (char *line = capture_line(input); line; line = capture_line(input)) {
        size_t length = strcspn(line, "#");
        bool continues = length > 0 && line[length - 1] == '\\' && joined.length < MAX_LINE_BYTES;
        text_bytes(&joined, line, length - continues);
        text_put(&joined, " ");
        if (continues)
            continue;
        char *rest = NULL;
        for (char *command = strtok_r(joined.bytes, ";&|", &rest); command;
             command = strtok_r(NULL, ";&|", &rest))
            take_command(input, command);
        text_clear(&joined);
    }
    if (joined.length)
        error_at(input->errors, reader_place(input->text), "the last line ends with a backslash");
}
