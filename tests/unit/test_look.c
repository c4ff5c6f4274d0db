/* The rms drive of a dot, and the darkness that follows from it. */
#include "hd44780/look.h"
#include "model_test.h"

#include <math.h>

static long hundredths(double part) {
    return lround(100 * part);
}

static void the_drive_is_that_of_scan_13(void **state) {
    (void)state;
    assert_int_equal(hundredths(hd44780_drive_rms(8, 5).unlit), 28);
    assert_int_equal(hundredths(hd44780_drive_rms(16, 5).unlit), 24);
    assert_int_equal(hundredths(hd44780_drive_rms(16, 5).lit), 32);
}

/* Sums a frame of SCAN-10's waveforms. `below` is SCAN-11's row: VCC, and then V1 to V5. */
static double rms_of_waveform(const double below[6], unsigned coms, bool selected, bool lit) {
    static const int com_selected[] = {5, 0}, com_other[] = {1, 4};
    static const int seg_lit[] = {0, 5}, seg_unlit[] = {2, 3};
    double sum = 0;
    for (unsigned row = 0; row < coms; row++)
        for (int half = 0; half < 2; half++) {
            const int *com = row == 0 && selected ? com_selected : com_other;
            const int *seg = (row == 0 ? lit : row % 3 == 0) ? seg_lit : seg_unlit;
            sum += pow(below[com[half]] - below[seg[half]], 2);
        }
    return sqrt(sum / (2 * coms));
}

static void the_drive_is_that_of_the_waveforms(void **state) {
    (void)state;
    static const double below[][6] = {[4] = {0, .25, .5, .5, .75, 1}, [5] = {0, .2, .4, .6, .8, 1}};
    static const unsigned duties[] = {8, 11, 16};
    for (unsigned bias = 4; bias <= 5; bias++)
        for (int d = 0; d < 3; d++) {
            hd44780_rms rms = hd44780_drive_rms(duties[d], bias);
            assert_true(fabs(rms.lit - rms_of_waveform(below[bias], duties[d], true, true)) < 1e-9);
            assert_true(fabs(rms.unlit - rms_of_waveform(below[bias], duties[d], true, false)) <
                        1e-9);
            assert_true(fabs(rms.idle - rms_of_waveform(below[bias], duties[d], false, true)) <
                        1e-9);
        }
}

static hd44780_look look_of(const char *name, unsigned coms, unsigned contrast) {
    hd44780_panel panel;
    assert_true(hd44780_panel_parse(&panel, name));
    hd44780_model chip;
    hd44780_model_power_on(&chip, HD44780_ROM_A00);
    chip.two_lines = coms == 16;
    chip.font5x10 = coms == 11;
    return hd44780_panel_look(&panel, &chip, contrast, true);
}

static const struct {
    const char *name;
    unsigned coms;
} glasses[] = {{"16x1", 8}, {"16x1-5x10", 11}, {"16x2", 16}};

static void the_knob_runs_from_blank_through_right_to_solid(void **state) {
    (void)state;
    for (int g = 0; g < 3; g++) {
        hd44780_panel panel;
        assert_true(hd44780_panel_parse(&panel, glasses[g].name));
        hd44780_look right = look_of(glasses[g].name, glasses[g].coms, HD44780_CONTRAST_RIGHT);
        hd44780_look normal = hd44780_normal_look(&panel);
        assert_memory_equal(&right, &normal, sizeof right);
        assert_int_equal(look_of(glasses[g].name, glasses[g].coms, 100).driven[0].unlit,
                         HD44780_DARKEST);
        for (int duty = 0; duty < 3; duty++) {
            hd44780_darkness last = look_of(glasses[g].name, glasses[duty].coms, 0).driven[0];
            assert_int_equal(last.lit, 0);
            for (unsigned contrast = 1; contrast <= 110; contrast++) {
                hd44780_darkness now =
                    look_of(glasses[g].name, glasses[duty].coms, contrast).driven[0];
                assert_true(now.lit >= now.unlit && now.lit >= last.lit && now.unlit >= last.unlit);
                last = now;
            }
        }
    }
}

static void the_wrong_duty_makes_blocks_or_faint_text(void **state) {
    (void)state;
    hd44780_look look = look_of("16x2", 8, HD44780_CONTRAST_RIGHT);
    hd44780_darkness first = hd44780_look_darkness(&look, (hd44780_place){.first_com = 0}, 7);
    hd44780_darkness second = hd44780_look_darkness(&look, (hd44780_place){.first_com = 8}, 0);
    assert_in_range(first.unlit, 160, 220);
    assert_int_equal(first.lit, HD44780_DARKEST);
    assert_int_equal(second.unlit, 0);

    look = look_of("16x2", 11, HD44780_CONTRAST_RIGHT); /* COM9 to COM11 are in the second row */
    assert_true(hd44780_look_darkness(&look, (hd44780_place){.first_com = 8}, 2).unlit > 0);
    assert_int_equal(hd44780_look_darkness(&look, (hd44780_place){.first_com = 8}, 3).unlit, 0);

    assert_in_range(look_of("16x1", 16, HD44780_CONTRAST_RIGHT).driven[0].lit, 100, 160);
}

static void the_backlight_is_on_until_the_host_switches_it_off(void **state) {
    (void)state;
    static hd44780_module module;
    hd44780_config config = {0};
    assert_true(hd44780_panel_parse(&config.panel, "16x2"));
    hd44780_module_power_on(&module, &config, 0);
    assert_true(hd44780_module_look(&module, 50).backlight);
    hd44780_module_set_backlight(&module, false);
    assert_false(hd44780_module_look(&module, 50).backlight);
    hd44780_module_show_backlight(&module, true);
    assert_true(hd44780_module_look(&module, 50).backlight);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_drive_is_that_of_scan_13),
        cmocka_unit_test(the_drive_is_that_of_the_waveforms),
        cmocka_unit_test(the_knob_runs_from_blank_through_right_to_solid),
        cmocka_unit_test(the_wrong_duty_makes_blocks_or_faint_text),
        cmocka_unit_test(the_backlight_is_on_until_the_host_switches_it_off),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
