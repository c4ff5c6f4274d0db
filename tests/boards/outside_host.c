#include "outside_host.h"

enum { SET_UP_CLOCKS = 2, ANSWER_CLOCKS = 4, HIGH_CLOCKS = 6, LOW_CLOCKS = 5, MAX_POLLS = 40000 };

/* Holds E at a level. A glitch of up to 20 ns meets one clock edge at most; this one moves on by a
 * clock each time, and leaves the first and the last alone. */
static void hold_e(host *h, bool level, unsigned clocks) {
    unsigned glitch = h->noisy ? 1 + h->pulses % (clocks - 2) : clocks;
    for (unsigned clock = 0; clock < clocks; clock++) {
        h->r->in.bus.e = level != (clock == glitch);
        rig_run(h->r, 1);
        if (level && clock + 1 == (h->noisy ? HIGH_CLOCKS : ANSWER_CLOCKS))
            h->answer = h->r->out.db;
        if (!h->r->in.bus.e && (h->r->out.db | h->r->in.bus.driven) != 0xff)
            rig_fail(h->r, "the board drives DB while E is low");
    }
}

uint8_t host_pulse(host *h, bool rs, bool rw, uint8_t db) {
    rig *r = h->r;
    uint8_t wired = h->four_lines ? 0xf0 : 0xff;
    r->in.bus = (hd44780_bus){.rs = rs, .rw = rw, .db = db, .driven = rw ? 0 : wired};
    rig_run(r, SET_UP_CLOCKS);
    hold_e(h, true, HIGH_CLOCKS);
    hold_e(h, false, LOW_CLOCKS);
    h->pulses++;
    if ((h->answer | wired) != 0xff)
        rig_fail(r, "the board drives DB lines that it should leave open");
    return h->answer;
}

static uint8_t transfer(host *h, bool rs, bool rw, uint8_t byte) {
    uint8_t first = host_pulse(h, rs, rw, byte);
    if (!h->four_lines)
        return first;
    return (uint8_t)((first & 0xf0) | host_pulse(h, rs, rw, (uint8_t)(byte << 4)) >> 4);
}

static void wait_until_ready(host *h) {
    for (int polls = 0; transfer(h, false, true, 0) & 0x80; polls++)
        if (polls == MAX_POLLS)
            rig_fail(h->r, "BF stays 1");
}

void host_put(host *h, bool rs, uint8_t byte) {
    wait_until_ready(h);
    transfer(h, rs, false, byte);
    hd44780_model_write(&h->model, rs, byte);
}

void host_put_each(host *h, bool rs, const char *bytes) {
    while (*bytes)
        host_put(h, rs, (uint8_t)*bytes++);
}

void host_read_back(host *h, unsigned count) {
    host_put(h, false, 0x80);
    for (unsigned i = 0; i < count; i++) {
        wait_until_ready(h);
        uint8_t seen = transfer(h, true, true, 0), held = hd44780_model_read(&h->model, true);
        if (seen != held)
            rig_fail(h->r, "read %u gave 0x%02x, not 0x%02x", i, seen, held);
    }
}
