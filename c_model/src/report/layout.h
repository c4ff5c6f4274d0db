/* What the parts of the report share. */
#ifndef HD44780_LAYOUT_H
#define HD44780_LAYOUT_H

#include "hd44780/report.h"

#include <string.h>

static inline void put(const hd44780_writer *writer, hd44780_style style, const char *text) {
    writer->put(writer->context, style, text, strlen(text));
}

/* The start of a line, up to the column where text begins. */
void hd44780_layout_label(const hd44780_writer *writer, hd44780_style style, const char *label);

#endif
