/* Finds the display's pins by running the program without showing it. */
#ifndef SIM_HOSTS_AVR_SCOUT_H
#define SIM_HOSTS_AVR_SCOUT_H

#include "hosts/avr/search.h"
#include "hosts/firmware_end.h"

/* Of the wiring in `given`, only SCL and SDA count. */
scouting scout(const board_setup *given, const bench_options *options, firmware_end *end);

/* The codes on the glass at the end of a run. */
void scout_codes(const board_setup *setup, const bench_options *options, firmware_end *end,
                 uint8_t codes[HD44780_MAX_CELLS]);

#endif
