#include "capture/wiring/backpack.h"

#include "capture/wiring/backpack_port.h"
#include "capture/wiring/i2c.h"
#include "util/memory.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { ADDRESSES = 128, MAX_HELD = 4096 };

/* A driver ends a pulse by changing P2 alone, and spends at most six bytes on each. A lamp on P2
 * does that too, but not with several patterns on the other pins. */
enum { FEWEST_PULSES = 8, FEWEST_PATTERNS = 3, MOST_BYTES_PER_PULSE = 16 };

typedef struct {
    int64_t time_ns;
    uint8_t byte;
    bool read;
} port_event;

typedef struct {
    bool answered, unanswered;
    uint8_t last_written;
    uint32_t bytes, pulses, patterns; /* since `held` was last emptied; one bit for each pattern */
    port_event *held;
    size_t held_count, held_capacity;
} device;

struct backpack {
    i2c_decoder decoder;
    backpack_output *output;
    void *context;
    bool started, two_chips;
    int address, second_display;
    uint8_t port;
    device devices[ADDRESSES];
};

backpack *backpack_new(int address, bool two_chips, backpack_output *output, void *context) {
    backpack *p = must_allocate(sizeof *p);
    p->two_chips = two_chips;
    p->output = output;
    p->context = context;
    p->address = address;
    p->second_display = address < 0 ? 0 : -1; /* 0: none yet; -1: the user has chosen */
    return p;
}

void backpack_free(backpack *p) {
    for (size_t i = 0; p && i < ADDRESSES; i++)
        free(p->devices[i].held);
    free(p);
}

/* While the chip drives DB, the capture shows those lines only if the host reads the port. */
static bool put_out(backpack *p, port_event event) {
    p->port = event.read ? p->port : event.byte;
    hd44780_bus bus = backpack_controls(p->port, p->two_chips);
    bool chip_drives = bus.e && bus.rw;
    if (event.read && !chip_drives)
        return true;
    bus.driven = chip_drives && !event.read ? 0 : PORT_DB;
    bus.db = event.byte & bus.driven;
    return p->output(p->context, event.time_ns, bus);
}

static bool follow(backpack *p, int address) {
    device *d = &p->devices[address];
    p->address = address;
    for (size_t i = 0; i < d->held_count; i++)
        if (!put_out(p, d->held[i]))
            return false;
    return true;
}

static bool is_pcf8574(unsigned address) {
    return address >> 3 == 0x20 >> 3 || address >> 3 == 0x38 >> 3;
}

static bool pulses_often(const device *d) {
    return d->pulses > 0 && d->bytes <= d->pulses * MOST_BYTES_PER_PULSE;
}

static bool is_display(const device *d) {
    return d->pulses >= FEWEST_PULSES && __builtin_popcount(d->patterns) >= FEWEST_PATTERNS &&
           pulses_often(d);
}

static void hold(device *d, port_event event, bool two_chips) {
    if (d->held_count == MAX_HELD)
        d->held_count = d->bytes = d->pulses = d->patterns = 0;
    d->held = must_grow(d->held, &d->held_capacity, d->held_count, sizeof event);
    d->held[d->held_count++] = event;
    if (event.read)
        return;
    d->bytes++;
    uint8_t high_enables = d->last_written & (two_chips ? PORT_E | PORT_RW : PORT_E);
    if (high_enables && event.byte == (d->last_written ^ high_enables)) {
        d->pulses++;
        d->patterns |= 1U << (event.byte >> 4 | (event.byte & PORT_RS) << 4);
    }
    d->last_written = event.byte;
}

bool backpack_step(backpack *p, int64_t time_ns, bool scl, bool sda) {
    if (!p->started && !put_out(p, (port_event){time_ns, 0xff, false}))
        return false;
    p->started = true;
    i2c_event kind = i2c_decode(&p->decoder, scl, sda);
    int address = p->decoder.address;
    device *d = &p->devices[address];
    d->answered = d->answered || kind == I2C_ANSWERED;
    d->unanswered = d->unanswered || kind == I2C_UNANSWERED;
    if (kind != I2C_WRITTEN && kind != I2C_READ)
        return true;

    port_event event = {time_ns, p->decoder.byte, kind == I2C_READ};
    if (address == p->address)
        return put_out(p, event);
    if (!is_pcf8574((unsigned)address) || p->second_display != 0)
        return true;
    hold(d, event, p->two_chips);
    if (is_display(d) && p->address >= 0)
        p->second_display = address;
    return !is_display(d) || p->address >= 0 || follow(p, address);
}

bool backpack_finish(backpack *p, journal *journal) {
    if (p->second_display > 0)
        journal_note(journal,
                     "this is the display at I2C address 0x%02x; for the one at 0x%02x, give --map "
                     "i2c=0x%02x",
                     p->address, p->second_display, p->second_display);
    int best = p->address;
    for (int i = 0; p->address < 0 && i < ADDRESSES; i++)
        if (pulses_often(&p->devices[i]) &&
            (best < 0 || p->devices[i].pulses > p->devices[best].pulses))
            best = i;
    return best == p->address || follow(p, best);
}

static void list_addresses(const backpack *p, bool answered, char *text, size_t size) {
    size_t length = 0;
    for (int i = 0; i < ADDRESSES; i++) {
        const device *d = &p->devices[i];
        if (answered ? d->answered : d->unanswered && !d->answered)
            length +=
                (size_t)snprintf(text + length, size - length, "%s0x%02x", length ? ", " : "", i);
    }
}

char *backpack_describe(const backpack *p) {
    char answered[ADDRESSES * 6] = "", silent[ADDRESSES * 6] = "";
    list_addresses(p, true, answered, sizeof answered);
    list_addresses(p, false, silent, sizeof silent);
    if (!*answered && !*silent)
        return must_format(
            "It holds no I2C transfer; SCL and SDA may be swapped, or sampled too slowly.");
    if (!*answered)
        return must_format("No device answered at I2C address %s. A backpack is at 0x20-0x27 or "
                           "0x38-0x3f, most often at 0x27 or 0x3f.",
                           silent);
    return must_format(
        "I2C address %s answered%s%s, but no PCF8574 (0x20-0x27, 0x38-0x3f) pulsed E "
        "on P2; --map i2c=ADDRESS chooses a device.",
        answered, *silent ? " and not " : "", silent);
}
