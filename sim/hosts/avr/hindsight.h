/* What can be said about an AVR's wires once its run is over. Call these after bench_finish(). */
#ifndef SIM_HOSTS_AVR_HINDSIGHT_H
#define SIM_HOSTS_AVR_HINDSIGHT_H

#include "hosts/avr/scout.h"

/* Looks for lines that are swapped or stuck. False if the display is not on the pins that the
 * program drives. */
bool check_wires(avr_board *b, bool pins_given, const bench_options *options, firmware_end *end);

/* Pins that were left as inputs or lent to the UART, and reads that came too soon. */
void check_pin_use(avr_board *b);

/* Addresses at which nothing answered, and a clock that is too fast. */
void check_i2c_use(avr_board *b);

#endif
