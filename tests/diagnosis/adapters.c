/* A host that reaches the display through an expander, a shift register or its own I2C port. */
#include "buses.h"
#include "host.h"

#include <string.h>

/* The lines of recording.h up to E2 are those of the display, and the backlight follows them. */
enum { BACKLIGHT = LINE_E2 + 1, PINS, UNWIRED = 16 };
enum { MCP_IODIR = 0, MCP_IOCON = 5, MCP_GPIO = 9, MCP_OLAT = 10, MCP_BYTE_MODE = 0x20 };

typedef struct {
    host *h;
    recording *r;
    unsigned port_bit[PINS];
    bool light_is_low;
    bool streams;    /* all the port's values for one byte go in one transfer */
    bool both_ports; /* of an MCP23017 */
    bool selects;    /* the latch of a 74HC595 is low while it shifts */
    bool unanswered;
    uint32_t pins; /* as a host that moves them one by one last set them */
    unsigned address, output_register;
    i2c_master i2c;
    int64_t half_ns;
} adapter;

static void choose_any_pinout(adapter *a) {
    const host *h = a->h;
    bool wide = h->width == 8;
    unsigned order[16], next = 0, base = h->link == LINK_MCP23017 && !wide && chance(50) ? 8 : 0;
    shuffle(order, wide ? 16 : 8);
    for (unsigned pin = 0; pin < PINS; pin++) {
        bool absent = pin == (h->panel->chips == 2 ? LINE_RW : LINE_E2) || (pin < LINE_D4 && !wide);
        a->port_bit[pin] = absent ? UNWIRED : base + order[next++];
    }
    /* A bus of eight lines has a port to itself. */
    for (unsigned pin = 0, data_base = chance(50) ? 8 : 0; wide && pin < PINS; pin++)
        if (a->port_bit[pin] != UNWIRED)
            a->port_bit[pin] = pin < 8 ? data_base + pin : (data_base ^ 8) + pin - 8;
    a->light_is_low = chance(25);
}

static void choose_pinout(adapter *a) {
    /* DB4 to DB7, RS, R/W, E, E2 and the backlight, on the boards that are sold most. */
    static const unsigned usual[][PINS - LINE_D4] = {
        [LINK_PCF8574] = {4, 5, 6, 7, 0, 1, 2, UNWIRED, 3},
        [LINK_MCP23008] = {3, 4, 5, 6, 1, UNWIRED, 2, UNWIRED, 7},
        [LINK_MCP23017] = {12, 11, 10, 9, 15, 14, 13, UNWIRED, 8},
        [LINK_74HC595] = {6, 5, 4, 3, 1, UNWIRED, 2, UNWIRED, 7}};
    const host *h = a->h;
    choose_any_pinout(a);
    if (!h->usual_pinout || h->width == 8 || (h->panel->chips == 2 && h->link != LINK_PCF8574))
        return;
    memcpy(a->port_bit + LINE_D4, usual[h->link], sizeof usual[0]);
    a->light_is_low = h->link == LINK_MCP23017;
    if (h->panel->chips == 2) {
        a->port_bit[LINE_E2] = a->port_bit[LINE_RW];
        a->port_bit[LINE_RW] = UNWIRED;
    }
}

static unsigned port_of(const adapter *a, uint32_t pins) {
    unsigned port = 0;
    pins |= a->h->backlight_off == a->light_is_low ? LINE(BACKLIGHT) : 0;
    for (unsigned pin = 0; pin < PINS; pin++)
        port |= (pins >> pin & 1) << a->port_bit[pin];
    return port & 0xffff;
}

static void open_register(adapter *a, unsigned number) {
    bool port_b = !a->both_ports && a->port_bit[LINE_E] >= 8;
    i2c_call(&a->i2c, a->address, false, true);
    i2c_byte(&a->i2c, a->h->link == LINK_MCP23017 ? 2 * number + port_b : number, true);
}

static void write_register(adapter *a, unsigned number, unsigned port) {
    if (!a->i2c.in_transfer)
        open_register(a, number);
    if (a->both_ports || a->port_bit[LINE_E] < 8)
        i2c_byte(&a->i2c, port & 0xff, true);
    if (a->both_ports || a->port_bit[LINE_E] >= 8)
        i2c_byte(&a->i2c, port >> 8, true);
}

static void shift_out(adapter *a, unsigned port) {
    set_line(a->r, LINE_LATCH, false);
    pass(a->r, a->half_ns);
    spi_byte(a->r, LINE_CLOCK, LINE_DATA, a->half_ns, port);
    pass(a->r, a->half_ns);
    set_line(a->r, LINE_LATCH, true);
    pass(a->r, 2 * a->half_ns);
    set_line(a->r, LINE_LATCH, a->selects);
}

static void set_pins(adapter *a, uint32_t pins) {
    unsigned port = port_of(a, pins);
    if (a->h->link == LINK_74HC595) {
        shift_out(a, port);
    } else if (a->h->link != LINK_PCF8574) {
        write_register(a, a->output_register, port);
    } else {
        bool missed = a->unanswered && pins & LINE(LINE_E), called = a->i2c.in_transfer;
        a->unanswered = a->unanswered && !missed;
        if (!called)
            i2c_call(&a->i2c, a->address, false, !missed);
        if (called || !missed)
            i2c_byte(&a->i2c, port, !missed);
        if (missed)
            i2c_stop(&a->i2c);
    }
    if (!a->streams)
        i2c_stop(&a->i2c);
}

static void change_pins(adapter *a, uint32_t pins) {
    for (unsigned pin = LINE_D4; a->h->pin_by_pin && pin <= LINE_RS; pin++)
        set_pins(a, a->pins = (a->pins & ~LINE(pin)) | (pins & LINE(pin)));
    if (!a->h->skips_set_up)
        set_pins(a, pins);
}

static void pulse(adapter *a, const transfer *t, uint8_t byte) {
    uint32_t control = (t->rs ? LINE(LINE_RS) : 0) | (t->read ? LINE(LINE_RW) : 0);
    uint32_t pins = control | (t->read ? DATA_LINES : byte), enables = (uint32_t)t->chips << LINE_E;
    change_pins(a, pins);
    set_pins(a, pins | enables);
    if (t->read) {
        i2c_stop(&a->i2c);
        i2c_call(&a->i2c, a->address, true, true);
        i2c_byte(&a->i2c, port_of(a, control | enables | byte), false);
        i2c_stop(&a->i2c);
    }
    set_pins(a, pins);
}

static void pulse_byte(adapter *a, const transfer *t) {
    a->unanswered = t->unanswered;
    pulse(a, t, t->byte);
    if (a->h->width == 4 && !t->lone && !t->loses_nibble)
        pulse(a, t, (uint8_t)(t->byte << 4));
    i2c_stop(&a->i2c);
}

/* `more` bytes of data follow in the same transfer. */
static void send_native(adapter *a, const transfer *t, bool more) {
    if (!a->i2c.in_transfer) {
        i2c_call(&a->i2c, a->address, false, true);
        i2c_byte(&a->i2c, t->rs ? 0x40 : a->selects ? 0x80 : 0x00, true);
    }
    i2c_byte(&a->i2c, t->byte, true);
    if (!more)
        i2c_stop(&a->i2c);
}

static void set_up(adapter *a) {
    const host *h = a->h;
    if (h->link == LINK_74HC595) {
        a->half_ns = spread(125, 10 * US);
        must_resolve(a->r, a->half_ns);
        drive(a->r, LINE(LINE_CLOCK) | LINE(LINE_DATA), 0);
        set_line(a->r, LINE_LATCH, a->selects);
    } else {
        a->i2c = i2c_master_on(a->r);
    }
    pass(a->r, spread(50 * US, 50 * MS));
    if (h->link == LINK_MCP23008 || h->link == LINK_MCP23017) {
        if (a->streams) {
            open_register(a, MCP_IOCON);
            i2c_byte(&a->i2c, MCP_BYTE_MODE, true);
            i2c_stop(&a->i2c);
        }
        write_register(a, MCP_IODIR, 0);
        i2c_stop(&a->i2c);
    }
    if (h->link != LINK_I2C) {
        set_pins(a, 0);
        i2c_stop(&a->i2c);
    }
    pass(a->r, spread(100 * US, 50 * MS));
}

void play_adapter(host *h, recording *r) {
    adapter a = {.h = h,
                 .r = r,
                 .streams = chance(40),
                 .selects = chance(50),
                 .address = (h->link == LINK_PCF8574 && chance(40) ? 0x38 : 0x20),
                 .output_register = chance(70) ? MCP_GPIO : MCP_OLAT};
    a.address += roll(8);
    a.both_ports = h->link == LINK_MCP23017 && (h->width == 8 || a.streams || chance(50));
    if (h->link == LINK_I2C)
        a.address = 0x3e;
    else
        choose_pinout(&a);
    h->address = a.address;
    set_up(&a);
    bool shares_bus = h->link != LINK_74HC595 && chance(20);
    for (transfer *t = h->transfers, *end = t + h->count; t < end; t++) {
        t->start_ns = r->now.time_ns;
        if (h->link == LINK_I2C)
            send_native(&a, t, a.streams && t->rs && t + 1 < end && t[1].rs);
        else
            pulse_byte(&a, t);
        pass(r, t->wait_ns);
        if (h->polls && !t->before_flag && (t->slow || chance(20)))
            pulse_byte(&a, &(transfer){.chips = t->chips, .read = true, .byte = t->address});
        if (shares_bus && !a.i2c.in_transfer && chance(10))
            i2c_read_sensor(&a.i2c, chance(50) ? 0x68 : 0x76);
    }
    pass(r, spread(100 * US, 5 * MS));
}
