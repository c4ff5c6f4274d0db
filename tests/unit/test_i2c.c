/* The I2C filter and decoder, and the PCF8574 as a device on the bus. */
#include "hd44780/pcf8574.h"
#include "model_test.h"

#include <stdio.h>
#include <string.h>

/* A master, and a log of what the decoder makes of it: "S 27w+ 41+ P". */
typedef struct {
    hd44780_i2c_filter filter;
    hd44780_i2c_decoder decoder;
    hd44780_i2c_lines lines;
    int64_t half_period_ns;
    int64_t early_ns; /* SDA moves this long before SCL falls */
    int64_t last_clean_ns;
    char log[256];
} recording;

static void decode(recording *r, const hd44780_i2c_lines *clean, size_t count) {
    for (size_t i = 0; i < count; i++) {
        assert_true(clean[i].time_ns >= r->last_clean_ns);
        r->last_clean_ns = clean[i].time_ns;
        hd44780_i2c_event event = hd44780_i2c_decode(&r->decoder, clean[i]);
        const hd44780_i2c_decoder *d = &r->decoder;
        char *end = r->log + strlen(r->log), ack = d->acknowledged ? '+' : '-';
        size_t room = sizeof r->log - strlen(r->log);
        if (event == HD44780_I2C_START || event == HD44780_I2C_STOP)
            snprintf(end, room, event == HD44780_I2C_STOP ? " P" : d->start_assumed ? " S?" : " S");
        else if (event == HD44780_I2C_ADDRESSED)
            snprintf(end, room, " %02x%c%c", d->address, d->reading ? 'r' : 'w', ack);
        else if (event != HD44780_I2C_NOTHING)
            snprintf(end, room, " %s%02x%c", event == HD44780_I2C_READ ? "<" : "", d->byte, ack);
    }
}

static void set(recording *r, int64_t after_ns, bool scl, bool sda) {
    hd44780_i2c_lines clean[HD44780_I2C_MAX_CLEAN];
    r->lines = (hd44780_i2c_lines){r->lines.time_ns + after_ns, scl, sda};
    decode(r, clean, hd44780_i2c_filter_step(&r->filter, r->lines, clean));
}

static recording begin(int64_t half_period_ns, bool scl, bool sda) {
    recording r = {.half_period_ns = half_period_ns};
    hd44780_i2c_filter_start(&r.filter);
    set(&r, 0, scl, sda);
    return r;
}

/* Ends the clock pulse before, if SCL is still high, and begins this bit's. */
static void bit(recording *r, bool level) {
    if (r->lines.scl) {
        set(r, r->half_period_ns - r->early_ns, true, level);
        set(r, r->early_ns, false, level);
    }
    set(r, r->half_period_ns / 2, false, level);
    set(r, r->half_period_ns / 2, true, level);
}

static void byte(recording *r, unsigned value, bool acknowledged) {
    for (int i = 7; i >= 0; i--)
        bit(r, value >> i & 1);
    bit(r, !acknowledged);
}

static void start(recording *r) {
    set(r, r->half_period_ns / 2, true, false);
    set(r, r->half_period_ns / 2, false, false);
}

static const char *stop(recording *r) {
    hd44780_i2c_lines clean[HD44780_I2C_MAX_CLEAN];
    bit(r, false);
    set(r, r->half_period_ns, true, true);
    decode(r, clean, hd44780_i2c_filter_finish(&r->filter, clean));
    return r->log + 1;
}

static const char *write_then_read(recording *r) {
    start(r);
    byte(r, 0x4e, true);
    byte(r, 0xa5, true);
    bit(r, true);
    start(r);
    byte(r, 0x4f, true);
    byte(r, 0x3c, true);
    byte(r, 0x81, false);
    return stop(r);
}

static const char write_then_read_log[] = "S 27w+ a5+ S 27r+ <3c+ <81- P";

static void transfers_decode_at_every_rate(void **state) {
    (void)state;
    static const int64_t half_periods_ns[] = {50000, 5000, 1250, 500, 200};
    for (size_t i = 0; i < sizeof half_periods_ns / sizeof *half_periods_ns; i++) {
        recording r = begin(half_periods_ns[i], true, true);
        assert_int_equal(hd44780_i2c_clock_hz(&r.decoder), 0);
        assert_string_equal(write_then_read(&r), write_then_read_log);
        assert_int_equal(hd44780_i2c_clock_hz(&r.decoder), 500000000 / half_periods_ns[i]);
    }
}

static void an_early_sda_is_bridged_up_to_300_ns(void **state) {
    (void)state;
    for (int64_t early_ns = 0; early_ns <= 301; early_ns++) {
        recording r = begin(5000, true, true);
        r.early_ns = early_ns;
        assert_int_equal(strcmp(write_then_read(&r), write_then_read_log) == 0, early_ns <= 300);
    }
}

static void spikes_are_dropped_up_to_50_ns(void **state) {
    (void)state;
    for (int64_t width_ns = 50; width_ns <= 51; width_ns++)
        for (int on_scl = 0; on_scl < 2; on_scl++) {
            recording r = begin(5000, true, true);
            start(&r);
            byte(&r, 0x4e, true);
            set(&r, 1000, !on_scl, !on_scl);
            set(&r, width_ns, true, false);
            byte(&r, 0xa5, true);
            assert_int_equal(strcmp(stop(&r), "S 27w+ a5+ P") == 0, width_ns == 50);
        }
}

static void a_capture_may_begin_inside_a_start(void **state) {
    (void)state;
    recording r = begin(5000, true, false);
    set(&r, 100, false, false);
    byte(&r, 0x4e, true);
    assert_string_equal(stop(&r), "S? 27w+ P");
    assert_false(r.decoder.start_assumed);
}

static void bits_before_the_first_start_are_passed_over(void **state) {
    (void)state;
    recording r = begin(5000, false, true);
    byte(&r, 0x55, true);
    bit(&r, true);
    assert_string_equal(write_then_read(&r), write_then_read_log);
}

static void a_write_goes_on_without_acknowledges(void **state) {
    (void)state;
    recording r = begin(5000, true, true);
    start(&r);
    byte(&r, 0x7e, false);
    byte(&r, 0x08, false);
    byte(&r, 0x0c, true);
    assert_string_equal(stop(&r), "S 3fw- 08- 0c+ P");
}

static void the_filter_says_when_it_is_due(void **state) {
    (void)state;
    recording r = begin(5000, true, true);
    assert_true(hd44780_i2c_filter_due(&r.filter) == INT64_MAX);
    start(&r);
    bit(&r, false);
    set(&r, 5000, true, true);
    int64_t stop_ns = r.lines.time_ns;
    while (hd44780_i2c_filter_due(&r.filter) != INT64_MAX)
        set(&r, hd44780_i2c_filter_due(&r.filter) - r.lines.time_ns, true, true);
    assert_string_equal(r.log, " S P");
    assert_int_equal(r.last_clean_ns, stop_ns);
    assert_int_equal(r.lines.time_ns, stop_ns + 301);
}

/* decode() checks the order, and AddressSanitizer the count. */
static void noise_comes_out_in_order_and_ends_at_the_last_levels(void **state) {
    (void)state;
    recording r = begin(0, true, true);
    uint32_t seed = 1;
    for (int i = 0; i < 100000; i++) {
        seed = seed * 1664525 + 1013904223;
        r.log[0] = '\0';
        set(&r, (seed >> 8) % (seed >> 29 & 1 ? 60 : 700), seed >> 31, seed >> 30 & 1);
    }
    set(&r, 1000, r.lines.scl, r.lines.sda);
    assert_int_equal(r.decoder.scl, r.lines.scl);
    assert_int_equal(r.decoder.sda, r.lines.sda);
}

typedef struct {
    hd44780_pcf8574 chip;
    uint8_t outside;
    unsigned events[HD44780_PCF8574_OTHER_ADDRESS + 1];
} live_bus;

static void live_set(live_bus *bus, bool scl, bool sda) {
    hd44780_pcf8574_event event =
        hd44780_pcf8574_step(&bus->chip, (hd44780_i2c_lines){0, scl, sda});
    bus->events[event]++;
    if (event == HD44780_PCF8574_SAMPLE)
        hd44780_pcf8574_sample(&bus->chip, bus->outside);
}

/* Nine clocks, the last for the acknowledge. Returns what was on SDA. */
static unsigned live_clocks(live_bus *bus, unsigned master) {
    unsigned seen = 0;
    for (int i = 8; i >= 0; i--) {
        bool level = master >> i & 1;
        live_set(bus, false, level);
        live_set(bus, true, level);
        seen = seen << 1 | (level && !bus->chip.pulls_sda);
    }
    return seen;
}

static bool live_write(live_bus *bus, unsigned value) {
    return !(live_clocks(bus, value << 1 | 1) & 1);
}

static bool live_call(live_bus *bus, unsigned address, bool read) {
    live_set(bus, false, true);
    live_set(bus, true, true);
    live_set(bus, true, false);
    return live_write(bus, address << 1 | read);
}

static void a_pcf8574_answers_only_at_its_address(void **state) {
    (void)state;
    live_bus bus = {0};
    hd44780_pcf8574_power_on(&bus.chip, 0x3f);
    assert_false(live_call(&bus, 0x27, false));
    assert_false(live_write(&bus, 0x7e));
    assert_int_equal(bus.chip.latch, 0xff);
    assert_int_equal(bus.events[HD44780_PCF8574_OTHER_ADDRESS], 1);
    assert_true(live_call(&bus, 0x3f, false));
    assert_true(live_write(&bus, 0x12));
    assert_true(live_write(&bus, 0x34));
    assert_int_equal(bus.chip.latch, 0x34);
    assert_int_equal(bus.events[HD44780_PCF8574_WRITTEN], 2);
}

static void a_pcf8574_samples_its_pins_at_each_acknowledge(void **state) {
    (void)state;
    live_bus bus = {.outside = 0x5f};
    hd44780_pcf8574_power_on(&bus.chip, 0x27);
    hd44780_pcf8574_write(&bus.chip, 0xf6);
    assert_true(live_call(&bus, 0x27, true));
    bus.outside = 0x2f;
    assert_int_equal(live_clocks(&bus, 0x1fe) >> 1, 0x56);
    assert_int_equal(live_clocks(&bus, 0x1ff) >> 1, 0x26);
    assert_int_equal(live_clocks(&bus, 0x1ff), 0x1ff);
    assert_int_equal(bus.events[HD44780_PCF8574_SAMPLE], 2);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(transfers_decode_at_every_rate),
        cmocka_unit_test(an_early_sda_is_bridged_up_to_300_ns),
        cmocka_unit_test(spikes_are_dropped_up_to_50_ns),
        cmocka_unit_test(a_capture_may_begin_inside_a_start),
        cmocka_unit_test(bits_before_the_first_start_are_passed_over),
        cmocka_unit_test(a_write_goes_on_without_acknowledges),
        cmocka_unit_test(the_filter_says_when_it_is_due),
        cmocka_unit_test(noise_comes_out_in_order_and_ends_at_the_last_levels),
        cmocka_unit_test(a_pcf8574_answers_only_at_its_address),
        cmocka_unit_test(a_pcf8574_samples_its_pins_at_each_acknowledge),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
