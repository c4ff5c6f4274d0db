#include "web/engine/timeline.h"

#include "bench/rig.h"
#include "util/memory.h"

#include <stdlib.h>

enum { MOST_ROWS = 1 << 16, MOST_STEPS = 1 << 20 }; /* 30 MB and 25 MB */

static void *item_at(const timeline_ring *ring, uint64_t number) {
    return ring->items + (size_t)(number % ring->most) * ring->item_size;
}

static int64_t time_at(const timeline_ring *ring, uint64_t number) {
    return *(const int64_t *)item_at(ring, number);
}

static bool is_full(const timeline_ring *ring) {
    return ring->end - ring->first == ring->most;
}

/* Room for one more item, at the cost of the oldest if the ring is full. */
static void *append(timeline_ring *ring) {
    if (is_full(ring)) {
        ring->first++;
    } else if (ring->end == ring->capacity) {
        ring->capacity = ring->capacity ? 2 * ring->capacity : 256;
        ring->items = must_exist(realloc(ring->items, ring->capacity * ring->item_size));
    }
    return item_at(ring, ring->end++);
}

static bool is_centred(const timeline_ring *ring) {
    return is_full(ring) && ring->end - ring->before_focus >= ring->most / 2;
}

static bool is_recording(timeline *t, int64_t time_ns) {
    if (t->stopped_ns != TIME_NEVER)
        return false;
    if (time_ns <= t->focus_ns || t->row_count <= t->focus_row) {
        t->rows.before_focus = t->rows.end;
        t->steps.before_focus = t->steps.end;
    } else if (is_centred(&t->rows) || is_centred(&t->steps)) {
        t->stopped_ns = time_ns;
    }
    return t->stopped_ns == TIME_NEVER;
}

static void add_row(timeline *t, row_kind kind, hd44780_event event, uint8_t enables) {
    int64_t time_ns = bench_time(t->bench);
    if (is_recording(t, time_ns)) {
        const hd44780_model *chips = bench_module(t->bench)->chips;
        *(timeline_row *)append(&t->rows) =
            (timeline_row){time_ns, kind, event, enables, {chips[0], chips[1]}};
    }
    t->row_count++;
}

static void take_pulse(observer *o, const bench_pulse *pulse) {
    timeline *t = (timeline *)o;
    uint8_t enables = 0;
    for (unsigned chip = 0; chip < pulse->chips; chip++) {
        hd44780_event event = pulse->events[chip];
        if (event.outcome != HD44780_NO_EDGE && !enables)
            t->event = event;
        if (hd44780_is_transfer(event))
            enables |= (uint8_t)(1U << chip);
    }
    if (enables)
        add_row(t, ROW_TRANSFER, t->event, enables);
}

/* A host tells of x and of the backlight only after it has moved the pins. */
static void complete_last_step(timeline *t, const hd44780_module *module) {
    if (t->steps.end == 0 || t->stopped_ns != TIME_NEVER)
        return;
    timeline_step *step = item_at(&t->steps, t->steps.end - 1);
    step->unknown = (uint16_t)hd44780_module_unknown(module);
    step->backlight_is_off = !hd44780_module_backlight(module);
}

static void take_pins(observer *o) {
    timeline *t = (timeline *)o;
    const hd44780_module *module = bench_module(t->bench);
    int64_t time_ns = bench_time(t->bench), power_on_ns = bench_rig(t->bench)->power_on_ns[0];
    if (power_on_ns > t->power_on_ns)
        add_row(t, ROW_RESET, (hd44780_event){0}, 0);
    t->power_on_ns = power_on_ns;

    hd44780_bus bus = module->bus;
    uint8_t driven = bus.driven, db = bus.db;
    if (!module->config.recorded) { /* a capture has the chip's own answers already */
        db = hd44780_module_db(module);
        driven = hd44780_module_db_driven(module);
    }
    t->data_lines |= driven;
    unsigned high = db | (bus.rs ? HD44780_LINE_RS : 0U) | (bus.rw ? HD44780_LINE_RW : 0U);
    complete_last_step(t, module);
    if (is_recording(t, time_ns))
        *(timeline_step *)append(&t->steps) = (timeline_step){.time_ns = time_ns,
                                                              .high = (uint16_t)high,
                                                              .open = (uint8_t)~driven,
                                                              .e = bus.e,
                                                              .event = t->event};
    t->event = (hd44780_event){0};
}

/* The timeline outlives the bench. */
static void leave_bench(observer *o, run_result *result) {
    timeline *t = (timeline *)o;
    (void)result;
    complete_last_step(t, bench_module(t->bench));
    t->bench = NULL;
}

static observer *join_bench(bench *b, const void *settings, run_result *result) {
    timeline *t = (timeline *)settings;
    (void)result;
    t->bench = b;
    t->start_ns = bench_time(b);
    t->power_on_ns = bench_rig(b)->power_on_ns[0];
    add_row(t, ROW_START, (hd44780_event){0}, 0);
    return &t->observer;
}

void timeline_attach(timeline *t, observer_list *observers, int64_t focus_ns, uint64_t focus_row) {
    *t = (timeline){
        .observer = {.pulse_ended = take_pulse, .pins_moved = take_pins, .close = leave_bench},
        .focus_ns = focus_ns,
        .focus_row = focus_row,
        .rows = {.item_size = sizeof(timeline_row), .most = MOST_ROWS},
        .steps = {.item_size = sizeof(timeline_step), .most = MOST_STEPS},
        .stopped_ns = TIME_NEVER};
    observer_list_add(observers, join_bench, t);
}

static bool reaches_back_to(const timeline_ring *ring, int64_t time_ns) {
    return ring->first == 0 || time_at(ring, ring->first) <= time_ns;
}

bool timeline_has_time(const timeline *t, int64_t time_ns) {
    return reaches_back_to(&t->rows, time_ns) && reaches_back_to(&t->steps, time_ns) &&
           time_ns < t->stopped_ns;
}

bool timeline_has_row(const timeline *t, uint64_t row) {
    return row >= t->rows.first && row < t->rows.end &&
           timeline_has_time(t, time_at(&t->rows, row));
}

uint64_t timeline_find(const timeline_ring *ring, int64_t time_ns) {
    uint64_t low = ring->first, high = ring->end;
    while (high - low > 1) {
        uint64_t middle = low + (high - low) / 2;
        if (time_at(ring, middle) <= time_ns)
            low = middle;
        else
            high = middle;
    }
    return low;
}

const timeline_row *timeline_row_at(const timeline *t, uint64_t number) {
    return item_at(&t->rows, number);
}

const timeline_step *timeline_step_at(const timeline *t, uint64_t number) {
    return item_at(&t->steps, number);
}
