/* A time in words as a value, for use among the arguments of printf(). */
#ifndef HD44780_TIME_TEXT_H
#define HD44780_TIME_TEXT_H

#include "hd44780/findings.h"

typedef struct {
    char text[HD44780_TIME_TEXT_SIZE];
} hd44780_time_words;

static inline hd44780_time_words hd44780_time_text(int64_t ns) {
    hd44780_time_words time;
    hd44780_format_time(time.text, sizeof time.text, ns);
    return time;
}

#endif
