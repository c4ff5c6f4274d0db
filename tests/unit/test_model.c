/* The model's faces. What each instruction does is tested by tests/scenarios/chip/. */
#include "model_test.h"

static hd44780_pins pins_for(hd44780_operation operation, uint8_t db, bool e) {
    return (hd44780_pins){.e = e, .rs = operation & 2, .rw = operation & 1, .db = db};
}

static hd44780_event pulse(hd44780_model *m, hd44780_operation operation, uint8_t db) {
    assert_int_equal(hd44780_model_apply(m, pins_for(operation, db, true)).outcome,
                     HD44780_NO_EDGE);
    return hd44780_model_apply(m, pins_for(operation, db, false));
}

static void assert_pulse(hd44780_model *m, hd44780_operation operation, uint8_t db,
                         hd44780_outcome outcome, uint8_t byte) {
    hd44780_event event = pulse(m, operation, db);
    assert_int_equal(event.outcome, outcome);
    assert_int_equal(event.operation, operation);
    assert_int_equal(event.byte, byte);
}

static void assert_drives(hd44780_out out, uint8_t driven, uint8_t db) {
    assert_int_equal(out.driven, driven);
    assert_int_equal(out.db, db);
}

/* RST-2, CLK-1: tick 2700 falls at exactly 10 ms, after the pins of that time. */
static void reset_ends_at_ten_milliseconds(void **state) {
    (void)state;
    hd44780_model m;
    hd44780_pins status = pins_for(HD44780_READ_STATUS, 0xff, true);
    hd44780_model_power_on(&m, HD44780_ROM_A00);
    assert_drives(hd44780_model_step(&m, 10000000, status), 0xff, 0x80);
    assert_drives(hd44780_model_step(&m, 0, status), 0xff, 0x80);
    assert_drives(hd44780_model_step(&m, 1, status), 0xff, 0x00);

    hd44780_model_power_on(&m, HD44780_ROM_A00);
    m.oscillator.hz = 135000;
    assert_drives(hd44780_model_step(&m, 20000000, status), 0xff, 0x80);
    assert_drives(hd44780_model_step(&m, 1, status), 0xff, 0x00);
}

/* RST-4, PIN-2. */
static void power_on_forgets_what_the_struct_held(void **state) {
    (void)state;
    hd44780_model clean, dirty;
    memset(&clean, 0x00, sizeof clean);
    memset(&dirty, 0xff, sizeof dirty);
    hd44780_model_power_on(&clean, HD44780_ROM_A00);
    hd44780_model_power_on(&dirty, HD44780_ROM_A00);
    assert_memory_equal(&clean, &dirty, sizeof clean);
    assert_true(!clean.pins.e && clean.pins.rs && clean.pins.rw && clean.pins.db == 0xff);
}

/* BUS-2, NIB-1. */
static void drives_only_during_a_read(void **state) {
    (void)state;
    hd44780_model m = chip_after("\x38\xd2");
    assert_drives(hd44780_model_step(&m, 0, pins_for(HD44780_READ_STATUS, 0xff, false)), 0, 0);
    assert_drives(hd44780_model_step(&m, 0, pins_for(HD44780_WRITE_DATA, 0xff, true)), 0, 0);
    assert_drives(hd44780_model_step(&m, 0, pins_for(HD44780_READ_DATA, 0xff, true)), 0xff, ' ');

    m = chip_after("\x28\xd2");
    assert_drives(hd44780_model_step(&m, 0, pins_for(HD44780_READ_STATUS, 0, true)), 0xf0, 0x50);
    assert_drives(hd44780_model_step(&m, 0, pins_for(HD44780_READ_STATUS, 0, false)), 0, 0);
    assert_drives(hd44780_model_step(&m, 0, pins_for(HD44780_READ_STATUS, 0, true)), 0xf0, 0x20);
}

/* BUS-4, TIM-1. */
static void status_is_live_while_e_is_high(void **state) {
    (void)state;
    hd44780_model m = chip_after("\x85");
    pulse(&m, HD44780_WRITE_DATA, 'a');
    hd44780_model_apply(&m, pins_for(HD44780_READ_STATUS, 0xff, true));
    for (int tick = 0; tick <= 12; tick++) {
        assert_drives(hd44780_model_output(&m), 0xff, tick < 10 ? 0x85 : tick < 11 ? 0x05 : 0x06);
        hd44780_model_ticks(&m, 1);
    }
}

static void events_tell_what_a_pulse_did(void **state) {
    (void)state;
    hd44780_model m = chip_after("");
    assert_pulse(&m, HD44780_WRITE_DATA, 'a', HD44780_ACCEPTED, 'a');
    assert_pulse(&m, HD44780_WRITE_INSTRUCTION, 0x01, HD44780_REFUSED, 0x01);
    assert_pulse(&m, HD44780_READ_DATA, 0xff, HD44780_REFUSED, 'a');
    assert_pulse(&m, HD44780_READ_STATUS, 0xff, HD44780_ACCEPTED, 0x80);

    m = chip_after("\x28");
    assert_pulse(&m, HD44780_WRITE_INSTRUCTION, 0xcf, HD44780_FIRST_NIBBLE, 0xc0);
    assert_pulse(&m, HD44780_WRITE_INSTRUCTION, 0x5f, HD44780_ACCEPTED, 0xc5);
    assert_pulse(&m, HD44780_READ_STATUS, 0xff, HD44780_FIRST_NIBBLE, 0xc0);
    hd44780_model_ticks(&m, HD44780_SHORT_TICKS);
    assert_pulse(&m, HD44780_READ_STATUS, 0xff, HD44780_ACCEPTED, 0xc5); /* as the host saw it */
    assert_pulse(&m, HD44780_WRITE_DATA, 0x4f, HD44780_FIRST_NIBBLE, 0x40);
    assert_pulse(&m, HD44780_WRITE_DATA, 0x1f, HD44780_ACCEPTED, 'A');
    assert_pulse(&m, HD44780_WRITE_DATA, 0x5f, HD44780_IGNORED_NIBBLE, 0x50); /* NIB-4 */
    assert_false(m.second_nibble);
}

/* CUR-4, CUR-5. */
static void blink_is_the_same_by_ticks_and_by_leaps(void **state) {
    (void)state;
    hd44780_model start, m;
    hd44780_model_power_on(&start, HD44780_ROM_A00);
    m = start;
    for (uint64_t tick = 1; tick <= 4 * 102400; tick++) {
        hd44780_model leapt = start;
        hd44780_model_ticks(&leapt, tick);
        hd44780_model_ticks(&m, 1);
        assert_int_equal(m.blink_lit, tick / 102400 % 2);
        assert_int_equal(leapt.blink_lit, m.blink_lit);
        assert_int_equal(leapt.blink_ticks, m.blink_ticks);
    }
}

static void centuries_pass_in_one_step(void **state) {
    (void)state;
    const uint64_t phase_ns = 409600000, phases = 15000000001;
    hd44780_model m;
    hd44780_model_power_on(&m, HD44780_ROM_A00);
    m.oscillator.hz = 250000;
    hd44780_model_step(&m, phases * phase_ns, m.pins);
    assert_false(m.blink_lit);
    assert_int_equal(hd44780_model_status(&m), 0x00);
    hd44780_model_step(&m, 1, m.pins);
    assert_true(m.blink_lit);
}

static void bytes_need_no_waits_and_no_nibbles(void **state) {
    (void)state;
    hd44780_model m;
    hd44780_model_power_on(&m, HD44780_ROM_A00);
    assert_int_equal(hd44780_model_read(&m, false), 0x00);
    hd44780_model_power_on(&m, HD44780_ROM_A00);
    hd44780_model_write(&m, false, 0x28);
    hd44780_model_write(&m, false, 0x01);
    write_text(&m, "ab");
    assert_int_equal(hd44780_model_status(&m), 0x02);
    hd44780_model_write(&m, false, 0x80);
    assert_int_equal(hd44780_model_read(&m, true), 'a');
    assert_int_equal(hd44780_model_read(&m, true), 'b');
}

static void bytes_end_what_pins_began(void **state) {
    (void)state;
    hd44780_model m = chip_after("");
    pulse(&m, HD44780_WRITE_DATA, 'a');
    assert_int_equal(hd44780_model_read(&m, false), 0x01);
    pulse(&m, HD44780_WRITE_DATA, 'b');
    write_text(&m, "c");
    assert_int_equal(hd44780_model_status(&m), 0x03);
}

static uint8_t transfer_by_pins(hd44780_model *m, hd44780_operation operation, uint8_t byte) {
    if (!m->bus8) {
        pulse(m, operation, byte);
        byte = (uint8_t)(byte << 4);
    }
    hd44780_event event = pulse(m, operation, byte);
    assert_int_equal(event.outcome, HD44780_ACCEPTED);
    hd44780_model_ticks(m, HD44780_LONG_TICKS);
    return event.byte;
}

static void bytes_do_what_pins_do(void **state) {
    (void)state;
    uint64_t seed = 1;
    hd44780_model by_bytes = chip_after(""), by_pins = by_bytes;
    for (int i = 0; i < 200000; i++) {
        hd44780_operation operation = next_random(&seed) % 4;
        bool rs = operation & 2;
        uint8_t byte = rs ? (uint8_t)next_random(&seed) : random_instruction(&seed);
        uint8_t seen = transfer_by_pins(&by_pins, operation, byte);
        if (operation & 1)
            assert_int_equal(hd44780_model_read(&by_bytes, rs), seen);
        else
            hd44780_model_write(&by_bytes, rs, byte);
        assert_memory_equal(&by_bytes, &by_pins, offsetof(hd44780_model, blink_lit));
    }
}

/* AC-1, RAM-1. */
static void addresses_name_cells(void **state) {
    (void)state;
    static const struct {
        uint8_t address;
        int one_line, two_lines;
    } cases[] = {{0x00, 0, 0},   {0x27, 39, 39}, {0x28, 40, -1}, {0x3f, 63, -1}, {0x40, 64, 40},
                 {0x4f, 79, 55}, {0x50, -1, 56}, {0x67, -1, 79}, {0x68, -1, -1}, {0x80, -1, -1}};
    hd44780_model one = chip_after("\x30"), two = chip_after("\x38");
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_int_equal(hd44780_model_cell(&one, cases[i].address), cases[i].one_line);
        assert_int_equal(hd44780_model_cell(&two, cases[i].address), cases[i].two_lines);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reset_ends_at_ten_milliseconds),
        cmocka_unit_test(power_on_forgets_what_the_struct_held),
        cmocka_unit_test(drives_only_during_a_read),
        cmocka_unit_test(status_is_live_while_e_is_high),
        cmocka_unit_test(events_tell_what_a_pulse_did),
        cmocka_unit_test(blink_is_the_same_by_ticks_and_by_leaps),
        cmocka_unit_test(centuries_pass_in_one_step),
        cmocka_unit_test(bytes_need_no_waits_and_no_nibbles),
        cmocka_unit_test(bytes_end_what_pins_began),
        cmocka_unit_test(bytes_do_what_pins_do),
        cmocka_unit_test(addresses_name_cells),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
