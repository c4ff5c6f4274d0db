#include "hd44780/raster.h"

#include "palette.h"

#include <math.h>
#include <string.h>

/* Sizes in pixels, after the usual 80 x 36 mm 16x2 module. */
enum {
    DOT_PITCH_X = 6,
    DOT_PITCH_Y = 7,
    CELL_PITCH_X = 6 * DOT_PITCH_X,
    ROW_GAP = 6,
    GLASS_MARGIN_X = 32,
    GLASS_MARGIN_Y = 20,
    BEZEL_MARGIN_X = 30,
    BEZEL_MARGIN_Y = 44,
    BOARD_MARGIN_X = 52,
    BOARD_MARGIN_Y = 56,
    HOLE_INSET = 26,
    FIRST_PIN_X = 80,
    PIN_PITCH = 25,
    PINS = 16,
    NARROWEST_BOARD = 2 * FIRST_PIN_X + (PINS - 1) * PIN_PITCH
};

/* Dark dots cast a shadow on the reflector; bright dots glow. */
static const struct {
    int offset, spread;
} shades[] = {[HD44780_GLASS_GREEN] = {2, 0}, [HD44780_GLASS_BLUE] = {0, 1}};

static hd44780_raster_box grown(hd44780_raster_box box, int x, int y) {
    return (hd44780_raster_box){box.x - x, box.y - y, box.width + 2 * x, box.height + 2 * y};
}

static double clamped(double part) {
    return fmin(1, fmax(0, part));
}

/* How far the middle of a pixel lies inside a box with round corners. */
static double depth(hd44780_raster_box box, double radius, int x, int y) {
    double beyond_x = fabs(x + .5 - box.x - box.width / 2.0) - box.width / 2.0 + radius;
    double beyond_y = fabs(y + .5 - box.y - box.height / 2.0) - box.height / 2.0 + radius;
    if (beyond_x > 0 && beyond_y > 0)
        return radius - hypot(beyond_x, beyond_y);
    return radius - fmax(beyond_x, beyond_y);
}

/* `strength` is how far along the ramp the inside of the shape lies. */
static void paint_shape(hd44780_raster *r, hd44780_raster_box box, double radius, ramp material,
                        double strength) {
    for (int y = box.y; y < box.y + box.height; y++)
        for (int x = box.x; x < box.x + box.width; x++) {
            double cover = clamped(depth(box, radius, x, y) + .5);
            if (cover > 0)
                r->pixels[y * r->width + x] =
                    (uint8_t)(material * RAMP_STEPS + lround(cover * strength * (RAMP_STEPS - 1)));
        }
}

static void paint_plated_hole(hd44780_raster *r, int x, int y, int rim_x, int rim_y, int radius) {
    hd44780_raster_box centre = {x, y, 0, 0};
    paint_shape(r, grown(centre, rim_x, rim_y), rim_x, PAD, 1);
    paint_shape(r, grown(centre, radius, radius), radius, HOLE, 1);
}

static void paint_board(hd44780_raster *r) {
    paint_shape(r, (hd44780_raster_box){0, 0, r->width, r->height}, 10, BOARD, 1);
    for (int corner = 0; corner < 4; corner++)
        paint_plated_hole(r, corner & 1 ? r->width - HOLE_INSET : HOLE_INSET,
                          corner & 2 ? r->height - HOLE_INSET : HOLE_INSET, 20, 20, 13);
    for (int pin = 0; pin < PINS; pin++)
        paint_plated_hole(r, FIRST_PIN_X + pin * PIN_PITCH, HOLE_INSET - 2, 9, 13, 5);
}

static void paint_bezel(hd44780_raster *r) {
    hd44780_raster_box frame = grown(r->glass, BEZEL_MARGIN_X, BEZEL_MARGIN_Y);
    hd44780_raster_box shadow = grown(frame, 2, 2);
    shadow.y += 3;
    paint_shape(r, shadow, 10, BEZEL, .45);
    paint_shape(r, frame, 7, BEZEL, 1);
    paint_shape(r, grown(frame, -2, -2), 6, SHEEN, .8);
    paint_shape(r,
                (hd44780_raster_box){frame.x + 3, frame.y + 4, frame.width - 6, frame.height - 6},
                5, SHEEN, .15);
    /* The ribs pressed into the metal above and below the window. */
    for (int side = 0; side < 2; side++) {
        int y = side ? frame.y + frame.height - 24 : frame.y + 18;
        hd44780_raster_box rib = {r->glass.x + 10, y, r->glass.width - 20, 7};
        paint_shape(r, rib, 3.5, SHEEN, .7);
        rib.y -= 2;
        paint_shape(r, rib, 3.5, SHEEN, 0);
    }
    paint_shape(r, grown(r->glass, 3, 3), 12, SHEEN, .6);
}

/* The backlight fades toward the ends, and the bezel shades the rim. */
static void paint_glass(hd44780_raster *r) {
    hd44780_raster_box glass = r->glass;
    for (int y = glass.y; y < glass.y + glass.height; y++)
        for (int x = glass.x; x < glass.x + glass.width; x++) {
            double inside = depth(glass, 9, x, y);
            if (inside <= 0)
                continue;
            double across = 2.0 * (x - glass.x) / glass.width - 1;
            double down = 2.0 * (y - glass.y) / glass.height - 1;
            double light = 1 - .2 * across * across - .1 * down * down;
            light *= (1 - .9 * exp(-inside / 3.5)) * (1 - .5 * exp((glass.y - y) / 7.0));
            r->pixels[y * r->width + x] =
                palette_index((unsigned)lround(clamped(light) * (LIGHTS - 1)), GAP, FIRST_CHIP);
        }
}

static int row_pitch(const hd44780_panel *panel) {
    return panel->dot_rows * DOT_PITCH_Y + ROW_GAP;
}

/* Keeps each pixel's light and changes its ink. */
static void change_ink(hd44780_raster *r, hd44780_raster_box box, const ink to[INKS], zone in) {
    for (int y = box.y; y < box.y + box.height; y++)
        for (int x = box.x; x < box.x + box.width; x++) {
            uint8_t *pixel = &r->pixels[y * r->width + x];
            *pixel = palette_index(palette_field_light(*pixel), to[palette_ink(*pixel)], in);
        }
}

hd44780_raster_box hd44780_raster_paint_cell(hd44780_raster *r, unsigned cell,
                                             const uint8_t *dots) {
    static const ink erase[INKS] = {GAP, GAP, GAP, GAP, GAP};
    static const ink unlit[INKS] = {UNLIT, UNLIT, SHADED_UNLIT, SHADED_UNLIT, UNLIT};
    static const ink lit[INKS] = {LIT, LIT, LIT, LIT, LIT};
    static const ink shade[INKS] = {SHADED_GAP, SHADED_UNLIT, SHADED_GAP, SHADED_UNLIT, LIT};
    int left = r->glass.x + GLASS_MARGIN_X + (int)(cell % r->panel.columns) * CELL_PITCH_X;
    int top = r->glass.y + GLASS_MARGIN_Y + (int)(cell / r->panel.columns) * row_pitch(&r->panel);
    hd44780_raster_box whole = {left - 2, top - 2, CELL_PITCH_X, row_pitch(&r->panel)};
    hd44780_place place =
        hd44780_panel_place(&r->panel, cell / r->panel.columns, cell % r->panel.columns);
    change_ink(r, whole, erase, FIRST_CHIP);
    for (int y = 0; y < r->panel.dot_rows; y++) {
        zone in = palette_zone(&r->look, place, (unsigned)y);
        for (int x = 0; x < 5; x++) {
            hd44780_raster_box dot = {left + x * DOT_PITCH_X, top + y * DOT_PITCH_Y,
                                      DOT_PITCH_X - 1, DOT_PITCH_Y - 1};
            bool is_lit = dots[y] >> (4 - x) & 1;
            change_ink(r, dot, is_lit ? lit : unlit, in);
            if (!is_lit)
                continue;
            dot.x += shades[r->colour].offset;
            dot.y += shades[r->colour].offset;
            int spread = shades[r->colour].spread;
            change_ink(r, grown(dot, spread, spread), shade, in);
        }
    }
    return whole;
}

size_t hd44780_raster_init(hd44780_raster *r, const hd44780_panel *panel,
                           hd44780_glass_colour colour) {
    *r = (hd44780_raster){.panel = *panel, .colour = colour};
    r->glass.width = panel->columns * CELL_PITCH_X - DOT_PITCH_X - 1 + 2 * GLASS_MARGIN_X;
    r->glass.height = panel->rows * row_pitch(panel) - ROW_GAP - 1 + 2 * GLASS_MARGIN_Y;
    r->width = r->glass.width + 2 * (BEZEL_MARGIN_X + BOARD_MARGIN_X);
    if (r->width < NARROWEST_BOARD)
        r->width = NARROWEST_BOARD;
    r->height = r->glass.height + 2 * (BEZEL_MARGIN_Y + BOARD_MARGIN_Y);
    r->glass.x = (r->width - r->glass.width) / 2;
    r->glass.y = (r->height - r->glass.height) / 2;
    hd44780_raster_set_look(r, hd44780_normal_look(panel));
    return (size_t)r->width * (size_t)r->height;
}

void hd44780_raster_paint_module(hd44780_raster *r, uint8_t *pixels) {
    r->pixels = pixels;
    memset(pixels, HD44780_RASTER_CLEAR, (size_t)r->width * (size_t)r->height);
    paint_board(r);
    paint_bezel(r);
    paint_glass(r);
    static const uint8_t blank[HD44780_MAX_GLYPH_ROWS];
    for (unsigned cell = 0; cell < (unsigned)r->panel.rows * r->panel.columns; cell++)
        hd44780_raster_paint_cell(r, cell, blank);
}

void hd44780_raster_paint_picture(hd44780_raster *r, const hd44780_picture *picture) {
    for (unsigned cell = 0; cell < (unsigned)r->panel.rows * r->panel.columns; cell++)
        hd44780_raster_paint_cell(r, cell, picture->dots[cell]);
}
