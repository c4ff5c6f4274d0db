/* The library's picture of the module, in the form that a canvas takes. */
#ifndef SIM_WEB_ENGINE_PAINTER_H
#define SIM_WEB_ENGINE_PAINTER_H

#include "hd44780/raster.h"
#include "views/film.h"

/* Starts as all zeros. It serves one panel and one colour. */
typedef struct {
    hd44780_raster raster;
    hd44780_raster_colour *canvas;
} painter;

/* Hands the picture to the browser. */
void painter_show(painter *p, const hd44780_panel *panel, hd44780_glass_colour colour,
                  const shot *glass);

#endif
