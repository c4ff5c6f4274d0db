#include "hd44780/look.h"

#include "hd44780/scan.h"

#include <math.h>

enum { TWO_LINE_COMS = 16 };

/* VLCD at contrast 0, as a part of the right one: too low to show a dot in any duty. */
static const double LOWEST_VLCD = .6;

/* The part of the way from an unlit dot's proper drive to a lit one's at which a dot is black. */
static const double SATURATION = .8;

/* While its COM is selected, a lit dot has all of VLCD across it, and an unlit one two steps of the
 * bias less. At all other times each has one step (SCAN-10, SCAN-11). */
hd44780_rms hd44780_drive_rms(unsigned coms, unsigned bias) {
    double step = 1.0 / bias, unlit = 1 - 2 * step, unselected = (coms - 1) * step * step;
    return (hd44780_rms){.lit = sqrt((1 + unselected) / coms),
                         .unlit = sqrt((unlit * unlit + unselected) / coms),
                         .idle = step};
}

static uint8_t glass_coms(const hd44780_panel *panel) {
    return panel->two_lines ? TWO_LINE_COMS : panel->dot_rows;
}

/* Resistors on the board set it, for the duty that the glass needs (SCAN-1). */
static unsigned bias_of(const hd44780_panel *panel) {
    return panel->two_lines ? 5 : 4;
}

/* As a part of the right VLCD. */
static double vlcd_at(unsigned contrast, hd44780_rms proper) {
    double turn = fmin(contrast, HD44780_CONTRAST_MAX) / HD44780_CONTRAST_RIGHT - 1; /* -1 to 1 */
    return 1 + turn * (turn < 0 ? 1 - LOWEST_VLCD : proper.lit / proper.unlit - 1);
}

/* Liquid crystal does nothing below a threshold, and then follows an S up to saturation. The curve
 * is chosen, not measured. */
static uint8_t darkness_at(double rms, hd44780_rms proper) {
    double part = (rms - proper.unlit) / (proper.lit - proper.unlit) / SATURATION;
    part = fmin(1, fmax(0, part));
    return (uint8_t)lround(HD44780_DARKEST * part * part * (3 - 2 * part));
}

hd44780_look hd44780_normal_look(const hd44780_panel *panel) {
    return (hd44780_look){.coms = {glass_coms(panel), glass_coms(panel)},
                          .driven = {{0, HD44780_DARKEST}, {0, HD44780_DARKEST}},
                          .backlight = true};
}

hd44780_look hd44780_panel_look(const hd44780_panel *panel, const hd44780_model *chips,
                                unsigned contrast, bool backlight) {
    hd44780_rms proper = hd44780_drive_rms(glass_coms(panel), bias_of(panel));
    double vlcd = vlcd_at(contrast, proper);
    hd44780_look look = {.backlight = backlight};
    for (unsigned chip = 0; chip < HD44780_MAX_CHIPS; chip++) {
        uint8_t coms = hd44780_scan_duty(&chips[chip < panel->chips ? chip : 0]).coms;
        hd44780_rms rms = hd44780_drive_rms(coms, bias_of(panel));
        look.coms[chip] = coms < glass_coms(panel) ? coms : glass_coms(panel);
        look.driven[chip] = (hd44780_darkness){darkness_at(vlcd * rms.unlit, proper),
                                               darkness_at(vlcd * rms.lit, proper)};
        if (coms < glass_coms(panel))
            look.idle = darkness_at(vlcd * rms.idle, proper);
    }
    return look;
}

hd44780_look hd44780_module_look(const hd44780_module *module, unsigned contrast) {
    return hd44780_panel_look(&module->config.panel, module->chips, contrast,
                              hd44780_module_backlight(module));
}

void hd44780_module_show_backlight(hd44780_module *module, bool on) {
    module->checker.backlight_is_off = !on;
}

hd44780_darkness hd44780_look_darkness(const hd44780_look *look, hd44780_place place, unsigned y) {
    if (place.first_com + y < look->coms[place.chip])
        return look->driven[place.chip];
    return (hd44780_darkness){look->idle, look->idle};
}
