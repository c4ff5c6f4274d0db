/* The glass drawn with characters. */
#ifndef SIM_VIEWS_TEXT_SCREEN_H
#define SIM_VIEWS_TEXT_SCREEN_H

#include "views/view.h"

#include <stdio.h>

enum { SCREEN_ROW_SIZE = HD44780_DDRAM_SIZE * 4 + 1 };

/* The room and the colours that a drawing has. */
typedef struct {
    unsigned columns, lines;
    bool coloured;
    hd44780_glass_colour colour;
    const hd44780_look *look; /* for dots in colour; NULL for the normal one */
} screen_style;

/* That of the terminal, or 80 plain columns if `out` is none. */
screen_style screen_style_of(FILE *out, hd44780_glass_colour colour);

/* One row of the codes, as UTF-8. */
void screen_row(const hd44780_config *config, const hd44780_picture *picture, unsigned row,
                char text[SCREEN_ROW_SIZE]);

/* Whether each cell's dots are the ROM's glyph for its code: no custom glyph, cursor or fault. */
bool screen_is_plain_text(const hd44780_config *config, const hd44780_picture *picture);

/* Prints the escape sequence for ink on the glass. */
void screen_set_glass_colours(FILE *out, screen_style style);

/* Half blocks where they fit, else braille. Returns the number of lines printed. */
unsigned screen_print_dots(FILE *out, screen_style style, const hd44780_panel *panel,
                           const hd44780_picture *picture);

#endif
