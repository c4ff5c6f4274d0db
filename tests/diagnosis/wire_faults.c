/* Correct programs behind faulty wires. */
#include "cases.h"

static void record_parallel(trial *t) {
    begin_writer(t, LINK_PARALLEL, any_width(LINK_PARALLEL));
    record(t);
}

static unsigned any_data_line(const trial *t) {
    return 8 - t->host.width + roll(t->host.width);
}

static void exchange(recording *r, unsigned a, unsigned b) {
    for (moment *m = r->moments; m < r->moments + r->count; m++)
        if ((m->high >> a ^ m->high >> b) & 1)
            m->high ^= LINE(a) | LINE(b);
}

static void reverse_data(trial *t) {
    record_parallel(t);
    for (unsigned low = 8 - t->host.width, high = 7; low < high; low++, high--)
        exchange(&t->recording, low, high);
    expect(t, "broken", "swapped-lines");
    t->truth.screen = MEANT_CODES;
}

static void swap_two_lines(trial *t) {
    record_parallel(t);
    unsigned a = chance(30) ? LINE_RS : any_data_line(t), b;
    do
        b = a == LINE_RS && chance(60) ? LINE_RW + roll(2) : any_data_line(t);
    while (b == a || !(t->recording.probed & LINE(b)));
    exchange(&t->recording, a, b);
    expect(t, "broken", "swapped-lines");
    t->truth.screen = MEANT_CODES;
    t->truth.culprits = LINE(a) | LINE(b);
}

static void stick(trial *t, unsigned line, bool high) {
    recording *r = &t->recording;
    r->probed |= LINE(line);
    for (moment *m = r->moments; m < r->moments + r->count; m++)
        m->high = high ? m->high | LINE(line) : m->high & ~LINE(line);
    expect(t, "broken", "stuck-line");
    t->truth.culprits = LINE(line);
}

static void stick_any_data_line(trial *t) {
    unsigned line = any_data_line(t);
    stick(t, line, chance(50));
}

static void stick_data_line(trial *t) {
    record_parallel(t);
    stick_any_data_line(t);
}

static void stick_control_line(trial *t) {
    record_parallel(t);
    bool rw = chance(35);
    stick(t, rw ? LINE_RW : LINE_RS, rw || chance(50));
}

static void stick_rs_among_glyphs(trial *t) {
    write_glyphs(begin_host(t, LINK_PARALLEL, any_width(LINK_PARALLEL)));
    write_sentences(&t->host);
    record(t);
    stick(t, LINE_RS, chance(50));
}

static void record_polling(trial *t) {
    begin_writer(t, LINK_PARALLEL, any_width(LINK_PARALLEL))->polls = true;
    record(t);
}

static void stick_polled_line(trial *t) {
    record_polling(t);
    stick_any_data_line(t);
}

static void swap_rs_and_polled_rw(trial *t) {
    record_polling(t);
    exchange(&t->recording, LINE_RS, LINE_RW);
    expect(t, "broken", "swapped-lines");
    t->truth.culprits = LINE(LINE_RS) | LINE(LINE_RW);
}

static void bridge_neighbours(trial *t) {
    record_parallel(t);
    recording *r = &t->recording;
    uint32_t pair = 3U << (8 - t->host.width + roll(t->host.width - 1));
    bool high_wins = chance(50);
    for (moment *m = r->moments; m < r->moments + r->count; m++)
        if ((m->high & pair) != 0 && (m->high & pair) != pair)
            m->high = high_wins ? m->high | pair : m->high & ~pair;
    expect(t, "broken", "stuck-line");
    t->truth.culprits = pair;
}

static void invert_enable(trial *t) {
    record_parallel(t);
    for (size_t i = 0; i < t->recording.count; i++)
        t->recording.moments[i].high ^= LINE(LINE_E);
    expect(t, "broken fragile", "inverted-enable");
}

/* Spikes from crosstalk while the host waits, or echoes just after E has fallen. */
static void add_spikes(trial *t) {
    recording *r = &t->recording, spiked = {.finest_ns = 20};
    bool echoes = chance(50), any = false;
    int64_t width_ns = spread(20, 60), from_ns = t->host.transfers[chance(50) ? 0 : 6].start_ns;
    for (size_t i = 0; i < r->count; i++) {
        moment m = r->moments[i];
        bool low = !(m.high & LINE(LINE_E));
        bool fell = low && i > 0 && r->moments[i - 1].high & LINE(LINE_E);
        int64_t room_ns =
            (i + 1 < r->count ? m.time_ns : 0) ? r->moments[i + 1].time_ns - m.time_ns : 0;
        spiked.now.time_ns = m.time_ns;
        drive(&spiked, r->probed, m.high);
        if (m.time_ns < from_ns || !(echoes ? fell && room_ns > 400 : low && room_ns > 20 * US) ||
            (any && !chance(15)))
            continue;
        any = true;
        pass(&spiked, echoes ? spread(110, 200) : room_ns / 2);
        set_line(&spiked, LINE_E, true);
        pass(&spiked, width_ns);
        set_line(&spiked, LINE_E, false);
    }
    spiked.now.time_ns = r->now.time_ns;
    recording_free(r);
    *r = spiked;
    t->style.hertz = choose_rate(r, 10);
}

static void spike_enable(trial *t) {
    record_parallel(t);
    add_spikes(t);
    expect(t, "broken fragile", "enable-glitch");
}

static void spike_and_filter(trial *t) {
    record_parallel(t);
    add_spikes(t);
    add_option(t, "--deglitch 100ns");
    expect(t, "clean", NULL);
    t->truth.screen = SHOWS_CODES;
}

static void hold_enable(trial *t) {
    host *h = begin_writer(t, LINK_PARALLEL, any_width(LINK_PARALLEL));
    h->pulse_ns = spread(500, 20 * US);
    for (transfer *next = h->transfers; next + 1 < h->transfers + h->count; next++)
        next->holds_enable = next[0].rs && next[1].rs;
    record(t);
    expect(t, "broken fragile", "enable-held");
}

static void leave_undefined(trial *t) {
    host *h = begin_writer(t, LINK_PARALLEL, any_width(LINK_PARALLEL));
    h->simulated = true;
    transfer *victim = any_character(h);
    if (chance(30))
        victim->open_lines = DATA_LINES;
    else
        victim->unknown_lines =
            chance(30) ? DATA_LINES : LINE(chance(30) ? LINE_RS : any_data_line(t));
    record(t);
    expect(t, "broken", "undefined-level");
}

static void never_set_rw(trial *t) {
    begin_writer(t, LINK_PARALLEL, any_width(LINK_PARALLEL))->simulated = true;
    record(t);
    recording *r = &t->recording;
    r->probed |= LINE(LINE_RW);
    for (moment *m = r->moments; m < r->moments + r->count; m++)
        m->x |= LINE(LINE_RW);
    expect(t, "broken", "undefined-level");
}

/* The last function set of the init has the wrong DL. */
static void record_with_other_width(trial *t) {
    host *h = &t->host;
    transfer *last = &h->transfers[h->init_count - 1];
    while ((last->byte & 0xe0) != 0x20)
        last--;
    last->byte ^= 0x10;
    /* The second nibble of Home would be a function set that puts it right. */
    for (; last < h->transfers + h->init_count; last++)
        last->byte = last->byte == 0x02 ? 0x01 : last->byte;
    record(t);
    expect(t, "broken", "bus-width");
}

static void choose_other_width(trial *t) {
    begin_writer(t, LINK_PARALLEL, any_width(LINK_PARALLEL));
    record_with_other_width(t);
}

static void choose_four_lines_for_glyphs(trial *t) {
    write_glyphs(begin_host(t, LINK_PARALLEL, 8));
    write_sentences(&t->host);
    record_with_other_width(t);
}

static void choose_four_lines_cell_by_cell(trial *t) {
    write_cell_by_cell(begin_host(t, LINK_PARALLEL, 8));
    record_with_other_width(t);
}

static void swap_lines_under_a_routine(trial *t) {
    write_with_a_routine(begin_host(t, LINK_PARALLEL, any_width(LINK_PARALLEL)));
    record(t);
    unsigned line = LINE_D4 + roll(3);
    exchange(&t->recording, line, line + 1);
    expect(t, "broken", "swapped-lines");
    t->truth.culprits = LINE(line) | LINE(line + 1);
}

static void miss_acknowledge(trial *t) {
    any_character(begin_writer(t, LINK_PCF8574, 4))->unanswered = true;
    record(t);
    t->style.named = chance(60);
    expect(t, "broken", "no-acknowledge");
}

const case_kind wire_cases[] = {{"data-reversed", reverse_data},
                                {"two-lines-swapped", swap_two_lines},
                                {"data-line-stuck", stick_data_line},
                                {"control-line-stuck", stick_control_line},
                                {"rs-stuck-glyphs", stick_rs_among_glyphs},
                                {"polled-line-stuck", stick_polled_line},
                                {"polled-rs-rw-swapped", swap_rs_and_polled_rw},
                                {"lines-bridged", bridge_neighbours},
                                {"inverted-enable", invert_enable},
                                {"enable-glitch", spike_enable},
                                {"glitch-filtered", spike_and_filter},
                                {"enable-held", hold_enable},
                                {"undefined-level", leave_undefined},
                                {"rw-undefined", never_set_rw},
                                {"bus-width", choose_other_width},
                                {"bus-width-glyphs", choose_four_lines_for_glyphs},
                                {"bus-width-cells", choose_four_lines_cell_by_cell},
                                {"routine-swapped", swap_lines_under_a_routine},
                                {"no-acknowledge", miss_acknowledge},
                                {NULL, NULL}};
