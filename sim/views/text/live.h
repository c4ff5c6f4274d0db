/* Shows the glass in the terminal each time that it changes. */
#ifndef SIM_VIEWS_TEXT_LIVE_H
#define SIM_VIEWS_TEXT_LIVE_H

#include "views/film.h"

#include <stdio.h>

typedef struct {
    FILE *out;
    hd44780_config config;
    hd44780_glass_colour colour;
    unsigned contrast;
    bool in_place; /* each picture is drawn over the last; else below it, with its time */
    bool dots;     /* else text, when text can tell the picture */
    bool begun;
    unsigned lines; /* of the drawing above the cursor */
    shot shown;
} live_panel;

/* With `dots`, it draws them even where the output is no terminal. */
void live_begin(live_panel *panel, const hd44780_config *config, const view_style *style,
                bool dots);
void live_show(live_panel *panel, int64_t time_ns, const shot *glass);

#endif
