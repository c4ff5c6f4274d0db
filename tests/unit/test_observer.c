/* The bench with the model alone and an observer of its own. It is linked without Verilator. */
#include "bench/bench.h"
#include "bench/settings.h"

#include "scratch.h"

typedef struct {
    observer observer;
    const bench *bench;
    unsigned pulses, moves, wakes, closes;
    hd44780_event last;
    int64_t woken_ns;
} spy;

static spy watching;

static void count_pulse(observer *o, const bench_pulse *pulse) {
    ((spy *)o)->pulses++;
    ((spy *)o)->last = pulse->events[0];
}

static void count_move(observer *o) {
    ((spy *)o)->moves++;
}

static void wake_twice(observer *o) {
    spy *s = (spy *)o;
    s->woken_ns = bench_time(s->bench);
    o->wake_ns = ++s->wakes < 2 ? s->woken_ns + 1000 : TIME_NEVER;
}

static void count_close(observer *o, run_result *result) {
    (void)result;
    ((spy *)o)->closes++;
}

static observer *open_spy(bench *b, const void *settings, run_result *result) {
    (void)result;
    watching = (spy){.bench = b};
    watching.observer = (observer){.pulse_ended = count_pulse,
                                   .pins_moved = count_move,
                                   .wake = wake_twice,
                                   .wake_ns = *(const int64_t *)settings,
                                   .close = count_close};
    return &watching.observer;
}

static observer *refuse(bench *b, const void *settings, run_result *result) {
    (void)b, (void)settings;
    result_fail(result, RUN_BAD_INPUT, "refused");
    return NULL;
}

static const int64_t first_wake_ns = 12345;
static run_result result;

static void an_observer_hears_of_pulses_pins_and_its_times(void **state) {
    (void)state;
    bench_options options = default_bench_options();
    options.start = START_8BIT;
    observer_list_add(&options.observers, open_spy, &first_wake_ns);
    result_init(&result, "test");
    bench *b = bench_open(&options, (bench_origin){0}, &result);
    for (int64_t step = 0; step < 3; step++) {
        hd44780_bus bus = {.e = step == 1, .rs = true, .db = 'A', .driven = 0xff};
        assert_true(bench_drive(b, 10000 * (step + 1), bus));
    }
    bench_close(b);
    assert_int_equal(watching.moves, 3);
    assert_int_equal(watching.pulses, 1);
    assert_int_equal(watching.last.byte, 'A');
    assert_int_equal(watching.wakes, 2);
    assert_int_equal(watching.woken_ns, first_wake_ns + 1000);
    assert_int_equal(watching.closes, 1);
    assert_int_equal(result.picture.codes[0], 'A');
    result_free(&result);
}

static void one_that_refuses_closes_those_before_it(void **state) {
    (void)state;
    bench_options options = default_bench_options();
    observer_list_add(&options.observers, open_spy, &first_wake_ns);
    observer_list_add(&options.observers, refuse, NULL);
    result_init(&result, "test");
    assert_null(bench_open(&options, (bench_origin){0}, &result));
    assert_int_equal(watching.closes, 1);
    assert_false(result.ran);
    result_free(&result);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_observer_hears_of_pulses_pins_and_its_times),
        cmocka_unit_test(one_that_refuses_closes_those_before_it)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
