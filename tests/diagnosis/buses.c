#include "buses.h"

i2c_master i2c_master_on(recording *r) {
    static const int64_t halves_ns[] = {5000, 5000, 5000, 5400, 10000, 2500, 1250};
    i2c_master m = {.r = r, .half_ns = PICK(halves_ns), .pause_ns = spread(5 * US, 100 * US)};
    m.hold_ns = chance(20) ? 0 : spread(100, m.half_ns / 2);
    must_resolve(r, m.half_ns / 2);
    drive(r, LINE(LINE_SCL) | LINE(LINE_SDA), UINT32_MAX);
    return m;
}

/* From SCL's fall to the end of its next high. */
static void raise_clock(i2c_master *m, bool sda) {
    pass(m->r, m->hold_ns);
    set_line(m->r, LINE_SDA, sda);
    pass(m->r, m->half_ns - m->hold_ns);
    set_line(m->r, LINE_SCL, true);
    pass(m->r, m->half_ns);
}

void i2c_byte(i2c_master *m, unsigned byte, bool acknowledged) {
    for (unsigned bit = 9, bits = byte << 1 | !acknowledged; bit-- > 0;) {
        raise_clock(m, bits >> bit & 1);
        set_line(m->r, LINE_SCL, false);
    }
}

void i2c_call(i2c_master *m, unsigned address, bool read, bool acknowledged) {
    if (m->in_transfer)
        raise_clock(m, true);
    m->in_transfer = true;
    set_line(m->r, LINE_SDA, false);
    pass(m->r, m->half_ns);
    set_line(m->r, LINE_SCL, false);
    i2c_byte(m, address << 1 | read, acknowledged);
}

void i2c_stop(i2c_master *m) {
    if (!m->in_transfer)
        return;
    m->in_transfer = false;
    raise_clock(m, false);
    set_line(m->r, LINE_SDA, true);
    pass(m->r, m->pause_ns);
}

void i2c_read_sensor(i2c_master *m, unsigned address) {
    i2c_call(m, address, false, true);
    i2c_byte(m, roll(256), true);
    i2c_call(m, address, true, true);
    for (unsigned left = 1 + roll(6); left-- > 0;)
        i2c_byte(m, roll(256), left > 0);
    i2c_stop(m);
}

void spi_byte(recording *r, unsigned clock, unsigned data, int64_t half_ns, unsigned byte) {
    for (unsigned bit = 8; bit-- > 0;) {
        set_line(r, data, byte >> bit & 1);
        pass(r, half_ns);
        set_line(r, clock, true);
        pass(r, half_ns);
        set_line(r, clock, false);
    }
}

void uart_byte(recording *r, unsigned line, int64_t bit_ns, unsigned byte) {
    for (unsigned bit = 0, frame = 0x200 | byte << 1; bit < 10; bit++) {
        set_line(r, line, frame >> bit & 1);
        pass(r, bit_ns);
    }
}
