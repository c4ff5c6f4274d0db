#include "scratch.h"

#include "views/waveforms/wave.h"

#include <stdio.h>
#include <string.h>

static const wave_options whole_run = {.vcd = "t.vcd", .from_ns = INT64_MIN, .to_ns = TIME_NEVER};

static run_result result;
static struct {
    uint8_t clock, db, driven;
    uint64_t wide;
    char words[64];
} pins;

/* The codes in the dump are %, &, ' and ( in this order. */
static wave *begin(wave_options options, int64_t start_ns) {
    result_free(&result);
    result_init(&result, "test");
    memset(&pins, 0, sizeof pins);
    wave *w = wave_open(&options, start_ns, &result);
    assert_non_null(w);
    wave_add(w, (wave_signal){"rtl.scan", "cl2", WAVE_BITS, 1, &pins.clock, NULL, "Scan", true});
    wave_add(w, (wave_signal){"host", "db", WAVE_BITS, 8, &pins.db, &pins.driven, "Bus", false});
    wave_add(w, (wave_signal){"rtl", "seg", WAVE_BITS, 40, &pins.wide, NULL, NULL, false});
    wave_add(w, (wave_signal){"host", "words", WAVE_TEXT, 0, pins.words, NULL, "Bus", false});
    wave_sample(w, start_ns);
    return w;
}

static void toggle(wave *w, int64_t time_ns) {
    pins.clock ^= 1;
    wave_sample(w, time_ns);
}

static const char *changes(void) {
    return strstr(strstr(scratch_read("t.vcd"), "$dumpvars"), "$end\n") + strlen("$end\n");
}

static void scopes_nest_and_only_changes_are_written(void **state) {
    (void)state;
    wave *w = begin(whole_run, 0);
    toggle(w, 10);
    pins.db = 0x0f; /* not driven, so no change */
    wave_sample(w, 20);
    pins.db = 0xa5, pins.driven = 0xf0;
    wave_sample(w, 30);
    pins.wide = UINT64_C(1) << 39;
    strcpy(pins.words, "Hi");
    wave_sample(w, 25);
    wave_close(w, 99, &result);
    assert_contains(scratch_read("t.vcd"), "$timescale 1ns $end\n"
                                           "$scope module host $end\n"
                                           "$var wire 8 & db [7:0] $end\n"
                                           "$var wire 320 ( words [319:0] $end\n"
                                           "$upscope $end\n"
                                           "$scope module rtl $end\n"
                                           "$var wire 40 ' seg [39:0] $end\n"
                                           "$scope module scan $end\n"
                                           "$var wire 1 % cl2 $end\n"
                                           "$upscope $end\n"
                                           "$upscope $end\n"
                                           "$enddefinitions $end\n"
                                           "#0\n$dumpvars\n0%\nbzzzzzzzz &\n");
    assert_string_equal(changes(), "#10\n1%\n"
                                   "#30\nb1010zzzz &\n"
                                   "b1000000000000000000000000000000000000000 '\n"
                                   "b0100100001101001 (\n"
                                   "#99\n");
}

static void negative_times_get_an_offset(void **state) {
    (void)state;
    wave *w = begin(whole_run, -500);
    toggle(w, -100);
    result.mismatch = (run_mismatch){.found = true, .time_ns = -100};
    wave_close(w, 100, &result);
    assert_contains(scratch_read("t.vcd"), "$timezero -500 $end\n");
    assert_string_equal(changes(), "#400\n1%\n#30600\nx%\nbx &\nbx '\nbx (\n#400600\n");
    assert_contains(scratch_read("t.gtkw"), " 400 400 -1 ");
}

static void a_window_opens_with_the_values_of_its_time(void **state) {
    (void)state;
    wave *w = begin((wave_options){.vcd = "t.vcd", .from_ns = 150, .to_ns = 350}, 0);
    for (int64_t time_ns = 100; time_ns <= 500; time_ns += 100)
        toggle(w, time_ns);
    wave_close(w, 600, &result);
    assert_contains(scratch_read("t.vcd"), "#150\n$dumpvars\n1%\n");
    assert_string_equal(changes(), "#200\n0%\n#300\n1%\n#350\n");
    assert_int_equal(result.journal.notes.count, 0);

    wave_close(begin((wave_options){.vcd = "t.vcd", .from_ns = 700, .to_ns = 800}, 0), 600,
               &result);
    assert_contains(scratch_read("t.vcd"), "$dumpvars\nx%\n");
    assert_contains(result.journal.notes.line[0], "lies outside the run");
}

static void the_view_has_groups_and_markers(void **state) {
    (void)state;
    wave *w = begin(whole_run, 0);
    result.module.findings[HD44780_BUSY_WRITE] = (hd44780_finding){.count = 1, .time_ns = 700};
    result.module.findings[HD44780_NO_INIT] = (hd44780_finding){.count = 1, .time_ns = 300};
    result.mismatch = (run_mismatch){.found = true, .time_ns = 900};
    wave_close(w, 1000, &result);
    const char *view = scratch_read("t.gtkw");
    assert_contains(view, "[dumpfile] \"/");
    assert_contains(view, " 900 300 700 900 -1 ");
    assert_contains(view,
                    "[markername] Ano-init\n[markername] Bbusy-write\n[markername] Cmismatch\n"
                    "@800200\n-Scan\n@28\nrtl.scan.cl2\n@1000200\n-Scan\n"
                    "@800200\n-Bus\n@22\nhost.db[7:0]\n@820\n+{words} host.words[319:0]\n"
                    "@1000200\n-Bus\n");
}

static void bad_input_leaves_no_file(void **state) {
    (void)state;
    wave *w = begin(whole_run, 0);
    result.journal.status = RUN_BAD_INPUT;
    wave_close(w, 10, &result);
    assert_string_equal(scratch_list(), "");
}

/* About 38 MB of changes, if all are kept. */
static const char *long_run(wave_options options) {
    wave *w = begin(options, 0);
    for (int64_t step = 1; step <= 2000000; step++) {
        pins.wide = (uint64_t)step / 8;
        toggle(w, step * 1000);
    }
    wave_close(w, 2000000000, &result);
    return scratch_read("t.vcd");
}

static void fast_signals_stop_first_and_then_all(void **state) {
    (void)state;
    const char *dump = long_run(whole_run);
    assert_in_range(strlen(dump), 18000000, 20000000);
    const char *stop = strstr(dump, "\nx%\n");
    assert_non_null(stop);
    assert_null(strchr(stop + 4, '%'));
    assert_true(strlen(stop) > 5000000);
    assert_contains(dump + strlen(dump) - 20, "bx &\nbx '\nbx (\n");
    assert_int_equal(result.journal.notes.count, 2);
    assert_contains(result.journal.notes.line[0], "\"Scan\" stop at ");
    assert_contains(result.journal.notes.line[1], "--trace-window");
    assert_contains(result.journal.notes.line[1], "--trace-all");
}

static void trace_all_has_no_limit(void **state) {
    (void)state;
    wave_options options = whole_run;
    options.every_signal = true;
    const char *dump = long_run(options);
    assert_true(strlen(dump) > 30000000);
    assert_null(strchr(dump, 'x'));
    assert_int_equal(result.journal.notes.count, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scratch_test(scopes_nest_and_only_changes_are_written),
        scratch_test(negative_times_get_an_offset),
        scratch_test(a_window_opens_with_the_values_of_its_time),
        scratch_test(the_view_has_groups_and_markers),
        scratch_test(bad_input_leaves_no_file),
        scratch_test(fast_signals_stop_first_and_then_all),
        scratch_test(trace_all_has_no_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
