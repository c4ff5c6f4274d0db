#include "foreign.h"

#include "buses.h"

static const char prose[] = "The quick brown fox jumps over the lazy dog. 0123456789\r\n";

static unsigned byte_of(bool text, unsigned index) {
    return text ? (uint8_t)prose[index % (sizeof prose - 1)] : roll(256);
}

static void play_spi(recording *r) {
    int64_t half_ns = spread(125, 10 * US);
    bool text = chance(50);
    must_resolve(r, half_ns);
    drive(r, LINE(LINE_CLOCK) | LINE(LINE_DATA) | LINE(LINE_LATCH), LINE(LINE_LATCH));
    for (unsigned frame = 0, sent = 0, length = 1 + roll(6); frame < 80; frame++) {
        pass(r, spread(5 * US, 2 * MS));
        set_line(r, LINE_LATCH, false);
        for (unsigned i = 0; i < length; i++)
            spi_byte(r, LINE_CLOCK, LINE_DATA, half_ns, byte_of(text, sent++));
        pass(r, half_ns);
        set_line(r, LINE_LATCH, true);
    }
}

static void play_uart(recording *r) {
    int64_t bit_ns = chance(50) ? 104167 : 8681;
    must_resolve(r, bit_ns / 4);
    drive(r, LINE(LINE_OTHER) | LINE(LINE_OTHER + 1), UINT32_MAX);
    for (unsigned i = 0; i < 200; i++) {
        pass(r, i % 20 ? 0 : spread(100 * US, 5 * MS));
        uart_byte(r, LINE_OTHER + i / 20 % 2, bit_ns, byte_of(true, i));
    }
}

static void write_i2c(i2c_master *m, unsigned address, unsigned first, unsigned count, bool text) {
    pass(m->r, spread(50 * US, 5 * MS));
    i2c_call(m, address, false, true);
    i2c_byte(m, first, true);
    for (unsigned i = 0; i < count; i++)
        i2c_byte(m, byte_of(text, first + i), true);
    i2c_stop(m);
}

static void play_eeprom(recording *r) {
    i2c_master m = i2c_master_on(r);
    for (unsigned page = 0, address = 0x50 + roll(8), text = chance(70); page < 16; page++)
        write_i2c(&m, address, page * 8, 8, text);
}

static void play_sensors(recording *r) {
    static const unsigned addresses[] = {0x23, 0x27, 0x38, 0x39, 0x40, 0x48, 0x68, 0x76};
    i2c_master m = i2c_master_on(r);
    for (unsigned i = 0, address = PICK(addresses); i < 40; i++) {
        write_i2c(&m, address, roll(16), 1, false);
        i2c_read_sensor(&m, chance(70) ? address : PICK(addresses));
    }
}

/* An SSD1306 takes the same control bytes as a character display with its own I2C port. */
static void play_oled(recording *r) {
    static const uint8_t init[] = {0xae, 0xd5, 0x80, 0xa8, 0x3f, 0xd3, 0x00, 0x40, 0x8d, 0x14,
                                   0x20, 0x00, 0xa1, 0xc8, 0xda, 0x12, 0x81, 0xcf, 0xa6, 0xaf};
    i2c_master m = i2c_master_on(r);
    pass(r, 1 * MS);
    for (size_t i = 0; i < COUNT_OF(init); i++) {
        i2c_call(&m, 0x3c, false, true);
        i2c_byte(&m, 0x00, true);
        i2c_byte(&m, init[i], true);
        i2c_stop(&m);
    }
    for (unsigned i = 0; i < 8; i++)
        write_i2c(&m, 0x3c, 0x40, 16, false);
}

/* A counter, a running light or switches, on the expander that backpacks use. */
static void play_expander(recording *r) {
    i2c_master m = i2c_master_on(r);
    for (unsigned i = 0, pattern = roll(3), address = 0x20 + roll(8); i < 200; i++)
        write_i2c(&m, address, pattern == 0 ? i : pattern == 1 ? 1U << i % 8 : roll(256), 0, false);
}

static uint32_t other_lines(unsigned count) {
    return (LINE(count) - 1) << LINE_OTHER;
}

static void play_counter(recording *r) {
    int64_t step_ns = spread(1 * US, 1 * MS);
    uint32_t lines = other_lines(6 + roll(7));
    must_resolve(r, step_ns);
    for (unsigned i = 0, gray = chance(30); i < 1500; i++, pass(r, step_ns))
        drive(r, lines, (gray ? i ^ i >> 1 : i) << LINE_OTHER);
}

static void play_noise(recording *r) {
    unsigned count = 6 + roll(7);
    must_resolve(r, 1 * US);
    drive(r, other_lines(count), 0);
    for (unsigned i = 0; i < 2000; i++) {
        pass(r, spread(1 * US, 500 * US));
        unsigned line = LINE_OTHER + roll(count);
        set_line(r, line, chance(50));
    }
}

/* Eight lines of data, two of address and a strobe. */
static void play_memory_bus(recording *r) {
    int64_t step_ns = spread(500, 100 * US);
    must_resolve(r, step_ns);
    for (unsigned i = 0; i < 900; i++, pass(r, step_ns)) {
        if (i % 3 == 0)
            drive(r, other_lines(11), (i / 3 % 4 << 8 | roll(256)) << LINE_OTHER);
        set_line(r, LINE_OTHER + 10, i % 3 == 1);
    }
}

static void play_seven_segments(recording *r) {
    static const uint8_t digits[] = {0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f};
    must_resolve(r, 5 * US);
    for (unsigned i = 0, value = roll(1000); i < 300; i++) {
        drive(r, other_lines(11),
              (uint32_t)digits[(value + i / 40 + i % 4 * 3) % 10] << LINE_OTHER);
        pass(r, 10 * US);
        set_line(r, LINE_OTHER + 7 + i % 4, true);
        pass(r, 1 * MS);
        set_line(r, LINE_OTHER + 7 + i % 4, false);
        pass(r, 10 * US);
    }
}

const char *play_foreign_bus(recording *r) {
    static const struct {
        const char *name;
        void (*play)(recording *r);
    } buses[] = {{"SPI", play_spi},
                 {"a UART", play_uart},
                 {"an EEPROM", play_eeprom},
                 {"sensors", play_sensors},
                 {"an OLED", play_oled},
                 {"an expander", play_expander},
                 {"a counter", play_counter},
                 {"noise", play_noise},
                 {"a memory bus", play_memory_bus},
                 {"seven segments", play_seven_segments}};
    unsigned which = roll(COUNT_OF(buses));
    buses[which].play(r);
    pass(r, 1 * MS);
    return buses[which].name;
}

static void play_decoy(recording *r, unsigned line, int64_t length_ns) {
    enum { RESTING, CLOCK, PWM, UART, BUTTON, KINDS };
    unsigned kind = roll(KINDS);
    int64_t period_ns = length_ns / spread(4, 1000) + 16;
    set_line(r, line, kind == UART || chance(50));
    for (unsigned i = 0; kind != RESTING && r->now.time_ns < length_ns && i < 2000; i++) {
        pass(r, kind == CLOCK ? period_ns / 2
                : kind == PWM ? period_ns / 8 * (i % 2 ? 1 : 7)
                              : spread(period_ns / 8, length_ns / 8 + period_ns));
        if (kind == UART)
            uart_byte(r, line, 8681, byte_of(true, i));
        else
            set_line(r, line, i % 2 == 0);
    }
}

void add_decoys(recording *r, unsigned most) {
    for (unsigned line = LINE_COUNT - 1, count = roll(most + 1); count > 0; count--, line--) {
        recording decoy = {0};
        if (r->probed & LINE(line))
            return;
        play_decoy(&decoy, line, r->now.time_ns);
        recording_merge(r, &decoy);
    }
}
