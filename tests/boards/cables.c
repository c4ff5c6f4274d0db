/* The two boards, each with the cable to its monitor. */
#include "dvi_receiver.h"
#include "rig.h"

#include <string.h>

static void set_up_board(rig *r, const char *panel, palette colours) {
    rig_add_screen(r, panel, 0, colours);
    r->unplugged = true;
    rig_run(r, 8); /* registers that have no reset take their values */
    r->unplugged = false;
    /* VESA allows 0.5 %. The core needs 25 MHz for the 5 V bus limits. */
    if (r->out.pixel_hz < 25175000 * 0.995 || r->out.pixel_hz > 25175000 * 1.005)
        rig_fail(r, "the pixel clock is %u Hz", r->out.pixel_hz);
    rig_set_clocks(r, r->out.pixel_hz, 270000);
}

/* The Tiny VGA's resistors: Pmod pins 1-4 are R1 G1 B1 VS, and pins 7-10 are R0 G0 B0 HS. */
static uint32_t tiny_vga(unsigned pmod) {
    uint32_t rgb = 0;
    for (int colour = 0; colour < 3; colour++)
        rgb = rgb << 8 | (pmod >> colour & 1) * 0xaa | (pmod >> (4 + colour) & 1) * 0x55;
    return rgb | (pmod & 0x08 ? VGA_VSYNC_N : 0) | (pmod & 0x80 ? VGA_HSYNC_N : 0);
}

static void set_up_icebreaker(rig *r, const char *panel, bool blue) {
    static const palette GREEN = {0x000000, 0xaaff00, 0xaaff55, 0x000000};
    static const palette BLUE = {0xffffff, 0x0000ff, 0x0055ff, 0x000000};
    set_up_board(r, panel, blue ? BLUE : GREEN);
}

static void clock_icebreaker(rig *r) {
    icebreaker_rtl_clock(r->top, &r->in, &r->out);
    rig_show(r, 0, tiny_vga(r->out.video[1]));
}

static void set_up_tangnano9k(rig *r, const char *panel, bool blue) {
    static const palette GREEN = {0x102416, 0x96ba32, 0xa4ca36, 0x000000};
    static const palette BLUE = {0xe4f0ff, 0x1040e0, 0x2054f0, 0x000000};
    set_up_board(r, panel, blue ? BLUE : GREEN);
}

static void clock_tangnano9k(rig *r) {
    static dvi_deserialiser deserialiser;
    static dvi_decoder decoder;
    tangnano9k_rtl_clock(r->top, &r->in, &r->out);
    if (r->unplugged) {
        memset(&deserialiser, 0, sizeof deserialiser);
        return;
    }
    for (int bit = 0; bit < BITS_PER_PIXEL_CLOCK; bit++) {
        bool whole = false;
        uint32_t pins = 0;
        const char *fault = dvi_deserialise(&deserialiser, r->out.video[bit], &whole);
        if (!fault && whole)
            fault = dvi_decode(&decoder, deserialiser.words, &pins);
        if (fault)
            rig_fail(r, "HDMI, line %u: %s", r->monitors[0].line, fault);
        if (whole)
            rig_show(r, 0, pins);
    }
}

const setup ICEBREAKER = {"", set_up_icebreaker, clock_icebreaker, .button_stops_video = true};
const setup TANGNANO9K = {"hdmi-", set_up_tangnano9k, clock_tangnano9k,
                          .button_stops_video = false};
