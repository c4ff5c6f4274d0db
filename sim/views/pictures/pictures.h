/* The module as a PNG or as an animated GIF. Functions that return false leave a cause in errno. */
#ifndef SIM_VIEWS_PICTURES_PICTURES_H
#define SIM_VIEWS_PICTURES_PICTURES_H

#include "views/film.h"

#include <stdio.h>

bool png_write_module(FILE *out, const hd44780_panel *panel, hd44780_glass_colour colour,
                      const shot *glass);

/* Ten minutes is also about the longest that a GIF can hold one frame. */
enum { GIF_MAX_FRAMES = 5000, GIF_MAX_SECONDS = 600 };

typedef struct gif_writer gif_writer;
gif_writer *gif_begin(FILE *out, const hd44780_panel *panel, hd44780_glass_colour colour);

/* The glass from time_ns on. False, and nothing is added, once a limit is reached. */
bool gif_add(gif_writer *g, int64_t time_ns, const shot *glass);

/* Holds the last frame for a second more, and frees `g`. False if any write failed. */
bool gif_end(gif_writer *g);

/* A film that goes into a GIF file. NULL, with the cause in `result`, if that cannot be made. */
film *gif_film_open(const char *path, const hd44780_panel *panel, const view_style *style,
                    run_result *result);

#endif
