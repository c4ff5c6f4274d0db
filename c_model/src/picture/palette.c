#include "palette.h"

#include <math.h>

typedef hd44780_raster_colour colour;

static const colour board = {14, 104, 66, 255}, gold = {216, 184, 104, 255},
                    bezel = {24, 25, 27, 255}, sheen = {66, 69, 74, 255}, black = {0, 0, 0, 255};

typedef struct {
    colour dim, bright, lit;
    double unlit, shaded; /* the part of `lit` in such a pixel; below 0, darker than the glass */
} glass;

/* With the backlight off, and on. Green glass reflects the room's light, and can be read without
 * its own. Blue glass only lets light through, and hardly can. */
static const glass glasses[][2] = {
    [HD44780_GLASS_GREEN] =
        {{{52, 64, 36, 255}, {98, 116, 66, 255}, {14, 24, 20, 255}, .085, .2},
         {{84, 122, 22, 255}, {176, 214, 58, 255}, {16, 36, 22, 255}, .085, .2}},
    [HD44780_GLASS_BLUE] =
        {{{4, 6, 30, 255}, {12, 18, 66, 255}, {40, 50, 98, 255}, -.13, 0},
         {{6, 22, 132, 255}, {36, 92, 250, 255}, {228, 240, 255, 255}, -.13, .2}},
};

static uint8_t mix_level(uint8_t from, uint8_t to, double part) {
    return (uint8_t)lround(from + (to - from) * part);
}

static colour mix(colour from, colour to, double part) {
    return (colour){mix_level(from.red, to.red, part), mix_level(from.green, to.green, part),
                    mix_level(from.blue, to.blue, part), mix_level(from.alpha, to.alpha, part)};
}

static void mix_ramps(colour *palette) {
    const colour ends[RAMPS][2] = {
        [BOARD] = {{board.red, board.green, board.blue, 0}, board},
        [PAD] = {board, gold},
        [HOLE] = {gold, {gold.red, gold.green, gold.blue, 0}},
        [BEZEL] = {board, bezel},
        [SHEEN] = {bezel, sheen},
    };
    for (int i = 0; i < FIRST_GLASS; i++) {
        const colour *pair = ends[i / RAMP_STEPS];
        palette[i] = mix(pair[0], pair[1], i % RAMP_STEPS / (RAMP_STEPS - 1.0));
    }
}

static void mix_inks(hd44780_raster *r, zone in, hd44780_darkness darkness) {
    const glass *g = &glasses[r->colour][r->look.backlight];
    double unlit = darkness.unlit / (double)HD44780_DARKEST;
    double lit = darkness.lit / (double)HD44780_DARKEST;
    double shaded =
        g->shaded * (lit - unlit); /* a dot no darker than the rest stands out by none */
    for (unsigned light = in == FIRST_CHIP ? 0 : FIRST_FIELD_LIGHT; light < LIGHTS; light++) {
        colour inks[INKS];
        inks[GAP] = mix(g->dim, g->bright, light / (LIGHTS - 1.0));
        colour clearest = mix(inks[GAP], g->unlit < 0 ? black : g->lit, fabs(g->unlit));
        colour darkest = mix(g->lit, inks[GAP], .06);
        inks[UNLIT] = mix(clearest, darkest, unlit);
        inks[LIT] = mix(clearest, darkest, lit);
        inks[SHADED_GAP] = mix(inks[GAP], g->lit, shaded);
        inks[SHADED_UNLIT] = mix(inks[UNLIT], g->lit, shaded);
        for (ink kind = GAP; kind < INKS; kind++)
            r->palette[palette_index(light, kind, in)] = inks[kind];
    }
}

void hd44780_raster_set_look(hd44780_raster *r, hd44780_look look) {
    r->look = look;
    mix_ramps(r->palette);
    mix_inks(r, FIRST_CHIP, look.driven[0]);
    if (palette_chips_differ(&look))
        mix_inks(r, SECOND_CHIP, look.driven[1]);
    if (memcmp(look.coms, hd44780_normal_look(&r->panel).coms, sizeof look.coms) != 0)
        mix_inks(r, IDLE_COMS, (hd44780_darkness){look.idle, look.idle});
}
