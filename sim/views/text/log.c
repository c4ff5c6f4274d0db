/* --log: one line for each transfer. */
#include "util/memory.h"
#include "views/view.h"

#include <inttypes.h>
#include <stdlib.h>

typedef struct {
    observer observer;
    FILE *out;
} transfer_log;

static void print_transfer(FILE *out, const bench_pulse *pulse, unsigned chip) {
    static const char *const operations[] = {
        [HD44780_WRITE_INSTRUCTION] = "write instruction",
        [HD44780_READ_STATUS] = "read status",
        [HD44780_WRITE_DATA] = "write data",
        [HD44780_READ_DATA] = "read data",
    };
    static const char *const enables[] = {"E1  ", "E2  "};
    int64_t time_ns = pulse->time_ns;
    hd44780_event event = pulse->events[chip];
    char words[80], time[32];
    uint64_t size_ns = time_ns < 0 ? -(uint64_t)time_ns : (uint64_t)time_ns;
    snprintf(time, sizeof time, "%s%" PRIu64 ".%06" PRIu64, time_ns < 0 ? "-" : "",
             size_ns / 1000000, size_ns % 1000000);
    fprintf(out, "%14s ms  %s%-17s  0x%02x  %s%s\n", time,
            pulse->chips > 1 ? enables[chip != 0] : "", operations[event.operation], event.byte,
            hd44780_describe_event(words, sizeof words, event),
            event.outcome == HD44780_ACCEPTED ? "" : "  (refused: busy)");
}

static void log_pulse(observer *o, const bench_pulse *pulse) {
    for (unsigned chip = 0; chip < pulse->chips; chip++)
        if (hd44780_is_transfer(pulse->events[chip]))
            print_transfer(((transfer_log *)o)->out, pulse, chip);
}

static void close_log(observer *o, run_result *result) {
    (void)result;
    free(o);
}

static observer *open_log(bench *b, const void *settings, run_result *result) {
    const view_request *request = settings;
    (void)b, (void)result;
    transfer_log *log = must_allocate(sizeof *log);
    log->observer = (observer){.pulse_ended = log_pulse, .close = close_log};
    log->out = view_stream(request->style);
    return &log->observer;
}

const view log_view = {.open = open_log};
