/* BUS-7, BUS-8: the tightest legal 5 V timing, at each nanosecond of the core's 40 ns clock. */
#include "bench/bench.h"
#include "bench/settings.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

enum { T_AS = 40, T_AH = 10, T_DSW = 80, T_DDR = 160, T_CYCLE = 500, CLOCK_NS = 40 };
enum { SHORTEST_HIGH_NS = 230, SHORTEST_LOW_NS = 80, INSTRUCTION_NS = 60000 };

typedef struct {
    bench *bench;
    run_result result;
    int64_t rise_ns, high_ns;
    bool four_bit;
} host;

static void drive(host *h, int64_t after_rise_ns, hd44780_bus bus) {
    assert_true(bench_drive(h->bench, h->rise_ns + after_rise_ns, bus));
}

/* Each pin has the wrong level for as long as the limits let it. */
static uint8_t pulse(host *h, bool rs, bool rw, uint8_t db) {
    hd44780_bus bus = {.rs = rs, .rw = rw, .db = (uint8_t)~db, .driven = rw ? 0 : 0xff};
    drive(h, -T_AS, bus);
    bus.e = 1;
    drive(h, 0, bus);
    if (rw) {
        assert_true(bench_wait(h->bench, h->rise_ns + T_DDR));
        db = bench_read(h->bench);
    } else {
        bus.db = db;
        drive(h, h->high_ns - T_DSW, bus);
    }
    bus.e = 0;
    drive(h, h->high_ns, bus);
    if (rw)
        assert_int_equal(bench_read(h->bench), 0xff); /* released at once (BUS-2) */
    drive(h, h->high_ns + T_AH, (hd44780_bus){0, !rs, !rw, (uint8_t)~db, 0xff});
    h->rise_ns += T_CYCLE;
    return db;
}

static uint8_t transfer(host *h, hd44780_operation operation, uint8_t byte) {
    uint8_t high = pulse(h, operation >> 1, operation & 1, byte);
    if (!h->four_bit)
        return high;
    return (uint8_t)((high & 0xf0) |
                     pulse(h, operation >> 1, operation & 1, (uint8_t)(byte << 4)) >> 4);
}

static void write_and_wait(host *h, hd44780_operation operation, uint8_t byte) {
    transfer(h, operation, byte);
    h->rise_ns += INSTRUCTION_NS;
}

static void exercise(host *h, uint8_t address, uint8_t byte) {
    transfer(h, HD44780_WRITE_INSTRUCTION, 0x80 | address);
    assert_int_equal(transfer(h, HD44780_READ_STATUS, 0), 0x80 | address);
    h->rise_ns += INSTRUCTION_NS;
    write_and_wait(h, HD44780_WRITE_DATA, byte);
    write_and_wait(h, HD44780_WRITE_DATA, (uint8_t)~byte);
    assert_int_equal(transfer(h, HD44780_READ_STATUS, 0), address + 2);
    transfer(h, HD44780_WRITE_INSTRUCTION, 0x80 | address);
    /* Refused, but it shows DR (BUS-6), which has had the least time to load. */
    assert_int_equal(transfer(h, HD44780_READ_DATA, 0), byte);
    h->rise_ns += INSTRUCTION_NS;
    assert_int_equal(transfer(h, HD44780_READ_DATA, 0), byte);
    h->rise_ns += INSTRUCTION_NS;
    assert_int_equal(transfer(h, HD44780_READ_DATA, 0), (uint8_t)~byte);
    h->rise_ns += INSTRUCTION_NS;
}

static void sweep(core_opener *engine, bool four_bit, int64_t high_ns) {
    bench_options options = default_bench_options();
    options.open_core = engine;
    options.start = four_bit ? START_4BIT : START_8BIT;
    host h = {.rise_ns = 1000, .high_ns = high_ns, .four_bit = four_bit};
    result_init(&h.result, "sweep");
    h.bench = bench_open(&options, (bench_origin){0}, &h.result);
    drive(&h, -1000, (hd44780_bus){0});
    for (int64_t phase = 0; phase < CLOCK_NS; phase++) {
        h.rise_ns += CLOCK_NS - h.rise_ns % CLOCK_NS + phase;
        exercise(&h, (uint8_t)(phase % 38 + phase % 2 * 0x40), (uint8_t)(phase * 37 + 0x55));
    }
    bench_close(h.bench);
    assert_false(h.result.mismatch.found);
    for (hd44780_rule rule = 0; rule < HD44780_RULE_COUNT; rule++)
        if (hd44780_rule_severity(rule) != HD44780_HINT)
            assert_int_equal(h.result.module.findings[rule].count,
                             rule == HD44780_BUSY_WRITE ? CLOCK_NS : 0);
    result_free(&h.result);
}

static void sweep_both_widths_and_engines(int64_t high_ns) {
    for (int four_bit = 0; four_bit < 2; four_bit++) {
        sweep(core_open, four_bit, high_ns);
        sweep(NULL, four_bit, high_ns);
    }
}

static void shortest_high_time(void **state) {
    (void)state;
    sweep_both_widths_and_engines(SHORTEST_HIGH_NS);
}

static void shortest_low_time(void **state) {
    (void)state;
    sweep_both_widths_and_engines(T_CYCLE - SHORTEST_LOW_NS);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(shortest_high_time),
                                       cmocka_unit_test(shortest_low_time)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
