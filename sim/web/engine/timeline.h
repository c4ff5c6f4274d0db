/* An observer that remembers a run, so that the page can go back to any moment of it. Its memory is
 * bounded: of a long run it keeps the part around a chosen moment. */
#ifndef SIM_WEB_ENGINE_TIMELINE_H
#define SIM_WEB_ENGINE_TIMELINE_H

#include "bench/bench.h"

typedef enum { ROW_START, ROW_TRANSFER, ROW_RESET } row_kind;

/* A line of the list of transfers, and the chips just after it. */
typedef struct {
    int64_t time_ns;
    row_kind kind;
    hd44780_event event;
    uint8_t enables; /* the chips that took it */
    hd44780_model chips[HD44780_MAX_CHIPS];
} timeline_row;

/* The pins from this time on. Lines are as for hd44780_module_set_unknown(). */
typedef struct {
    int64_t time_ns;
    uint16_t high, unknown;
    uint8_t open; /* the DB lines that nothing drives */
    uint8_t e;
    bool backlight_is_off;
    hd44780_event event; /* what a fall of E did */
} timeline_step;

/* Items are numbered from the start of the run, and each begins with its time. */
typedef struct {
    char *items;
    size_t item_size, most, capacity;
    uint64_t first, end;   /* of those that are kept */
    uint64_t before_focus; /* how many came before the chosen moment */
} timeline_ring;

typedef struct {
    observer observer;
    bench *bench;
    int64_t focus_ns;
    uint64_t focus_row;

    timeline_ring rows, steps;
    uint64_t row_count; /* kept or not */
    int64_t start_ns;
    int64_t stopped_ns; /* nothing is kept from here on; TIME_NEVER if the end is */
    int64_t power_on_ns;
    hd44780_event event; /* of the change of the pins that is under way */
    uint8_t data_lines;  /* those that were ever driven */
} timeline;

/* Adds the observer to the list. It keeps what is near the later of this time and this row. */
void timeline_attach(timeline *t, observer_list *observers, int64_t focus_ns, uint64_t focus_row);

bool timeline_has_time(const timeline *t, int64_t time_ns);
bool timeline_has_row(const timeline *t, uint64_t row);

/* The number of the last item at or before this time, or else of the first that is kept. */
uint64_t timeline_find(const timeline_ring *ring, int64_t time_ns);

const timeline_row *timeline_row_at(const timeline *t, uint64_t number);
const timeline_step *timeline_step_at(const timeline *t, uint64_t number);

#endif
