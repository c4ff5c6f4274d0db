/* The test of dropin. */
#include "outside_host.h"

static void write_greeting(host *h, uint8_t function_set) {
    const hd44780_panel *panel = &h->r->looks[0].panel;
    host_put(h, false,
             function_set | (panel->two_lines ? 0x08 : 0) | (panel->dot_rows > 8 ? 0x04 : 0));
    host_put_each(h, false, "\x0e\x01\x06\x40");
    host_put_each(h, true, "\x20\x0a\x1f\x1f\x0e\x04\x20\x20\x20\x20\x20"); /* a heart */
    host_put(h, false, 0x80);
    host_put_each(h, true, "HD44780 dropin \x08");
    if (panel->two_lines)
        host_put(h, false, 0xc0);
    host_put_each(h, true, h->four_lines ? "4 data lines" : "8 data lines");
    host_read_back(h, 16);
    host_put(h, false, 0xcc);
}

static void press_button(host *h) {
    rig *r = h->r;
    rig_pulse(r, &r->in.button, r->setup->button_stops_video);
    hd44780_model_power_on(&h->model, r->rom);
}

static void lose_lock(host *h) {
    rig *r = h->r;
    r->unplugged = r->in.upset_pll = true;
    rig_run(r, 4);
    if (host_pulse(h, false, true, 0) != 0xff)
        rig_fail(r, "the board answers although its PLL is not locked");
    rig_pulse(r, &r->in.upset_pll, true);
    hd44780_model_power_on(&h->model, r->rom);
}

void test_dropin(rig *r) {
    host h = {.r = r};
    press_button(&h);
    write_greeting(&h, 0x30);
    rig_check_frames(r, &h.model, "dropin");

    press_button(&h);
    rig_check_frames(r, &h.model, NULL);

    h.four_lines = h.noisy = true;
    host_pulse(&h, false, false, 0x20); /* executes 0x2f (NIB-7) */
    hd44780_model_write(&h.model, false, 0x2f);
    write_greeting(&h, 0x20);
    rig_check_frames(r, &h.model, NULL);

    lose_lock(&h);
    rig_check_frames(r, &h.model, NULL);
}
