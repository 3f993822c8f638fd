/* The annotations that sigrok-cli prints for its i2c and spi decoders. */
#include <stdlib.h>
#include <string.h>

#include "input/capture/reader.h"
#include "support/strings.h"
#include "tables/family.h"

typedef struct {
    const CaptureInput *input;
    long line;
    double start_ms; /* of this annotation; below 0 if not known */
    double end_ms;
    bool after_address;
    bool addressed;
    long transfers;
    long lone_bytes;
    bool unfiltered; /* single bits are printed, so MISO may be as well */
} Reader;

static void send_time(const Reader *reader, double ms) {
    if (ms >= 0)
        capture_time(reader->input->capture, EVENT_TIME, ms, reader->line);
}

static bool is_hex_byte(const char *at) {
    return strspn(at, "0123456789abcdefABCDEF") == 2 && (at[2] == ' ' || at[2] == '\0');
}

static void take_i2c(Reader *reader, const char *text) {
    Capture *capture = reader->input->capture;
    bool is_address = starts_with(text, "Address ");
    if (starts_with(text, "Start") || starts_with(text, "Stop"))
        capture_send(capture, EVENT_END, reader->line);
    if (starts_with(text, "NACK") && reader->after_address)
        capture_send(capture, EVENT_NO_ACK, reader->line);
    if (!is_address && !starts_with(text, "Data "))
        return;
    const char *colon = strstr(text, ": ");
    if (!colon || !is_hex_byte(colon + 2)) {
        error_at(reader->input->errors, reader_place(reader->input->text),
                 "this line has no hex byte");
        return;
    }
    long value = strtol(colon + 2, NULL, 16);
    reader->after_address = is_address;
    reader->addressed |= is_address;
    if (is_address) {
        capture_send(capture, EVENT_END, reader->line);
        value = value > 0x7F ? value : value * 2 + starts_with(text, "Address read");
    }
    /* Data before the first address is the tail of a transfer whose start was not captured. */
    if (reader->addressed) {
        send_time(reader, reader->start_ms);
        capture_byte(capture, value, reader->line);
    }
}

static void take_spi(Reader *reader, const char *text) {
    size_t length = strlen(text);
    reader->unfiltered |= length == 1;
    if (!is_hex_byte(text))
        return;
    if (length == 2) {
        reader->lone_bytes++;
        return;
    }
    bool idle = strspn(text, "0 ") == length || strspn(text, "Ff ") == length;
    if (idle && reader->unfiltered)
        return;
    reader->transfers++;
    send_time(reader, reader->start_ms);
    for (const char *at = text; *at; at += 2 + strspn(at + 2, " ")) {
        if (!is_hex_byte(at)) {
            error_at(reader->input->errors, reader_place(reader->input->text),
                     "this transfer is not a row of hex bytes. Decode with a word size of 8");
            return;
        }
        capture_byte(reader->input->capture, strtol(at, NULL, 16), reader->line);
    }
    send_time(reader, reader->end_ms);
    capture_send(reader->input->capture, EVENT_END, reader->line);
}

/* --protocol-decoder-samplenum puts "first-last " before each annotation. */
static char *take_sample_numbers(Reader *reader, char *line) {
    reader->start_ms = reader->end_ms = -1;
    if (!is_digit(*line))
        return line;
    long first = strtol(line, &line, 10);
    long last = *line == '-' ? strtol(line + 1, &line, 10) : first;
    if (reader->input->sample_rate_hz > 0) {
        reader->start_ms = 1000.0 * (double)first / reader->input->sample_rate_hz;
        reader->end_ms = 1000.0 * (double)last / reader->input->sample_rate_hz;
    }
    return line + strspn(line, " ");
}

void capture_read_sigrok(const CaptureInput *input) {
    Capture *capture = input->capture;
    Reader reader = {.input = input};
    capture->format = "sigrok-cli output";
    capture->has_address = true;
    for (char *line = capture_line(input); line; line = capture_line(input)) {
        reader.line = reader_place(input->text).line;
        line = take_sample_numbers(&reader, line + strspn(line, " \t"));
        const char *colon = strstr(line, ": ");
        int bus = starts_with(line, "i2c") ? BUS_I2C : BUS_SPI;
        if (!colon || (bus == BUS_SPI && !starts_with(line, "spi")))
            continue;
        if (capture->bus >= 0 && capture->bus != bus) {
            error_at(input->errors, reader_place(input->text),
                     "the capture mixes I²C and SPI. Decode one");
            return;
        }
        capture->bus = bus;
        (bus == BUS_I2C ? take_i2c : take_spi)(&reader, colon + 2);
    }
    Place file = {reader_place(input->text).file, 0, 0};
    if (reader.lone_bytes && !reader.transfers)
        error_at(
            input->errors, file,
            "has SPI bytes but not where the transfers end. Give sigrok-cli the chip-enable line "
            "(cs=) and -A spi=mosi-transfer");
    if (capture->bus == BUS_I2C && !reader.addressed)
        error_at(input->errors, file, "has no I²C address. Run sigrok-cli with -A i2c=addr-data");
}
