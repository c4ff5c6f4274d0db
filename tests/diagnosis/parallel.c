/* A host with the display on its own pins. */
#include "host.h"

enum { ENABLES = LINE(LINE_E) | LINE(LINE_E2), CHIP_DELAY_NS = 120, MOST_POLLS = 300 };

typedef struct {
    host *h;
    recording *r;
    uint32_t data_lines;
    int64_t set_up_ns, pulse_ns, hold_ns, poll_ns;
    int64_t per_line_ns; /* it sets its pins one by one, as digitalWrite() does; else 0 */
    bool data_after_rise, idles_high;
    int64_t chip_percent, ready_ns; /* the chip's slowness, and when it is next ready */
    uint8_t last_byte;
} bus;

static void set_data(bus *b, uint8_t byte) {
    for (unsigned line = 0; line < 8 && b->per_line_ns; line++) {
        if (b->data_lines & LINE(line)) {
            set_line(b->r, line, byte >> line & 1);
            pass(b->r, b->per_line_ns);
        }
    }
    drive(b->r, b->data_lines, byte);
    b->last_byte = byte;
}

static void set_control(bus *b, bool rs, bool read) {
    set_line(b->r, LINE_RS, rs);
    pass(b->r, b->per_line_ns);
    if (b->r->probed & LINE(LINE_RW))
        set_line(b->r, LINE_RW, read);
    if (read && b->h->answer != ANSWER_OWN_BYTE)
        leave_open(b->r, b->data_lines);
}

static void set_enables(bus *b, unsigned chips) {
    drive(b->r, b->r->probed & ENABLES, chips << LINE_E);
}

static void write_pulse(bus *b, const transfer *t, uint8_t byte) {
    if (!b->data_after_rise)
        set_data(b, byte);
    pass(b->r, b->set_up_ns);
    set_enables(b, t->chips);
    if (b->data_after_rise) {
        pass(b->r, b->set_up_ns);
        set_data(b, byte);
    }
    leave_unknown(b->r, t->unknown_lines & b->r->probed);
    leave_open(b->r, t->open_lines & b->r->probed);
    pass(b->r, b->pulse_ns);
    if (!t->holds_enable)
        set_enables(b, 0);
    pass(b->r, b->hold_ns);
}

static void read_pulse(bus *b, unsigned chips, uint8_t byte) {
    pass(b->r, b->set_up_ns);
    set_enables(b, chips);
    pass(b->r, CHIP_DELAY_NS);
    if (b->h->answer == ANSWER_RIGHT)
        drive(b->r, b->data_lines, byte);
    pass(b->r, b->pulse_ns);
    set_enables(b, 0);
    pass(b->r, 20);
    if (b->h->answer == ANSWER_RIGHT)
        leave_open(b->r, b->data_lines);
    pass(b->r, b->hold_ns);
}

static void read_byte(bus *b, unsigned chips, uint8_t byte) {
    read_pulse(b, chips, byte);
    if (b->h->width == 4)
        read_pulse(b, chips, (uint8_t)(byte << 4));
}

/* False if the host would wait for ever. In a simulator `if (db[7])` takes an open line for 0. */
static bool poll(bus *b, const transfer *t) {
    set_control(b, false, true);
    for (unsigned chip = 0; chip < MAX_CHIPS; chip++) {
        for (unsigned polls = 0, busy = t->chips >> chip & 1; busy; polls++) {
            if (polls == MOST_POLLS)
                return false;
            busy = b->h->answer == ANSWER_RIGHT
                       ? b->r->now.time_ns + b->set_up_ns < b->ready_ns
                       : b->h->answer == ANSWER_OWN_BYTE && b->last_byte >= 0x80;
            read_byte(b, 1U << chip, (uint8_t)(busy << 7 | t->address));
            pass(b->r, busy ? b->poll_ns : 2 * US);
        }
    }
    return true;
}

static bool play_transfer(bus *b, transfer *t) {
    const host *h = b->h;
    t->start_ns = b->r->now.time_ns;
    set_control(b, t->rs, t->read);
    if (t->read) {
        read_byte(b, t->chips, t->byte);
    } else {
        write_pulse(b, t, t->byte);
        if (h->width == 4 && !t->lone && !t->loses_nibble)
            write_pulse(b, t, (uint8_t)(t->byte << 4));
        if (b->idles_high && !t->holds_enable)
            set_data(b, 0xff);
    }
    b->ready_ns = b->r->now.time_ns + (t->slow ? 1520 * US : 37 * US) * b->chip_percent / 100;
    if (!h->polls || t->before_flag) {
        for (unsigned i = 0; h->shares_lines && i < 6; i++) {
            pass(b->r, 5 * US);
            drive(b->r, b->data_lines, roll(256));
        }
        pass(b->r, t->wait_ns);
        return true;
    }
    pass(b->r, t->wait_ns > h->long_wait_ns ? t->wait_ns : 0);
    return poll(b, t);
}

static void power_up(bus *b, uint32_t lines) {
    bool floats = chance(30);
    if (floats && b->h->simulated)
        leave_unknown(b->r, lines);
    else
        drive(b->r, lines, floats ? lines : 0);
    pass(b->r, spread(1 * US, 5 * MS));
    set_enables(b, 0);
    pass(b->r, b->h->simulated ? 0 : b->hold_ns);
    drive(b->r, lines, 0);
    pass(b->r, spread(chance(50) ? 50 * US : 41 * MS, 60 * MS));
}

void play_parallel(host *h, recording *r) {
    bool lazy = chance(10) && !h->polls; /* it times its pulses with delay(1) */
    bus b = {.h = h,
             .r = r,
             .data_lines = h->width == 8 ? DATA_LINES : DATA_LINES & ~0xfU,
             .set_up_ns = spread(120, 5 * US),
             .pulse_ns = lazy ? spread(100 * US, 2 * MS) : spread(500, 20 * US),
             .hold_ns = spread(600, 10 * US),
             .poll_ns = spread(10 * US, 100 * US),
             .per_line_ns = chance(30) && !h->simulated ? spread(125, 5 * US) : 0,
             .data_after_rise = chance(15) && !h->pulse_ns,
             .idles_high = chance(10) && h->answer == ANSWER_RIGHT,
             .chip_percent = 75 + roll(60)};
    b.pulse_ns = h->pulse_ns ? h->pulse_ns : b.pulse_ns;
    must_resolve(r, b.pulse_ns);
    must_resolve(r, b.hold_ns + b.set_up_ns);
    bool has_rw = h->polls || h->reads_back || chance(40);
    power_up(&b, b.data_lines | LINE(LINE_RS) | LINE(LINE_E) | (has_rw ? LINE(LINE_RW) : 0) |
                     (h->panel->chips == 2 ? LINE(LINE_E2) : 0));
    for (size_t i = 0; i < h->count && play_transfer(&b, &h->transfers[i]);)
        i++;
    pass(r, spread(100 * US, 5 * MS));
}
