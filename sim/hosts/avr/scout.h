/* Finds the display's pins by running the program without showing it. */
#ifndef SIM_HOSTS_AVR_SCOUT_H
#define SIM_HOSTS_AVR_SCOUT_H

#include "capture/wiring/activity/finder.h"
#include "hosts/avr/board.h"
#include "hosts/firmware_end.h"

typedef struct {
    pin_verdict verdict;
    avr_wiring best, rival; /* either may be unknown */

    /* Under `best`. */
    reading reading;
    unsigned moving; /* the display's pins whose lines move */
    int64_t first_pulse_ns;
} scouting;

/* Of the wiring in `setup`, only SCL and SDA count. */
scouting scout(const board_setup *setup, const bench_options *options, firmware_end *end);

/* The codes on the glass at the end of a run. */
void scout_codes(const board_setup *setup, const bench_options *options, firmware_end *end,
                 uint8_t codes[HD44780_MAX_CELLS]);

#endif
