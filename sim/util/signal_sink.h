/* How a simulator offers its signals to whoever records them. A signal is a variable that its
 * owner keeps up to date. */
#ifndef SIM_UTIL_SIGNAL_SINK_H
#define SIM_UTIL_SIGNAL_SINK_H

#include <stdbool.h>
#include <stdint.h>

typedef enum {
    WAVE_BITS, /* the smallest of uint8_t, uint16_t, uint32_t and uint64_t that holds `width` */
    WAVE_TEXT  /* a terminated array of char */
} wave_kind;

typedef struct {
    const char *scope; /* "host", "rtl.u_scan"; copied, like the name */
    const char *name;
    wave_kind kind;
    unsigned width; /* of text: the characters that are kept, or 0 for 40 */
    const void *value;
    const void *driven; /* NULL, or a mask of the same type: bits that are 0 in it show as z */
    const char *group;  /* where the GTKWave view shows it, or NULL to leave it out of the view */
    bool fast; /* toggles all the time: without --trace-all it stops once its share is spent */
} wave_signal;

typedef struct signal_sink signal_sink;
struct signal_sink {
    /* Before time first passes only. */
    void (*add)(signal_sink *sink, wave_signal signal);
    /* Records those that changed. */
    void (*sample)(signal_sink *sink, int64_t time_ns);
    bool every_signal;      /* internal ones are wanted too, at every clock */
    int64_t from_ns, to_ns; /* nothing outside these times is kept */
};

#endif
