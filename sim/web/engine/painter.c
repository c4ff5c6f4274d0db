#include "web/engine/painter.h"

#include "util/memory.h"
#include "web/engine/browser.h"

void painter_show(painter *p, const hd44780_panel *panel, hd44780_glass_colour colour,
                  const shot *glass) {
    hd44780_raster *r = &p->raster;
    if (!p->canvas) {
        size_t pixels = hd44780_raster_init(r, panel, colour);
        hd44780_raster_paint_module(r, must_allocate(pixels));
        p->canvas = must_allocate(pixels * sizeof *p->canvas);
    }
    hd44780_raster_set_look(r, glass->look);
    hd44780_raster_paint_picture(r, &glass->picture);
    for (int i = 0; i < r->width * r->height; i++)
        p->canvas[i] = r->palette[r->pixels[i]];
    browser_take_picture((const uint8_t *)p->canvas, r->width, r->height);
}
