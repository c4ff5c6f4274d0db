#include "hosts/replay.h"

#include "bench/bench.h"
#include "capture/wiring/backpack.h"
#include "capture/wiring/remarks.h"
#include "capture/wiring/start_guess.h"
#include "hd44780/time_text.h"
#include "util/memory.h"
#include "util/progress.h"

#include <stdlib.h>

enum { PROGRESS_SLICE_NS = 1000000000 };

typedef struct {
    replay_options own;
    bench_options options;
    run_result *result;
    capture *capture;
    wiring wiring;
    backpack *backpack;
    bench *bench; /* from power-on, or else from the first step */
    progress progress;
    double fraction;

    bool stepped;
    int64_t first_ns;
    uint64_t levels, changes[PIN_COUNT];
    uint8_t data_lines;
    bool driven;
    hd44780_bus bus;
    start_guess guess;
} replay;

static void show_progress(void *context, double fraction) {
    replay *r = context;
    r->fraction = fraction;
    if (!r->progress.terminal)
        return;
    char part[40] = "";
    if (fraction >= 0)
        snprintf(part, sizeof part, ", %d%% of the file read", (int)(fraction * 100));
    progress_show(&r->progress, progress_clock_ms(), "replaying: at %s%s",
                  hd44780_time_text(r->bench ? bench_time(r->bench) : 0).text, part);
}

/* In lockstep one long pause can take a minute, so on a terminal it passes in slices. */
static bool reach(replay *r, int64_t time_ns) {
    const capture *c = r->capture;
    if (!bench_can_reach(r->bench, time_ns, c->path, c->binary ? 0 : c->line))
        return false;
    if (!r->progress.terminal || !r->options.open_core)
        return true;
    for (; time_ns - bench_time(r->bench) > PROGRESS_SLICE_NS; show_progress(r, r->fraction))
        if (!bench_wait(r->bench, bench_time(r->bench) + PROGRESS_SLICE_NS))
            return false;
    show_progress(r, r->fraction);
    return true;
}

/* Opens the bench with the levels last seen as its starting levels. */
static bool power_on(replay *r, int64_t first_ns) {
    bool long_powered = r->own.power_on_ns == TIME_NEVER;
    bench_origin origin = {.time_ns = long_powered ? first_ns : r->own.power_on_ns,
                           .long_powered = long_powered};
    r->bench = bench_open(&r->options, origin, r->result);
    return r->bench && bench_drive(r->bench, origin.time_ns, r->bus);
}

/* The E lines whose fall ends a pulse that shows BF=0. */
static uint8_t seen_ready(const hd44780_module *module, uint8_t falling) {
    hd44780_bus bus = module->bus;
    if (!bus.rw || bus.rs || !(bus.driven & ~bus.db & 0x80))
        return 0;
    for (unsigned chip = 0; chip < HD44780_MAX_CHIPS; chip++)
        if (module->chips[chip].second_nibble)
            falling &= (uint8_t) ~(1U << chip);
    return falling;
}

static bool drive(void *context, int64_t time_ns, hd44780_bus bus) {
    replay *r = context;
    bool before_power = r->own.power_on_ns != TIME_NEVER && time_ns <= r->own.power_on_ns;
    if (!r->driven || before_power) {
        r->driven = true;
        r->bus = bus;
        return before_power || power_on(r, time_ns);
    }
    if ((!r->bench && !power_on(r, time_ns)) || !reach(r, time_ns))
        return false;
    const hd44780_module *module = bench_module(r->bench);
    uint8_t falling = module->bus.e & (uint8_t)~bus.e, ready = seen_ready(module, falling);
    if (falling & 1)
        start_guess_add(&r->guess, time_ns, module->bus);
    if (ready && !(bench_wait(r->bench, time_ns) && bench_finish_instruction(r->bench, ready)))
        return false;
    return bench_drive(r->bench, time_ns, bus);
}

static bool refuse_second_enable(const replay *r) {
    char *first = wiring_tap_name(r->wiring.taps.tap[PIN_E]),
         *second = wiring_tap_name(r->wiring.taps.tap[PIN_E2]);
    capture_fail(r->capture,
                 "both %s and %s pulse as E, but this panel has one E line; give "
                 "--panel 40x4, or choose one with --map e=NAME",
                 first, second);
    free(first);
    free(second);
    return false;
}

static bool step(void *context, int64_t time_ns, capture_levels now) {
    replay *r = context;
    uint64_t levels = now.high;
    uint64_t before = r->stepped ? r->levels : levels;
    uint64_t changed = (levels ^ before) & ((1U << PIN_COUNT) - 1);
    bool first = !r->stepped;
    r->first_ns = first ? time_ns : r->first_ns;
    r->stepped = true;
    r->levels = levels;
    if (!wiring_twins_agree(&r->wiring, r->capture, time_ns, levels, before))
        return false;
    if (!changed && !first)
        return true;
    for (; changed; changed &= changed - 1)
        r->changes[__builtin_ctzll(changed)]++;
    if (r->backpack)
        return backpack_step(r->backpack, time_ns, levels >> PIN_SCL & 1, levels >> PIN_SDA & 1);
    if (r->changes[PIN_E2] > 1 && r->options.module.panel.chips == 1)
        return refuse_second_enable(r);
    return drive(r, time_ns,
                 (hd44780_bus){.e = levels >> PIN_E & 3,
                               .rs = levels >> PIN_RS & 1,
                               .rw = levels >> PIN_RW & 1,
                               .db = (uint8_t)levels,
                               .driven = r->data_lines});
}

static bool note_gap(void *context, int64_t from_ns, int64_t to_ns, const char *why) {
    replay *r = context;
    (void)to_ns;
    journal_note(r->capture->journal, "the recording has a gap from %s: %s",
                 hd44780_time_text(from_ns).text, why);
    return true;
}

/* True if it ran to the end of the capture, or to --until. */
static bool play(replay *r) {
    capture *c = r->capture;
    for (unsigned pin = PIN_D0; pin < PIN_RS; pin++)
        r->data_lines |= (uint8_t)(wiring_has(&r->wiring, pin) << pin);
    if (r->wiring.i2c)
        r->backpack =
            backpack_new(r->wiring.i2c_address, r->options.module.panel.chips > 1, drive, r);
    capture_listener listener = {
        .step = step, .gap = note_gap, .progress = show_progress, .context = r};
    capture_last_reading(c);
    bool whole = capture_read(c, &r->wiring.taps, listener) &&
                 (!r->backpack || backpack_finish(r->backpack, c->journal));
    if (!r->bench && whole && r->driven)
        return capture_fail(c, "no pin moves after --power-on %s; the capture ends at %s",
                            hd44780_time_text(r->own.power_on_ns).text,
                            hd44780_time_text(c->end_ns).text);
    if (!r->bench)
        return whole;
    if (whole && reach(r, c->end_ns) && bench_wait(r->bench, c->end_ns))
        return true;
    return c->journal->status != RUN_BAD_INPUT && bench_time(r->bench) >= r->options.until_ns;
}

static void add_remarks(replay *r) {
    capture *c = r->capture;
    if (!r->bench || bench_transfers(r->bench) == 0) {
        char *traffic = r->backpack ? backpack_describe(r->backpack) : NULL;
        int64_t last_ns = c->end_ns < r->options.until_ns ? c->end_ns : r->options.until_ns;
        remark_no_transfer(c, &r->wiring, r->first_ns, last_ns, r->changes, traffic);
        free(traffic);
        return;
    }
    bool start_unknown = r->options.start == START_RESET && r->own.power_on_ns == TIME_NEVER;
    const char *start = start_unknown ? start_guess_best(&r->guess) : NULL;
    if (start)
        result_note(r->result,
                    "the capture seems to start in mid-stream, after the display was "
                    "set up: try --start %s",
                    start);
    remark_on_sampling(c, bench_module(r->bench));
}

void host_replay(const char *path, const replay_options *own, const bench_options *options,
                 run_result *result) {
    replay *r = must_allocate(sizeof *r);
    r->options = *options;
    r->own = *own;
    r->result = result;
    r->progress = progress_start(own->progress, progress_clock_ms());
    r->capture = capture_open(path, (capture_options){own->sample_period_ns, own->time_scale},
                              &result->journal);
    if (r->capture && wiring_find(&r->wiring, r->capture, own->map, options->module.panel.chips)) {
        r->options.module.recorded = true;
        r->options.module.sample_period_ns = r->capture->sample_period_ns;
        if (play(r))
            add_remarks(r);
    }
    progress_erase(&r->progress);
    if (r->bench)
        bench_close(r->bench);
    backpack_free(r->backpack);
    capture_close(r->capture);
    free(r);
}
