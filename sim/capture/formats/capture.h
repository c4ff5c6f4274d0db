/* A recording of signals, read as a stream. capture_open() tells the format by content and reads
 * the list of signals; capture_read() then reports the levels of the bits that the caller taps.
 * Errors and notes go into the journal. */
#ifndef SIM_CAPTURE_FORMATS_CAPTURE_H
#define SIM_CAPTURE_FORMATS_CAPTURE_H

#include "util/journal.h"
#include "util/text_reader.h"

enum { CAPTURE_MAX_TAPS = 64 };

typedef struct {
    uint64_t net;      /* equal for names that the file declares to be one wire */
    const char *scope; /* "tb.dut", or "" */
    char *name;        /* without its range */
    uint32_t width;
    int32_t left, right; /* as in name[left:right]; the right one is bit 0 */
    bool ranged;         /* the file gives that range, or a single index */
    bool analog;
} capture_signal;

typedef struct {
    const capture_signal *signal;
    uint32_t bit;
} capture_tap;

/* Tap number n is bit n of the levels. */
typedef struct {
    capture_tap tap[CAPTURE_MAX_TAPS]; /* `signal` is NULL in those not used, which read 0 */
    uint64_t unknown;                  /* the levels that x and z stand for */
} capture_taps;

typedef struct {
    /* The starting levels, then each change. Times never go back. False stops the reading. */
    bool (*step)(void *context, int64_t time_ns, uint64_t levels);
    /* Called often. `fraction` is the part of the file that has been read, or negative. */
    void (*progress)(void *context, double fraction);
    void *context;
} capture_listener;

typedef struct capture capture;
struct capture {
    const char *path;
    journal *journal;
    capture_signal *signals;
    size_t signal_count;
    int64_t sample_period_ns; /* 0 if it is not known */
    bool period_inferred;     /* from the times, since the file states none */
    int64_t end_ns;           /* the last time read */
    uint64_t line;            /* where the reader is; 0 in a binary file */

    /* The rest is the readers'. */
    int descriptor;
    uint64_t size; /* 0 for a pipe */
    text_reader *text;
    void *state;
    bool (*read)(capture *c);
    void (*release)(capture *c);
    size_t signal_capacity;
    const capture_taps *taps;
    capture_listener listener;
    uint64_t levels;
    bool started, binary;
};

/* A sample period that is not negative overrides the file's. NULL after an error. */
capture *capture_open(const char *path, int64_t sample_period_ns, journal *journal);
void capture_close(capture *c);

/* True if it reached the end of the recording. */
bool capture_read(capture *c, const capture_taps *taps, capture_listener listener);

/* Records bad input as "FILE:LINE: cause", and returns false. */
bool capture_fail(const capture *c, const char *format, ...) __attribute__((format(printf, 2, 3)));

#endif
