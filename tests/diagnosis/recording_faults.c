/* Correct hosts, badly recorded or badly simulated. */
#include "cases.h"

#include <inttypes.h>

static void expect_doubt(trial *t, const char *causes) {
    expect(t, "unsure", causes);
    t->truth.sound_wires = true;
}

static void undersample(trial *t) {
    static const int64_t rates[] = {200000, 250000, 500000, 1000000};
    host *h = begin_writer(t, LINK_PARALLEL, any_width(LINK_PARALLEL));
    int64_t hertz = PICK(rates);
    h->pulse_ns = 1000000000 / hertz * (50 + roll(35)) / 100;
    /* No host's clock is locked to the analyser's. */
    for (size_t i = 0; i < h->count; i++)
        h->transfers[i].wait_ns += roll(5000);
    record(t);
    t->style.hertz = hertz;
    expect_doubt(t, "undersampled");
}

static void probe_four_of_eight(trial *t) {
    begin_writer(t, LINK_PARALLEL, 8);
    record(t);
    t->recording.probed &= ~0xfU;
    expect_doubt(t, "missing-lines");
}

static void leave_chip_out(trial *t) {
    host *h = begin_writer(t, LINK_PARALLEL, any_width(LINK_PARALLEL));
    h->simulated = h->polls = true;
    h->answer = chance(60) ? ANSWER_OPEN : ANSWER_OWN_BYTE;
    record(t);
    expect_doubt(t, "no-chip");
}

static int64_t run_too_fast(trial *t) {
    static const int64_t factors[] = {50, 100, 250, 1000};
    host *h = begin_writer(t, LINK_PARALLEL, any_width(LINK_PARALLEL));
    int64_t factor = PICK(factors);
    h->simulated = true;
    h->pulse_ns = spread(500, 4 * US);
    record(t);
    t->style.tick_ps = 1000 / factor;
    return factor;
}

static void shrink_time(trial *t) {
    run_too_fast(t);
    expect_doubt(t, "time-scale");
}

/* A state machine whose every wait is one step. */
static void shrink_even_steps(trial *t) {
    host *h = begin_writer(t, LINK_PARALLEL, any_width(LINK_PARALLEL));
    h->simulated = true;
    h->pulse_ns = spread(500, 1 * MS);
    for (size_t i = 0; i < h->count; i++)
        h->transfers[i].wait_ns = 5 * MS;
    record(t);
    t->style.tick_ps = 1;
    expect_doubt(t, "time-scale");
}

static void shrink_and_scale_time(trial *t) {
    char option[40];
    snprintf(option, sizeof option, "--time-scale %" PRId64, run_too_fast(t));
    add_option(t, option);
    expect(t, "clean", NULL);
    t->truth.screen = SHOWS_CODES;
}

/* It starts somewhere in the first row, so the other rows are whole. */
static void start_late(trial *t) {
    link_kind link = chance(70) ? LINK_PARALLEL : LINK_PCF8574;
    host *h = begin_writer(t, link, any_width(link));
    record(t);
    const transfer *first = &h->transfers[h->init_count + roll(5)];
    int64_t busy_ns = first[1].start_ns - first->start_ns - first->wait_ns;
    recording_cut(&t->recording, first->start_ns + roll((size_t)busy_ns), t->recording.now.time_ns);
    expect_doubt(t, "mid-stream");
    t->truth.screen = SHOWS_CODES;
    t->truth.first_cell = h->panel->columns;
}

static void lose_a_stretch(trial *t) {
    link_kind link = chance(70) ? LINK_PARALLEL : LINK_PCF8574;
    host *h = begin_writer(t, link, any_width(link));
    h->simulated = chance(50);
    const transfer *first = any_character(h);
    record(t);
    size_t length_ns = (size_t)(first[1].start_ns - first->start_ns);
    t->recording.gap_from_ns = first->start_ns + roll(length_ns);
    t->recording.gap_to_ns = first[2].start_ns + roll(length_ns);
    expect_doubt(t, "gap");
}

static void stop_early(trial *t) {
    host *h = begin_writer(t, LINK_PARALLEL, any_width(LINK_PARALLEL));
    h->simulated = chance(60);
    record(t);
    const transfer *last = &h->transfers[1 + roll(h->init_count - 3)];
    recording_cut(&t->recording, 0, last[1].start_ns - last->wait_ns / 2);
    expect_doubt(t, "cut-short");
}

const case_kind recording_cases[] = {
    {"undersampled", undersample},     {"missing-lines", probe_four_of_eight},
    {"no-chip", leave_chip_out},       {"time-scale", shrink_time},
    {"even-steps", shrink_even_steps}, {"time-scaled", shrink_and_scale_time},
    {"mid-stream", start_late},        {"gap", lose_a_stretch},
    {"cut-short", stop_early},         {NULL, NULL}};
