/* Bus traffic, as the capture readers hand it to the decoder, one event at a time. */
#ifndef MODEL_CAPTURE_H
#define MODEL_CAPTURE_H

#include <stdbool.h>
#include <stdint.h>

typedef enum {
    EVENT_BYTE,
    EVENT_END,      /* of a transfer */
    EVENT_LINE_END, /* inside an array: it may or may not end a transfer */
    EVENT_DELAY,    /* `ms` pass */
    EVENT_TIME,     /* the capture's clock reads `ms` */
    EVENT_NO_ACK    /* nothing acknowledged the address just sent */
} EventKind;

typedef struct {
    EventKind kind;
    uint8_t byte;
    long line;
    double ms;
} Event;

typedef struct Capture {
    /* The reader sets these before its first event. */
    const char *format;
    int bus;          /* a Bus, or UNSET if the format does not tell */
    bool has_address; /* for certain; false means that it may have none */

    /* What the reader had to take for granted; NULL where it did not. */
    const char *assumed_base;
    const char *assumed_order;

    void (*receive)(void *receiver, Event event);
    void *receiver;
} Capture;

static inline void capture_send(Capture *capture, EventKind kind, long line) {
    capture->receive(capture->receiver, (Event){.kind = kind, .line = line});
}

static inline void capture_byte(Capture *capture, long byte, long line) {
    capture->receive(capture->receiver, (Event){EVENT_BYTE, (uint8_t)byte, line, 0});
}

static inline void capture_time(Capture *capture, EventKind kind, double ms, long line) {
    capture->receive(capture->receiver, (Event){kind, 0, line, ms});
}

#endif
