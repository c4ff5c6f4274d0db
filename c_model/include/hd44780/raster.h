/* A picture of a whole module, board and bezel included, at ten pixels to the millimetre.
 * One palette of 256 colours serves every picture of one look, as a GIF needs. Link with -lm. */
#ifndef HD44780_RASTER_H
#define HD44780_RASTER_H

#include "hd44780/look.h"

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum { HD44780_GLASS_GREEN, HD44780_GLASS_BLUE } hd44780_glass_colour;

enum { HD44780_RASTER_COLOURS = 256, HD44780_RASTER_CLEAR = 0 };

typedef struct {
    uint8_t red, green, blue, alpha;
} hd44780_raster_colour;

typedef struct {
    int x, y, width, height;
} hd44780_raster_box;

typedef struct {
    hd44780_panel panel;
    hd44780_glass_colour colour;
    hd44780_look look;
    int width, height;
    hd44780_raster_box glass;
    uint8_t *pixels; /* the caller's: indices into the palette, row by row */
    hd44780_raster_colour palette[HD44780_RASTER_COLOURS];
} hd44780_raster;

/* Works out the size, takes the normal look, and returns the number of pixels. */
size_t hd44780_raster_init(hd44780_raster *r, const hd44780_panel *panel,
                           hd44780_glass_colour colour);

/* Takes room for that many pixels, and paints the module with no dot lit. */
void hd44780_raster_paint_module(hd44780_raster *r, uint8_t *pixels);

/* Changes the palette. If the look is a new one, every cell must then be painted again. */
void hd44780_raster_set_look(hd44780_raster *r, hd44780_look look);

/* Paints one cell's dots, and returns a box that holds every pixel that it may have changed. */
hd44780_raster_box hd44780_raster_paint_cell(hd44780_raster *r, unsigned cell, const uint8_t *dots);

/* Paints every cell. */
void hd44780_raster_paint_picture(hd44780_raster *r, const hd44780_picture *picture);

/* Gives the picture as a PNG file, a piece at a time. It needs no libpng, and packs less well. */
typedef void hd44780_byte_sink(void *context, const uint8_t *bytes, size_t count);
void hd44780_raster_write_png(const hd44780_raster *r, hd44780_byte_sink *sink, void *context);

#ifdef __cplusplus
}
#endif
#endif
