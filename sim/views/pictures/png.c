#include "views/pictures/pictures.h"

#include "views/pictures/raster.h"

#include <png.h>

bool png_write_module(FILE *out, const hd44780_panel *panel, glass_colour colour,
                      const hd44780_picture *picture) {
    raster r;
    raster_init(&r, panel, colour);
    for (unsigned cell = 0; cell < (unsigned)panel->rows * panel->columns; cell++)
        raster_paint_cell(&r, cell, picture->dots[cell]);
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = (png_uint_32)r.width,
                       .height = (png_uint_32)r.height,
                       .format = PNG_FORMAT_RGBA_COLORMAP,
                       .colormap_entries = RASTER_COLOURS};
    bool written = png_image_write_to_stdio(&image, out, 0, r.pixels, 0, r.palette);
    raster_free(&r);
    return written;
}
