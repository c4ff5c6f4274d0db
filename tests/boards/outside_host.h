/* A microcontroller on the LCD pins. It keeps the 5 V limits to the nearest clock, polls BF, and
 * sends the golden model the same bytes. */
#ifndef TESTS_BOARDS_OUTSIDE_HOST_H
#define TESTS_BOARDS_OUTSIDE_HOST_H

#include "rig.h"

typedef struct {
    rig *r;
    hd44780_model model;
    bool four_lines; /* DB3..0 are open */
    bool noisy;      /* E has a dip in each pulse, and a spike after it */
    unsigned pulses;
    uint8_t answer; /* DB in the last pulse */
} host;

/* One pulse of E, with no poll, and unknown to the model. Returns DB. */
uint8_t host_pulse(host *h, bool rs, bool rw, uint8_t db);

void host_put(host *h, bool rs, uint8_t byte);
void host_put_each(host *h, bool rs, const char *bytes);

/* Reads the start of DDRAM, which must be as the model has it. */
void host_read_back(host *h, unsigned count);

#endif
