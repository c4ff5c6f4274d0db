/* The library's report on a stream: in colour and wrapped if that is a terminal, else neither. */
#ifndef SIM_VIEWS_TEXT_TERMINAL_H
#define SIM_VIEWS_TEXT_TERMINAL_H

#include "hd44780/report.h"
#include "views/text/screen.h"

/* The writer points back at it, so it must not move. */
typedef struct {
    FILE *out;
    screen_style style;
    hd44780_writer writer;
} terminal;

void terminal_begin(terminal *t, FILE *out, screen_style style);
void terminal_print(const terminal *t, hd44780_style style, const char *text);

/* The picture's codes in a frame. */
void terminal_print_screen(FILE *out, screen_style style, const hd44780_config *config,
                           const hd44780_picture *picture);

#endif
