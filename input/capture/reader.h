/* Firmware bytes in any of the forms that people have them in. Each reader streams. */
#ifndef INPUT_CAPTURE_READER_H
#define INPUT_CAPTURE_READER_H

#include "input/text_reader.h"
#include "model/capture.h"

typedef struct {
    Errors *errors;
    TextReader *text;
    Capture *capture;
    double sample_rate_hz; /* turns sigrok's sample numbers into time; 0 if not known */
} CaptureInput;

/* Tells the format by its content, and sends its events to `capture`. False after an error. */
bool capture_read(Errors *errors, Source source, double sample_rate_hz, Capture *capture);

void capture_read_pasted(const CaptureInput *input);
void capture_read_i2ctransfer(const CaptureInput *input);
void capture_read_sigrok(const CaptureInput *input);
void capture_read_saleae(const CaptureInput *input);

/* The next line, or NULL at the end or once enough errors have been reported. */
char *capture_line(const CaptureInput *input);

/* Sends the wait that a text such as "10", "10 ms" or "0.2s" gives; `unit` is that of a bare
 * number. */
bool capture_delay(const CaptureInput *input, const char *text, const char *unit);

#endif
