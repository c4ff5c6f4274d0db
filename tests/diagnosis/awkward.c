/* Correct hosts in the circumstances that make a capture hard to read. */
#include "cases.h"

#include "buses.h"
#include "foreign.h"

static void record_sound(trial *t, const char *verdicts) {
    record(t);
    t->style.named = chance(40);
    t->truth.verdicts = verdicts;
    t->truth.screen = SHOWS_CODES;
    t->truth.sound_wires = true;
    t->truth.may_be_ambiguous = !t->style.named || t->host.link != LINK_PARALLEL;
}

static host *begin_parallel_writer(trial *t) {
    return begin_writer(t, LINK_PARALLEL, any_width(LINK_PARALLEL));
}

/* Puts `first` before the recording, and frees it. */
static void prepend(recording *r, recording *first) {
    int64_t offset_ns = first->now.time_ns;
    for (size_t i = 0; i < r->count; i++) {
        first->now.time_ns = offset_ns + r->moments[i].time_ns;
        drive(first, r->probed, r->moments[i].high);
    }
    first->now.time_ns = offset_ns + r->now.time_ns;
    must_resolve(first, r->finest_ns);
    recording_free(r);
    *r = *first;
}

static void share_data_lines(trial *t) {
    begin_parallel_writer(t)->shares_lines = true;
    record_sound(t, "clean");
}

/* The probes pick up hum until the host drives its pins. E has a pull-down. */
static void float_before_reset(trial *t) {
    begin_parallel_writer(t);
    record_sound(t, "clean");
    recording *r = &t->recording, noise = {0};
    for (unsigned i = 0, count = (unsigned)spread(10, 2000); i < count; i++) {
        drive(&noise, r->probed, roll(LINE(LINE_E)));
        pass(&noise, spread(10 * US, 5 * MS));
    }
    drive(&noise, r->probed, 0);
    pass(&noise, 1 * MS);
    for (size_t i = 0; i < r->count && r->moments[i].high & LINE(LINE_E); i++)
        r->moments[i].high = 0;
    prepend(r, &noise);
}

/* The reset button is pressed while the analyser runs. */
static void start_twice(trial *t) {
    link_kind link = any_link();
    host *h = begin_writer(t, link, any_width(link));
    h->transfers[h->count - 1].wait_ns = spread(50 * MS, 2000 * MS);
    send_init(h);
    write_sentences(h);
    record_sound(t, "clean");
}

/* The analyser waits for E's first rise, and keeps little or nothing from before it. */
static void trigger_on_enable(trial *t) {
    host *h = begin_parallel_writer(t);
    record_sound(t, NULL);
    recording *r = &t->recording;
    const moment *rise = r->moments;
    while (rise->time_ns < h->transfers[0].start_ns || !(rise->high & LINE(LINE_E)))
        rise++;
    recording_cut(r, rise->time_ns - (chance(50) ? 0 : spread(1 * US, 40 * US)), r->now.time_ns);
}

static void scan_the_bus_first(trial *t) {
    static const link_kind links[] = {LINK_PCF8574, LINK_PCF8574, LINK_MCP23008, LINK_I2C};
    link_kind link = PICK(links);
    begin_writer(t, link, any_width(link));
    record_sound(t, "clean");
    recording scan = {0};
    i2c_master m = i2c_master_on(&scan);
    pass(&scan, 1 * MS);
    for (unsigned address = 8; address < 0x78; address++) {
        i2c_call(&m, address, false, address == t->host.address || address == 0x68);
        i2c_stop(&m);
    }
    prepend(&t->recording, &scan);
    t->style.hertz = choose_rate(&t->recording, 25);
}

/* As drivers do that offer digitalWrite() on an expander's pins. */
static void move_one_pin_at_a_time(trial *t) {
    static const link_kind links[] = {LINK_PCF8574, LINK_MCP23008, LINK_MCP23017, LINK_74HC595};
    begin_writer(t, PICK(links), 4)->pin_by_pin = true;
    record_sound(t, "clean");
}

/* Many drivers for backpacks save a byte so. */
static void raise_enable_with_rs(trial *t) {
    begin_writer(t, LINK_PCF8574, 4)->skips_set_up = true;
    record_sound(t, "fragile");
    t->truth.causes = "address-setup";
}

/* A design's own registers hold each line a clock before its pin does. */
static void dump_inner_copies(trial *t) {
    host *h = begin_parallel_writer(t);
    h->simulated = true;
    record_sound(t, "clean");
    recording *r = &t->recording, inner = {0};
    uint32_t copied = r->probed & (LINE(LINE_E2) - 1) & (chance(50) ? ~LINE(LINE_E) : UINT32_MAX);
    for (size_t i = 0; i < r->count; i++) {
        inner.now.time_ns = r->moments[i].time_ns > 20 ? r->moments[i].time_ns - 20 : 0;
        drive(&inner, copied << LINE_OTHER, r->moments[i].high << LINE_OTHER);
    }
    recording_merge(r, &inner);
    add_decoys(r, 3);
}

/* A design counts its transfers, and the clocks that it has waited since the last. */
static void dump_counters(trial *t) {
    enum { WAIT_BITS = 10, INDEX_BITS = 5, TICKS = 4000 };
    host *h = begin_parallel_writer(t);
    h->simulated = true;
    record_sound(t, "clean");
    recording counters = {0};
    int64_t end_ns = t->recording.now.time_ns;
    for (uint32_t index = 0, waited = 0; counters.now.time_ns < end_ns; waited++) {
        for (; index < h->count && h->transfers[index].start_ns <= counters.now.time_ns; index++)
            waited = 0;
        drive(&counters, (LINE(WAIT_BITS + INDEX_BITS) - 1) << LINE_OTHER,
              (index << WAIT_BITS | waited % LINE(WAIT_BITS)) << LINE_OTHER);
        pass(&counters, end_ns / TICKS);
    }
    recording_merge(&t->recording, &counters);
}

static void run_for_a_long_time(trial *t) {
    link_kind link = chance(60) ? LINK_PARALLEL : LINK_PCF8574;
    host *h = begin_writer(t, link, any_width(link));
    while (h->count < MAX_TRANSFERS - 100) {
        h->transfers[h->count - 1].wait_ns = spread(100 * MS, 60000 * MS);
        write_sentences(h);
    }
    record_sound(t, "clean");
}

static void share_the_analyser(trial *t) {
    begin_parallel_writer(t);
    record_sound(t, "clean");
    recording other = {0};
    play_foreign_bus(&other);
    recording_merge(&t->recording, &other);
}

static void address_each_character(trial *t) {
    host *h = begin_host(t, LINK_PARALLEL, any_width(LINK_PARALLEL));
    h->polls = chance(30);
    write_cell_by_cell(h);
    record_sound(t, "clean");
}

static void keep_to_a_routine(trial *t) {
    link_kind link = chance(70) ? LINK_PARALLEL : LINK_PCF8574;
    write_with_a_routine(begin_host(t, link, any_width(link)));
    record_sound(t, "clean");
}

/* A design flags the end of each pulse for one clock. */
static void dump_done_strobe(trial *t) {
    begin_parallel_writer(t)->simulated = true;
    record_sound(t, "clean");
    recording *r = &t->recording, done = {0};
    set_line(&done, LINE_OTHER, false);
    for (size_t i = 1; i < r->count; i++) {
        if (r->moments[i - 1].high & ~r->moments[i].high & LINE(LINE_E)) {
            done.now.time_ns = r->moments[i].time_ns + 20;
            set_line(&done, LINE_OTHER, true);
            pass(&done, 20);
            set_line(&done, LINE_OTHER, false);
        }
    }
    recording_merge(r, &done);
}

/* DB4 and DB5 are then alike in every byte. */
static void count_with_no_space(trial *t) {
    host *h = begin_host(t, LINK_PARALLEL, 8);
    h->polls = chance(30);
    for (const char *text = chance(50) ? "0123456789\n" : "A=805;B=016"; *text; text++)
        send_data(h, (uint8_t)*text);
    record_sound(t, "clean");
    t->style.named = true;
}

const case_kind awkward_cases[] = {{"shared-data-lines", share_data_lines},
                                   {"floating-start", float_before_reset},
                                   {"two-inits", start_twice},
                                   {"triggered-on-e", trigger_on_enable},
                                   {"bus-scan", scan_the_bus_first},
                                   {"pin-by-pin", move_one_pin_at_a_time},
                                   {"rs-with-e", raise_enable_with_rs},
                                   {"inner-copies", dump_inner_copies},
                                   {"counters", dump_counters},
                                   {"long-run", run_for_a_long_time},
                                   {"second-bus", share_the_analyser},
                                   {"address-each", address_each_character},
                                   {"routine", keep_to_a_routine},
                                   {"done-strobe", dump_done_strobe},
                                   {"no-space", count_with_no_space},
                                   {NULL, NULL}};
