/* Pulses that are ignored, missing or another writer's, and what they do to the text (NIB-4). */
#include "checker_host.h"

#include <string.h>

static void nibble(checker_host *h, int64_t ns, bool rs, unsigned value) {
    host_pulse(h, ns, rs ? HD44780_WRITE_DATA : HD44780_WRITE_INSTRUCTION, (uint8_t)(value << 4));
}

/* Every pulse comes that long after the one before. */
static void even_text(checker_host *h, int64_t ns, const char *text) {
    for (; *text; text++) {
        nibble(h, ns, true, (uint8_t)*text >> 4);
        nibble(h, ns, true, *text & 0xf);
    }
}

static void assert_meant(const checker_host *h, const char *row) {
    hd44780_diagnosis d = hd44780_diagnose(&h->module, NULL);
    assert_true(d.has_meant);
    assert_memory_equal(d.meant, row, strlen(row));
}

static void an_odd_number_of_ignored_pulses_leaves_the_host_out_of_step(void **state) {
    (void)state;
    for (int odd = 0; odd <= 1; odd++) {
        checker_host h;
        host_start(&h, host_config("16x2"), true);
        host_command(&h, 0x01);
        even_text(&h, odd ? 400 * US : 600 * US, "Volts");
        host_after(&h, 10 * MS);
        assert_verdict(&h, "broken busy-write");
        assert_int_equal(h.module.findings[HD44780_BUSY_WRITE].count, odd ? 3 : 2);
        assert_says(&h, HD44780_BUSY_WRITE,
                    odd ? "did not come back into step" : "came back into step");
        assert_meant(&h, "Volts ");
        size_t length = strlen(h.module.findings[HD44780_BUSY_WRITE].message);
        host_finish(&h);
        assert_int_equal(strlen(h.module.findings[HD44780_BUSY_WRITE].message), length);
    }
}

static void what_is_lost_before_the_text_matters_if_it_moves_or_hides_it(void **state) {
    (void)state;
    static const struct {
        uint8_t lost;
        bool display;
        const char *verdict;
    } CASES[] = {{0x06, true, "fragile busy-write"},
                 {0x80, true, "fragile busy-write"},
                 {0xc0, true, "broken busy-write"},
                 {0x0c, false, "broken busy-write"},
                 {0x06, false, "broken display-off"}};
    for (size_t i = 0; i < 2 * sizeof CASES / sizeof *CASES; i++) {
        checker_host h;
        host_start(&h, host_config("16x2"), i % 2);
        host_command(&h, CASES[i / 2].display ? 0x0c : 0x08);
        host_command(&h, 0x01);
        host_transfer(&h, 100 * US, HD44780_WRITE_INSTRUCTION, CASES[i / 2].lost);
        host_text(&h, "Hi");
        assert_verdict(&h, CASES[i / 2].verdict);
    }
}

static void a_later_loss_in_the_text_is_named_too(void **state) {
    (void)state;
    checker_host h;
    host_start(&h, host_config("16x2"), false);
    host_command(&h, 0x06);
    host_transfer(&h, 10 * US, HD44780_WRITE_INSTRUCTION, 0x06);
    host_text(&h, "A");
    host_transfer(&h, 10 * US, HD44780_WRITE_DATA, 'B');
    assert_verdict(&h, "broken busy-write");
    assert_says(&h, HD44780_BUSY_WRITE, "The first loss in the text is data 'B', at ");
    assert_meant(&h, "AB ");
}

static void a_host_that_polls_its_own_data_lines_is_not_told_to_poll(void **state) {
    (void)state;
    checker_host h;
    host_start(&h, host_config("16x2"), false);
    host_text(&h, "A");
    h.bus = (hd44780_bus){.rw = true, .db = 'A', .driven = 0xff};
    for (uint8_t step = 0; step < 3; step++) {
        h.bus.e = step == 1;
        host_after(&h, US);
    }
    host_transfer(&h, 10 * US, HD44780_WRITE_DATA, 'B');
    assert_verdict(&h, "broken bus-fight");
    assert_int_equal(hd44780_diagnose(&h.module, NULL).follows,
                     HD44780_RULE_BIT(HD44780_BUSY_WRITE));
}

static void a_missing_pulse_is_the_cause_of_the_pulse_that_is_then_ignored(void **state) {
    (void)state;
    checker_host h;
    host_start(&h, host_config("16x2"), true);
    host_text(&h, "He");
    nibble(&h, 5 * MS, true, 0x6);
    host_text(&h, "lo");
    assert_findings(&h, "busy-write:1 nibble-mismatch:1");
    assert_verdict(&h, "broken nibble-mismatch");
    assert_says(&h, HD44780_NIBBLE_MISMATCH, "the halves of two different bytes");
    hd44780_diagnosis d = hd44780_diagnose(&h.module, &(hd44780_policy){.scripted = true});
    assert_int_equal(d.follows, HD44780_RULE_BIT(HD44780_BUSY_WRITE));
    assert_int_equal(hd44780_diagnosis_severity(&d, HD44780_NIBBLE_MISMATCH), HD44780_WARNING);
}

static void a_pulse_missing_from_the_last_text_shows_at_the_end(void **state) {
    (void)state;
    for (int stopped = 0; stopped <= 1; stopped++) {
        checker_host h;
        host_start(&h, host_config("16x2"), true);
        hd44780_module_may_be_cut_short(&h.module);
        even_text(&h, 100 * US, "25\xdf");
        nibble(&h, 100 * US, true, 0x4);
        host_after(&h, stopped ? 150 * US : 150 * US + 1);
        assert_verdict(&h, stopped ? "clean" : "broken nibble-mismatch");
    }
}

static void a_byte_that_is_completed_later_points_to_a_second_writer(void **state) {
    (void)state;
    for (int completed = 0; completed <= 1; completed++) {
        checker_host h;
        host_start(&h, host_config("16x2"), true);
        even_text(&h, MS, "A");
        nibble(&h, MS, true, 0x5);
        nibble(&h, MS, false, 0xc);
        nibble(&h, MS, false, 0x0);
        even_text(&h, MS, "12");
        if (completed)
            nibble(&h, MS, true, 0x4);
        even_text(&h, MS, "emp");
        assert_verdict(&h, "broken nibble-mismatch");
        const char *message = h.module.findings[HD44780_NIBBLE_MISMATCH].message;
        assert_int_equal(strstr(message, "points to a second writer") != NULL, completed);
        assert_int_equal(strstr(message, "missing or extra") != NULL, !completed);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_odd_number_of_ignored_pulses_leaves_the_host_out_of_step),
        cmocka_unit_test(what_is_lost_before_the_text_matters_if_it_moves_or_hides_it),
        cmocka_unit_test(a_later_loss_in_the_text_is_named_too),
        cmocka_unit_test(a_host_that_polls_its_own_data_lines_is_not_told_to_poll),
        cmocka_unit_test(a_missing_pulse_is_the_cause_of_the_pulse_that_is_then_ignored),
        cmocka_unit_test(a_pulse_missing_from_the_last_text_shows_at_the_end),
        cmocka_unit_test(a_byte_that_is_completed_later_points_to_a_second_writer),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
