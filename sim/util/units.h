/* Numbers, times and frequencies as users write them, in any letter case. */
#ifndef SIM_UTIL_UNITS_H
#define SIM_UTIL_UNITS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* No time lies further from zero, so that the difference of any two fits 64 bits. */
#define LONGEST_TIME_NS (INT64_C(1000000000) * 86400 * 366 * 100)

#define TIME_NEVER INT64_MAX

/* Decimal, 0x or 0b. False if it is none of them; a number past 64 bits reads as UINT64_MAX. */
bool parse_number(const char *text, uint64_t *value);

/* The same for bare digits of a base up to 16. */
bool parse_digits(const char *text, size_t length, unsigned base, uint64_t *value);

/* "1.5ms", "-40 ns" or "0", rounded to the nanosecond. False past LONGEST_TIME_NS. */
bool parse_time(const char *text, int64_t *ns);

/* "270kHz", "270k" or "270000", rounded to the hertz. */
bool parse_frequency(const char *text, int64_t *hz);

#endif
