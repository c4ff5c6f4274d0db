/* The shape of E: inverted, noisy or held, and the correct hosts that look most like those. */
#include "checker_host.h"

#include <string.h>

static void set_e(checker_host *h, int64_t after_ns, bool level) {
    h->bus.e = level;
    host_after(h, after_ns);
}

static void set_lines(checker_host *h, int64_t after_ns, bool rs, uint8_t db) {
    h->bus = (hd44780_bus){.e = h->bus.e, .rs = rs, .db = db, .driven = 0xff};
    host_after(h, after_ns);
}

typedef void send_byte(checker_host *h, bool rs, uint8_t byte, int64_t wait_ns);

static void say_hello(checker_host *h, bool e_at_first, send_byte *send) {
    hd44780_config config = host_config("16x2");
    *h = (checker_host){.bus = {.e = e_at_first, .driven = 0xff}};
    hd44780_module_power_on(&h->module, &config, 0);
    host_after(h, 0);
    host_after(h, 50 * MS);
    for (const char *code = "\x38\x38\x38\x38\x0c\x01\x06"; *code; code++)
        send(h, false, (uint8_t)*code, 5 * MS);
    for (const char *c = "Hello"; *c; c++)
        send(h, true, (uint8_t)*c, 100 * US);
    host_after(h, 20 * MS);
}

static void inverted(checker_host *h, bool rs, uint8_t byte, int64_t wait_ns) {
    set_lines(h, US, rs, byte);
    set_e(h, US, false);
    set_e(h, US, true);
    host_after(h, wait_ns);
}

static void inverted_and_set_in_the_pulse(checker_host *h, bool rs, uint8_t byte, int64_t wait_ns) {
    set_e(h, US, false);
    set_lines(h, US, rs, byte);
    set_e(h, US, true);
    host_after(h, wait_ns);
}

static void waits_with_e_high(checker_host *h, bool rs, uint8_t byte, int64_t wait_ns) {
    set_e(h, US, false);
    set_lines(h, US, rs, byte);
    set_e(h, US, true);
    set_e(h, wait_ns + 5 * MS, false);
}

static void e_that_rests_high_is_inverted(void **state) {
    (void)state;
    checker_host h;
    say_hello(&h, true, inverted);
    assert_int_equal(h.module.findings[HD44780_INVERTED_ENABLE].count, 1); /* before the end */
    assert_verdict(&h, "fragile inverted-enable");
    assert_says(&h, HD44780_INVERTED_ENABLE, "goes low for 1.00 us");
    say_hello(&h, false, inverted);
    assert_verdict(&h, "fragile inverted-enable");
    say_hello(&h, true, inverted_and_set_in_the_pulse);
    assert_verdict(&h, "broken inverted-enable");
    say_hello(&h, false, inverted_and_set_in_the_pulse);
    assert_verdict(&h, "broken inverted-enable");
}

static void e_may_be_high_for_most_of_the_time(void **state) {
    (void)state;
    for (int e_at_first = 0; e_at_first <= 1; e_at_first++) {
        checker_host h;
        say_hello(&h, e_at_first, waits_with_e_high);
        assert_verdict(&h, "clean");
    }
}

/* Each byte comes while E is low and stands for 5 ms, and the recording stops 1 ms after the last.
 */
static const char *findings_if_e_is_first_high_for(int64_t high_ns) {
    static checker_host h;
    hd44780_config config = host_config("16x2");
    config.recorded = true;
    h = (checker_host){.bus = {.e = 1, .driven = 0xff}};
    hd44780_module_power_on(&h.module, &config, -50 * MS);
    host_after(&h, 0);
    int64_t wait_ns = high_ns;
    for (const char *code = "\x38\x38\x38\x38\x0c\x01\x06\x80"; *code; code++) {
        set_e(&h, wait_ns, false);
        set_lines(&h, US, false, (uint8_t)*code);
        set_e(&h, US, true);
        wait_ns = *code == 0x01 ? 12 * MS : 5 * MS;
    }
    host_after(&h, MS);
    host_finish(&h);
    return host_findings(&h);
}

static void a_long_first_wait_shows_where_e_rests(void **state) {
    (void)state;
    assert_non_null(strstr(findings_if_e_is_first_high_for(50 * MS), "inverted-enable"));
    assert_null(strstr(findings_if_e_is_first_high_for(4 * MS), "inverted-enable"));
}

static void spike(checker_host *h, int64_t after_ns, int64_t width_ns) {
    set_e(h, after_ns, true);
    set_e(h, width_ns, false);
}

/* The host's pulses are 600 ns long. */
static void a_spike_is_short_beside_the_sound_pulses(void **state) {
    (void)state;
    static const struct {
        int64_t after_ns, width_ns;
        const char *verdict;
    } CASES[] = {
        {MS, 200, "broken enable-glitch"}, /* 'e' is taken twice */
        {MS, 201, "fragile enable-width"},
        {MS, 230, "clean"},
        {50, 20, "fragile enable-glitch"}, /* the chip is busy, and ignores the echo */
    };
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        checker_host h;
        host_start(&h, host_config("16x2"), false);
        host_text(&h, "He");
        spike(&h, CASES[i].after_ns, CASES[i].width_ns);
        host_text(&h, "llo");
        assert_verdict(&h, CASES[i].verdict);
    }
}

static void a_spike_counts_after_the_last_pulse_too(void **state) {
    (void)state;
    checker_host h;
    host_start(&h, host_config("16x2"), true);
    host_text(&h, "Hello");
    spike(&h, MS, 40);
    assert_verdict(&h, "broken enable-glitch");
    assert_says(&h, HD44780_ENABLE_GLITCH, "a spike of 40 ns, among pulses of 600 ns");
}

static void short_pulses_that_carry_the_text_are_not_spikes(void **state) {
    (void)state;
    for (int only_some = 0; only_some <= 1; only_some++) {
        checker_host h;
        host_start(&h, host_config("16x2"), false);
        for (const char *c = "Hello, world"; *c; c++) {
            set_lines(&h, MS, true, (uint8_t)*c);
            spike(&h, US, only_some && *c != 'w' ? 600 : 100);
        }
        assert_verdict(&h, "fragile enable-width");
    }
}

static void one_sample_is_a_spike_only_if_it_does_harm(void **state) {
    (void)state;
    for (int extra = 0; extra <= 1; extra++) {
        hd44780_config config = host_config("16x2");
        config.sample_period_ns = US;
        checker_host h;
        host_start(&h, config, false);
        for (const char *c = "Hello, world"; *c; c++) {
            set_lines(&h, MS, true, (uint8_t)*c);
            spike(&h, US, !extra && c[0] == c[1] ? US : 10 * US);
            if (extra && *c == 'w')
                spike(&h, 2 * US, US);
        }
        assert_verdict(&h, extra ? "fragile enable-glitch" : "clean");
    }
}

static void a_dip_splits_one_pulse_in_two(void **state) {
    (void)state;
    for (int64_t low_ns = 99; low_ns <= 100; low_ns++) {
        checker_host h;
        host_start(&h, host_config("16x2"), false);
        set_lines(&h, MS, true, 'A');
        spike(&h, US, 300);
        spike(&h, low_ns, 300);
        host_finish(&h);
        assert_int_equal(h.module.findings[HD44780_ENABLE_GLITCH].count, low_ns < 100);
    }
}

static void several_bytes_under_one_pulse(void **state) {
    (void)state;
    static const struct {
        const char *values;
        size_t count;
        int64_t each_ns;
        bool falls, held;
    } CASES[] = {
        {"Hello", 5, 30 * US, true, true},
        {"Hello", 5, 30 * US, false, true},
        {"Hello", 5, 30 * US - 1, true, false},
        {"\x6f\x00\x65", 3, MS, true, false},                 /* wiped, and then set */
        {"\x6f\xff\x65", 3, MS, true, false},                 /* let go, and then driven */
        {"\x6f\x00\x01\x05\x25\x65", 6, MS, true, false},     /* wiped, and set line by line */
        {"\x55\x54\x56\x52\x5a\x4a\x6a", 7, MS, true, false}, /* changed line by line */
    };
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        checker_host h;
        host_start(&h, host_config("16x2"), false);
        set_lines(&h, MS, true, (uint8_t)CASES[i].values[0]);
        set_e(&h, US, true);
        for (size_t value = 1; value < CASES[i].count; value++)
            set_lines(&h, CASES[i].each_ns, true, (uint8_t)CASES[i].values[value]);
        set_e(&h, CASES[i].each_ns, !CASES[i].falls);
        assert_verdict(&h, CASES[i].held ? "broken enable-held" : "clean");
    }
}

static void in_4_bit_mode_the_low_lines_may_move_under_a_pulse(void **state) {
    (void)state;
    checker_host h;
    host_start(&h, host_config("16x2"), true);
    set_lines(&h, MS, true, 0x40);
    set_e(&h, US, true);
    for (uint8_t count = 1; count < 16; count++)
        set_lines(&h, 100 * US, true, 0x40 | count);
    set_e(&h, 100 * US, false);
    host_pulse(&h, MS, HD44780_WRITE_DATA, 0x10);
    assert_verdict(&h, "clean");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(e_that_rests_high_is_inverted),
        cmocka_unit_test(e_may_be_high_for_most_of_the_time),
        cmocka_unit_test(a_long_first_wait_shows_where_e_rests),
        cmocka_unit_test(a_spike_is_short_beside_the_sound_pulses),
        cmocka_unit_test(a_spike_counts_after_the_last_pulse_too),
        cmocka_unit_test(short_pulses_that_carry_the_text_are_not_spikes),
        cmocka_unit_test(one_sample_is_a_spike_only_if_it_does_harm),
        cmocka_unit_test(a_dip_splits_one_pulse_in_two),
        cmocka_unit_test(several_bytes_under_one_pulse),
        cmocka_unit_test(in_4_bit_mode_the_low_lines_may_move_under_a_pulse),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
