/* A picture of a whole module, board and bezel included, at ten pixels to the millimetre.
 * One palette of 256 colours serves every state of the glass, as a GIF needs. */
#ifndef SIM_VIEWS_PICTURES_RASTER_H
#define SIM_VIEWS_PICTURES_RASTER_H

#include "views/view.h"

enum { RASTER_COLOURS = 256, RASTER_CLEAR = 0 };

typedef struct {
    uint8_t red, green, blue, alpha;
} raster_colour;

typedef struct {
    int x, y, width, height;
} raster_box;

typedef struct {
    hd44780_panel panel;
    glass_colour colour;
    int width, height;
    raster_box glass;
    uint8_t *pixels; /* indices into the palette, row by row */
    raster_colour palette[RASTER_COLOURS];
} raster;

/* Paints the module with no dot lit. */
void raster_init(raster *r, const hd44780_panel *panel, glass_colour colour);
void raster_free(raster *r);

/* Paints one cell's dots, and returns a box that holds every pixel that it may have changed. */
raster_box raster_paint_cell(raster *r, unsigned cell, const uint8_t *dots);

#endif
