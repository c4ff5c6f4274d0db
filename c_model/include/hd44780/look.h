/* How dark the glass draws its dots, from the rms voltage across each (SCAN-11, SCAN-13), and
 * whether the backlight is on. Which dots are lit is hd44780_picture's. Link with -lm. */
#ifndef HD44780_LOOK_H
#define HD44780_LOOK_H

#include "hd44780/module.h"

#ifdef __cplusplus
extern "C" {
#endif

/* As parts of VLCD. An idle dot is on a COM that the duty never selects. */
typedef struct {
    double lit, unlit, idle;
} hd44780_rms;

/* For 1/coms duty and 1/bias bias. */
hd44780_rms hd44780_drive_rms(unsigned coms, unsigned bias);

/* The contrast knob. At 0 the glass is blank, at 50 it is right for the panel, and at 100 unlit
 * dots are as dark as lit ones. More counts as 100. */
enum { HD44780_CONTRAST_RIGHT = 50, HD44780_CONTRAST_MAX = 100 };

/* Darkness runs from 0 to HD44780_DARKEST. On blue glass a "dark" dot is white. */
enum { HD44780_DARKEST = 255 };
typedef struct {
    uint8_t unlit, lit;
} hd44780_darkness;

/* It has no padding, so memcmp() tells whether two are equal. */
typedef struct {
    uint8_t coms[HD44780_MAX_CHIPS]; /* how many of the glass's COMs each chip selects */
    hd44780_darkness driven[HD44780_MAX_CHIPS];
    uint8_t idle; /* the darkness on the other COMs */
    bool backlight;
} hd44780_look;

/* With the right duty and contrast, and the backlight on. */
hd44780_look hd44780_normal_look(const hd44780_panel *panel);

/* `chips` has panel->chips elements. */
hd44780_look hd44780_panel_look(const hd44780_panel *panel, const hd44780_model *chips,
                                unsigned contrast, bool backlight);

/* The backlight is on unless the host has switched it off. */
hd44780_look hd44780_module_look(const hd44780_module *module, unsigned contrast);

/* Like hd44780_module_set_backlight(), for a bit that may not be wired to a backlight: it changes
 * the look alone, and leads to no finding. */
void hd44780_module_show_backlight(hd44780_module *module, bool on);

/* That of dot row `y` of a place. */
hd44780_darkness hd44780_look_darkness(const hd44780_look *look, hd44780_place place, unsigned y);

#ifdef __cplusplus
}
#endif
#endif
