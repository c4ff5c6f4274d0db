/* Where each colour of a module is among the 256. The palette starts with ramps, each from one
 * material to the one painted on it, for smooth edges. The rest is the glass: every kind of ink
 * under every strength of backlight. */
#ifndef HD44780_PICTURE_PALETTE_H
#define HD44780_PICTURE_PALETTE_H

#include "hd44780/raster.h"

#include <string.h>

typedef enum { BOARD, PAD, HOLE, BEZEL, SHEEN, RAMPS } ramp;
typedef enum { GAP, UNLIT, SHADED_GAP, SHADED_UNLIT, LIT, INKS } ink;
enum { RAMP_STEPS = 8, FIRST_GLASS = RAMPS * RAMP_STEPS };
enum { LIGHTS = (HD44780_RASTER_COLOURS - FIRST_GLASS) / INKS };

/* The parts of the glass whose dots may differ in darkness. */
typedef enum { FIRST_CHIP, SECOND_CHIP, IDLE_COMS, ZONES } zone;

/* The field of dots has only the brightest third of the lights. The others are at the rim, where
 * the only ink is GAP, so the later zones keep their inks in the places left over there. */
enum { FIELD_LIGHTS = LIGHTS / ZONES, FIRST_FIELD_LIGHT = LIGHTS - FIELD_LIGHTS };

static inline uint8_t palette_index(unsigned light, ink kind, zone in) {
    unsigned place = kind == GAP ? light : light - (unsigned)in * FIELD_LIGHTS;
    return (uint8_t)(FIRST_GLASS + place * INKS + kind);
}

static inline ink palette_ink(uint8_t index) {
    return (ink)((index - FIRST_GLASS) % INKS);
}

/* The light on a pixel in the field of dots. */
static inline unsigned palette_field_light(uint8_t index) {
    unsigned light = (unsigned)(index - FIRST_GLASS) / INKS;
    while (light < FIRST_FIELD_LIGHT)
        light += FIELD_LIGHTS;
    return light;
}

static inline bool palette_chips_differ(const hd44780_look *look) {
    return memcmp(&look->driven[0], &look->driven[1], sizeof look->driven[0]) != 0;
}

static inline zone palette_zone(const hd44780_look *look, hd44780_place place, unsigned y) {
    if (place.first_com + y >= look->coms[place.chip])
        return IDLE_COMS;
    return place.chip == 1 && palette_chips_differ(look) ? SECOND_CHIP : FIRST_CHIP;
}

#endif
