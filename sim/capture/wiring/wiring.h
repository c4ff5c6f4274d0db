/* Which bits of a capture are the display's pins: by --map, else by name. */
#ifndef SIM_CAPTURE_WIRING_WIRING_H
#define SIM_CAPTURE_WIRING_WIRING_H

#include "capture/formats/capture.h"

/* Each pin's place among the taps, and so in the levels. */
typedef enum {
    PIN_D0,
    PIN_D4 = 4,
    PIN_RS = 8,
    PIN_RW,
    PIN_E,
    PIN_E2,
    PIN_SCL,
    PIN_SDA,
    PIN_COUNT
} capture_pin;

enum { ANY_ADDRESS = -1 };

/* Taps from PIN_COUNT on are twins: signals whose claim to a pin is as good as that of the one
 * taken. They are one wire seen in two places for as long as they agree. */
typedef struct {
    capture_taps taps;
    unsigned tap_count;
    uint8_t twin_of[CAPTURE_MAX_TAPS];
    uint16_t mapped; /* the pins that --map speaks of */
    bool i2c;
    int i2c_address;
} wiring;

/* False, with the cause and some help in the journal, if a pin that is needed cannot be found. */
bool wiring_find(wiring *w, const capture *c, const char *map, unsigned chips);

/* False, likewise, if a twin differs from its pin in a step where that matters. */
bool wiring_twins_agree(const wiring *w, const capture *c, int64_t time_ns, uint64_t levels,
                        uint64_t levels_before);

static inline bool wiring_has(const wiring *w, unsigned pin) {
    return w->taps.tap[pin].signal != NULL;
}

/* These return new strings. */
char *wiring_tap_name(capture_tap tap);      /* "tb.db[4]" */
char *wiring_list_signals(const capture *c); /* "clk, tb.db[7:0] and 12 more" */
char *wiring_as_map(const wiring *w);        /* "--map e=CH3,rs=CH1", quoted for a shell */

#endif
