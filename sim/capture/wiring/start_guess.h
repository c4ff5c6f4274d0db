/* Tells from its first pulses whether a capture begins in mid-stream, and in which state. */
#ifndef SIM_CAPTURE_WIRING_START_GUESS_H
#define SIM_CAPTURE_WIRING_START_GUESS_H

#include "hd44780/module.h"

enum { START_GUESS_PULSES = 128 };

/* Starts as all zeros. */
typedef struct {
    struct {
        int64_t time_ns;
        hd44780_pins pins;
    } pulse[START_GUESS_PULSES];
    size_t count;
    uint8_t lines; /* the data lines that the capture has */
} start_guess;

/* `bus` is what stood on the pins until E fell. */
void start_guess_add(start_guess *guess, int64_t time_ns, hd44780_bus bus);

/* The value of --start that makes the best sense of the pulses, or NULL if the host sets the
 * display up itself. */
const char *start_guess_best(const start_guess *guess);

#endif
