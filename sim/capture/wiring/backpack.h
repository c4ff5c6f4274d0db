/* The display's pins behind a PCF8574: P0 RS, P1 R/W, P2 E, P4-P7 DB4-DB7.
 * Other devices share its addresses, so each one's bytes are held back until one of them has
 * pulsed P2 as a display's driver does. That one is then followed from its first byte on. */
#ifndef SIM_CAPTURE_WIRING_BACKPACK_H
#define SIM_CAPTURE_WIRING_BACKPACK_H

#include "hd44780/module.h"
#include "util/journal.h"

typedef struct backpack backpack;

/* False stops the run. */
typedef bool backpack_output(void *context, int64_t time_ns, hd44780_bus bus);

/* A negative address is found from the traffic. */
backpack *backpack_new(int address, bool two_chips, backpack_output *output, void *context);
void backpack_free(backpack *p);

/* These give false if the output did. The first step puts out the pins at power-on, all high. */
bool backpack_step(backpack *p, int64_t time_ns, bool scl, bool sda);
bool backpack_finish(backpack *p, journal *journal);

/* A new string that says who was on the bus. */
char *backpack_describe(const backpack *p);

#endif
