#include "views/pictures/pictures.h"

#include "hd44780/raster.h"
#include "util/memory.h"

#include <png.h>
#include <stdlib.h>

bool png_write_module(FILE *out, const hd44780_panel *panel, hd44780_glass_colour colour,
                      const shot *glass) {
    hd44780_raster r;
    size_t pixels = hd44780_raster_init(&r, panel, colour);
    hd44780_raster_paint_module(&r, must_allocate(pixels));
    hd44780_raster_set_look(&r, glass->look);
    hd44780_raster_paint_picture(&r, &glass->picture);
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = (png_uint_32)r.width,
                       .height = (png_uint_32)r.height,
                       .format = PNG_FORMAT_RGBA_COLORMAP,
                       .colormap_entries = HD44780_RASTER_COLOURS};
    bool written = png_image_write_to_stdio(&image, out, 0, r.pixels, 0, r.palette);
    free(r.pixels);
    return written;
}
