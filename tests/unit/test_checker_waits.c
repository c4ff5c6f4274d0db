/* The bus checker's rules about waits: BUS-5, CLK-1, TIM-5 and INIT-1. */
#include "checker_host.h"

static void instruction_after(checker_host *h, int64_t ns, uint8_t code) {
    host_transfer(h, ns, HD44780_WRITE_INSTRUCTION, code);
}

static void a_lost_character_is_explained(void **state) {
    (void)state;
    checker_host h;
    host_start(&h, host_config("16x2"), false);
    host_command(&h, 0x01);
    host_transfer(&h, 1200 * US, HD44780_WRITE_DATA, 'V');
    host_transfer(&h, 10 * US, HD44780_READ_DATA, 0);
    assert_findings(&h, "busy-write:2");
    assert_message(&h, HD44780_BUSY_WRITE,
                   "at 86.2 ms data 'V' came 1.20 ms after Clear, which takes 1.52 ms (2.16 ms on "
                   "a slow module), so it was lost. Wait 2.2 ms or poll the busy flag.");
    assert_int_equal(host_margin(&h, "after Clear").measured_ns, 1200 * US);
}

static void the_cure_follows_a_slower_oscillator(void **state) {
    (void)state;
    hd44780_config config = host_config("16x2");
    config.osc_hz = 125000;
    checker_host h;
    host_start(&h, config, false);
    host_command(&h, 0x80);
    host_transfer(&h, 60 * US, HD44780_READ_DATA, 0);
    assert_says(&h, HD44780_BUSY_WRITE,
                "a data read came 60.0 us after DDRAM 0x00, which takes 80.0 us,"
                " so it was ignored. Wait 80 us or poll");
}

static void a_host_on_four_lines_is_told_of_its_nibbles(void **state) {
    (void)state;
    checker_host h;
    host_start(&h, host_config("16x2"), false);
    h.four_lines = true;
    host_pulse(&h, MS, HD44780_WRITE_INSTRUCTION, 0x30);
    host_pulse(&h, 40 * US, HD44780_WRITE_INSTRUCTION, 0x30);
    assert_says(&h, HD44780_SLOW_OSCILLATOR, "nibble 0x3 came 40.0 us after nibble 0x3");
    host_text(&h, "A");
    assert_findings(&h, "busy-write:1 slow-oscillator:1");
    assert_says(&h, HD44780_BUSY_WRITE, "nibble 0x1 came 1.50 us after nibble 0x4");
    assert_says(&h, HD44780_BUSY_WRITE, "the chip is still in 8-bit mode");
}

/* Just after a tick is the worst phase: the wait is then all of ten cycles (INS-1a). */
static void busy_write_at_its_limit(void **state) {
    (void)state;
    for (int64_t short_ns = 0; short_ns <= 1; short_ns++) {
        hd44780_config config = host_config("16x2");
        config.osc_hz = 250000;
        checker_host h;
        host_start(&h, config, false);
        instruction_after(&h, MS + 1, 0x06);
        instruction_after(&h, 40 * US - short_ns, 0x06);
        assert_findings(&h, short_ns ? "busy-write:1" : "slow-oscillator:1");
    }
}

static void each_part_has_its_own_slowest_times(void **state) {
    (void)state;
    static const struct {
        hd44780_operation operation;
        uint8_t byte;
        int64_t ns[5]; /* TIM-5 at 190 kHz, with the half cycle of BUS-9 on the KS0066U */
    } CASES[] = {
        {HD44780_WRITE_INSTRUCTION, 0x01, {2157895, 2176843, 2157895, 2176843, 2157895}},
        {HD44780_WRITE_INSTRUCTION, 0x03, {2157895, 2176843, 2157895, 2176843, 2157895}},
        {HD44780_WRITE_INSTRUCTION, 0x04, {52632, 58053, 52632, 58053, 54000}},
        {HD44780_WRITE_DATA, 0x01, {52632, 63737, 52632, 63737, 54000}},
        {HD44780_READ_DATA, 0x20, {52632, 63737, 52632, 63737, 54000}},
    };
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        for (int variant = 0; variant < 5 * 8; variant++) {
            int64_t short_ns = variant & 1;
            hd44780_config config = host_config("16x2");
            config.part = (hd44780_part)(variant / 8);
            config.sample_period_ns = variant & 2 ? US : 0;
            checker_host h;
            host_start(&h, config, variant & 4);
            host_command(&h, 0x80);
            host_transfer(&h, MS, CASES[i].operation, CASES[i].byte);
            instruction_after(&h, CASES[i].ns[config.part] - config.sample_period_ns - short_ns, 6);
            assert_findings(&h, short_ns ? "slow-oscillator:1" : "");
        }
    }
}

static void code_zero_neither_starts_nor_ends_a_wait(void **state) {
    (void)state;
    checker_host h;
    host_start(&h, host_config("16x2"), false);
    host_command(&h, 0x00);
    instruction_after(&h, 2 * US, 0x01);
    assert_findings(&h, "");
    instruction_after(&h, 1600 * US, 0x00);
    instruction_after(&h, 100 * US, 0x06);
    assert_findings(&h, "slow-oscillator:2");
    assert_says(&h, HD44780_SLOW_OSCILLATOR,
                "came 1.60 ms after Clear. That worked here, but a slow module (190 kHz) needs "
                "2.16 ms and would lose it. Wait 2.2 ms or poll the busy flag.");
}

/* On four lines the second pulse shows AC3 = 0 on DB7, which is not BF. */
static void only_reading_bf_as_0_excuses_a_short_wait(void **state) {
    (void)state;
    for (int variant = 0; variant < 4; variant++) {
        bool late_poll = variant & 1;
        checker_host h;
        host_start(&h, host_config("16x2"), variant & 2);
        host_command(&h, 0x80);
        uint8_t status = host_transfer(&h, late_poll ? 40 * US : 30 * US, HD44780_READ_STATUS, 0);
        assert_int_equal(status, late_poll ? 0x00 : 0x80);
        instruction_after(&h, 10 * US, 0x06);
        assert_findings(&h, late_poll ? "" : "slow-oscillator:1");
        instruction_after(&h, 45 * US, 0x06);
        assert_findings(&h, late_poll ? "slow-oscillator:1" : "slow-oscillator:2");
    }
}

static void in_a_capture_the_recorded_bf_counts(void **state) {
    (void)state;
    for (int recorded_busy = 0; recorded_busy <= 1; recorded_busy++) {
        hd44780_config config = host_config("16x2");
        config.recorded = true;
        checker_host h;
        host_start(&h, config, true);
        host_command(&h, 0x80);
        /* The model says the opposite of the recording. */
        host_transfer(&h, recorded_busy ? 40 * US : 30 * US, HD44780_READ_STATUS,
                      recorded_busy ? 0x80 : 0x00);
        instruction_after(&h, 10 * US, 0x06);
        assert_findings(&h, recorded_busy ? "slow-oscillator:1" : "");
    }
}

static void each_part_has_its_own_power_on_wait(void **state) {
    (void)state;
    static const int64_t WAIT_MS[10] = {15, 40, 30, 40, 40, 40, 30, 40, 15, 40};
    for (int variant = 0; variant < 10 * 2; variant++) {
        int64_t short_ns = variant / 10;
        hd44780_config config = host_config("16x2");
        config.part = (hd44780_part)(variant % 10 / 2);
        config.low_voltage = variant % 2;
        checker_host h;
        host_power_on(&h, config);
        instruction_after(&h, WAIT_MS[variant % 10] * MS - short_ns, 0x30);
        assert_findings(&h, short_ns ? "power-on-wait:1" : "");
    }
}

static void a_write_during_the_reset_is_lost(void **state) {
    (void)state;
    checker_host h;
    host_power_on(&h, host_config("16x2"));
    host_transfer(&h, 500 * US, HD44780_READ_STATUS, 0);
    instruction_after(&h, 500 * US, 0x38);
    instruction_after(&h, 10 * MS, 0x38);
    assert_findings(&h, "busy-write:1 power-on-wait:1");
    assert_says(&h, HD44780_POWER_ON_WAIT,
                "came 1.00 ms after power-on, but the HD44780U at 5 V needs 15.0 ms");
    assert_says(&h, HD44780_BUSY_WRITE, "reset takes 10.0 ms, so it was lost. Wait 50 ms");
}

static void reading_bf_as_0_excuses_the_power_on_wait_of_that_chip(void **state) {
    (void)state;
    checker_host h;
    host_power_on(&h, host_config("40x4"));
    h.e_lines = 1;
    host_transfer(&h, 11 * MS, HD44780_READ_STATUS, 0);
    instruction_after(&h, 10 * US, 0x30);
    assert_findings(&h, "");
    h.e_lines = 2;
    instruction_after(&h, 10 * US, 0x30);
    assert_findings(&h, "power-on-wait:1");
}

static void init_waits_apply_to_the_first_three_writes(void **state) {
    (void)state;
    static const struct {
        int64_t first_ns, second_ns, period_ns;
        uint8_t third;
        const char *findings, *says;
    } CASES[] = {
        {4100 * US, 100 * US, 0, 0x30, "", ""},
        {4100 * US - 1, 100 * US, 0, 0x30, "init-wait:1",
         "at 54.1 ms the second of the three 0x3 pulses that start the init came 4.099999 ms after "
         "the first, but the datasheet asks for 4.100000 ms"},
        {4100 * US, 99 * US, 0, 0x3f, "init-wait:1", "came 99.0 us after the second"},
        {4099 * US, 99 * US, US, 0x30, "", ""},
        {60 * US, 60 * US, 0, 0x38, "init-wait:1", "at 50.1 ms"},
        {60 * US, 60 * US, 0, 0x0c, "", ""},
    };
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        hd44780_config config = host_config("16x2");
        config.sample_period_ns = CASES[i].period_ns;
        checker_host h;
        host_power_on(&h, config);
        instruction_after(&h, 50 * MS, 0x30);
        instruction_after(&h, CASES[i].first_ns, 0x30);
        instruction_after(&h, CASES[i].second_ns, CASES[i].third);
        for (int later = 0; later < 3; later++)
            instruction_after(&h, 60 * US, 0x38);
        assert_findings(&h, CASES[i].findings);
        assert_says(&h, HD44780_INIT_WAIT, CASES[i].says);
    }
}

static void init_is_three_writes_in_a_row_at_any_time(void **state) {
    (void)state;
    checker_host h;
    host_power_on(&h, host_config("16x2"));
    instruction_after(&h, 50 * MS, 0x38);
    host_command(&h, 0x38);
    host_command(&h, 0x0c);
    host_command(&h, 0x38);
    host_text(&h, "123"); /* 0x3y, but with RS=1 */
    assert_findings(&h, "no-init:3");
    assert_says(&h, HD44780_NO_INIT, "data '1' was written without the three 0x3 pulses");
    for (int i = 0; i < 3; i++) {
        host_command(&h, 0x38);
        host_transfer(&h, MS, HD44780_READ_STATUS, 0);
    }
    host_text(&h, "4");
    assert_findings(&h, "no-init:3");
}

static void a_late_start_forgets_the_past_but_not_the_init(void **state) {
    (void)state;
    for (int initialised = 0; initialised <= 1; initialised++) {
        checker_host h;
        host_power_on(&h, host_config("16x2"));
        instruction_after(&h, 11 * MS, 0x38);
        assert_findings(&h, "power-on-wait:1");
        hd44780_module_start_late(&h.module, initialised);
        assert_false(host_margin(&h, "PWEH").seen);
        host_transfer(&h, 40 * US, HD44780_WRITE_DATA, 'A');
        assert_findings(&h, initialised ? "" : "no-init:1");
        assert_false(host_margin(&h, "tAS").seen); /* those were the starting levels */
        assert_true(h.module.chips[0].two_lines);
    }
}

/* TIM-6. */
static void the_st7066u_wants_a_pause_before_bf_is_read(void **state) {
    (void)state;
    for (int variant = 0; variant < 4; variant++) {
        int64_t short_ns = variant & 1;
        hd44780_config config = host_config("16x2");
        config.part = variant & 2 ? HD44780_PART_ST7066U : HD44780_PART_HD44780U;
        checker_host h;
        host_start(&h, config, false);
        host_command(&h, 0x80);
        host_transfer(&h, 80 * US + 600 - short_ns, HD44780_READ_STATUS, 0); /* E rises at 80 us */
        assert_verdict(&h, variant == 3 ? "clean early-poll" : "clean");
    }
}

/* RST-1, RST-2, RST-4. */
static void after_a_dip_of_the_supply_the_host_owes_the_init_again(void **state) {
    (void)state;
    checker_host h;
    host_start(&h, host_config("16x2"), true);
    host_command(&h, 0x40);
    host_text(&h, "\x15");
    hd44780_module_reset(&h.module, h.now_ns);
    const hd44780_model *m = &h.module.chips[0];
    assert_true(m->bus8 && !m->display && !m->two_lines && !m->cgram_selected);
    assert_int_equal(m->cgram[0], 0x15);
    assert_int_equal(m->dr, 0x15);
    h.four_lines = false;
    assert_int_equal(host_transfer(&h, 10 * MS, HD44780_READ_STATUS, 0), 0x80);
    host_transfer(&h, 10 * US, HD44780_WRITE_DATA, 'A');
    assert_findings(&h, "power-on-wait:1 no-init:1");
}

static void times_may_span_all_of_int64(void **state) {
    (void)state;
    hd44780_config config = host_config("16x2");
    config.osc_hz = 0; /* the default */
    checker_host h = {.now_ns = INT64_MIN + 1, .e_lines = 1};
    hd44780_module_power_on(&h.module, &config, h.now_ns);
    instruction_after(&h, MS, 0x30);
    assert_says(&h, HD44780_POWER_ON_WAIT, "at -9223372036.8538 s the first write came 1.00 ms");
    instruction_after(&h, INT64_MAX - 2 * MS, 0x30);
    instruction_after(&h, INT64_MAX - 2 * MS, 0x30);
    host_transfer(&h, 40 * US, HD44780_WRITE_DATA, 'A');
    assert_findings(&h, "busy-write:1 power-on-wait:1 slow-oscillator:1");
}

static void a_host_that_polls_wrongly_is_not_told_to_poll(void **state) {
    (void)state;
    checker_host h;
    host_start(&h, host_config("16x2"), false);
    host_text(&h, "A");
    host_transfer(&h, 5 * US, HD44780_READ_STATUS, 0);
    host_transfer(&h, 5 * US, HD44780_WRITE_DATA, 'B');
    assert_says(&h, HD44780_BUSY_WRITE, "mend the poll, which ended on BF=1");

    host_start(&h, host_config("16x2"), false);
    host_text(&h, "A");
    host_transfer(&h, 5 * US, HD44780_READ_DATA, 0);
    assert_says(&h, HD44780_BUSY_WRITE, "poll the busy flag, with RS low");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_lost_character_is_explained),
        cmocka_unit_test(the_cure_follows_a_slower_oscillator),
        cmocka_unit_test(a_host_on_four_lines_is_told_of_its_nibbles),
        cmocka_unit_test(busy_write_at_its_limit),
        cmocka_unit_test(each_part_has_its_own_slowest_times),
        cmocka_unit_test(code_zero_neither_starts_nor_ends_a_wait),
        cmocka_unit_test(only_reading_bf_as_0_excuses_a_short_wait),
        cmocka_unit_test(in_a_capture_the_recorded_bf_counts),
        cmocka_unit_test(each_part_has_its_own_power_on_wait),
        cmocka_unit_test(a_write_during_the_reset_is_lost),
        cmocka_unit_test(reading_bf_as_0_excuses_the_power_on_wait_of_that_chip),
        cmocka_unit_test(init_waits_apply_to_the_first_three_writes),
        cmocka_unit_test(init_is_three_writes_in_a_row_at_any_time),
        cmocka_unit_test(a_late_start_forgets_the_past_but_not_the_init),
        cmocka_unit_test(the_st7066u_wants_a_pause_before_bf_is_read),
        cmocka_unit_test(after_a_dip_of_the_supply_the_host_owes_the_init_again),
        cmocka_unit_test(times_may_span_all_of_int64),
        cmocka_unit_test(a_host_that_polls_wrongly_is_not_told_to_poll),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
