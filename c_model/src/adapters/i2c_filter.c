/* Two stages: the first drops spikes, and the second holds back each START and STOP until SCL has
 * stayed high for long enough. Both figures are from the I2C specification (NXP UM10204). */
#include "hd44780/i2c.h"

#define NEVER INT64_MAX

typedef struct {
    hd44780_i2c_lines *lines;
    size_t count;
} output;

void hd44780_i2c_filter_start(hd44780_i2c_filter *filter) {
    *filter = (hd44780_i2c_filter){.spike_ns = HD44780_I2C_SPIKE_NS,
                                   .scl_moved_ns = NEVER,
                                   .sda_moved_ns = NEVER,
                                   .condition_ns = NEVER,
                                   .scl_rose_ns = NEVER,
                                   .bridge_ns = HD44780_I2C_BRIDGE_NS};
}

static int64_t earlier(int64_t a, int64_t b) {
    return a < b ? a : b;
}

/* The first moment that is more than span_ns after time_ns. */
static int64_t past(int64_t time_ns, int64_t span_ns) {
    return time_ns >= NEVER - span_ns ? NEVER : time_ns + span_ns + 1;
}

static int64_t first_move_ns(const hd44780_i2c_filter *filter) {
    return earlier(filter->scl_moved_ns, filter->sda_moved_ns);
}

static void release_condition(hd44780_i2c_filter *filter, output *out) {
    if (filter->condition_ns == NEVER)
        return;
    out->lines[out->count++] = filter->steady;
    filter->in_transfer = !filter->steady.sda;
    filter->condition_ns = NEVER;
}

/* A fast master's repeated START is held for less than 300 ns, but for half a high time or more. */
static void fit_bridge_to_clock(hd44780_i2c_filter *filter, int64_t scl_fell_ns) {
    if (filter->scl_rose_ns != NEVER)
        filter->bridge_ns =
            earlier(HD44780_I2C_BRIDGE_NS, (scl_fell_ns - filter->scl_rose_ns - 1) / 2);
}

static void take_steady(hd44780_i2c_filter *filter, hd44780_i2c_lines next, output *out) {
    bool was_high = filter->steady.scl;
    if (!next.scl && next.time_ns < past(filter->condition_ns, filter->bridge_ns))
        filter->condition_ns = NEVER;
    release_condition(filter, out);
    filter->steady = next;
    if (was_high && next.scl) {
        filter->condition_ns = next.time_ns;
        if (!filter->in_transfer)
            release_condition(filter, out);
        return;
    }
    if (was_high)
        fit_bridge_to_clock(filter, next.time_ns);
    else if (next.scl)
        filter->scl_rose_ns = next.time_ns;
    filter->in_transfer = true;
    out->lines[out->count++] = next;
}

static void take_first_move(hd44780_i2c_filter *filter, output *out) {
    hd44780_i2c_lines next = filter->steady;
    next.time_ns = first_move_ns(filter);
    if (filter->scl_moved_ns == next.time_ns) {
        next.scl = !next.scl;
        filter->scl_moved_ns = NEVER;
    }
    if (filter->sda_moved_ns == next.time_ns) {
        next.sda = !next.sda;
        filter->sda_moved_ns = NEVER;
    }
    take_steady(filter, next, out);
}

static void settle(hd44780_i2c_filter *filter, int64_t now_ns, output *out) {
    while (first_move_ns(filter) != NEVER &&
           now_ns >= past(first_move_ns(filter), filter->spike_ns))
        take_first_move(filter, out);
    if (earlier(now_ns, first_move_ns(filter)) >= past(filter->condition_ns, filter->bridge_ns))
        release_condition(filter, out);
}

size_t hd44780_i2c_filter_step(hd44780_i2c_filter *filter, hd44780_i2c_lines raw,
                               hd44780_i2c_lines clean[HD44780_I2C_MAX_CLEAN]) {
    if (!filter->started) {
        filter->started = true;
        clean[0] = filter->steady = raw;
        return 1;
    }
    output out = {clean, 0};
    settle(filter, raw.time_ns, &out);
    filter->scl_moved_ns =
        raw.scl == filter->steady.scl ? NEVER : earlier(filter->scl_moved_ns, raw.time_ns);
    filter->sda_moved_ns =
        raw.sda == filter->steady.sda ? NEVER : earlier(filter->sda_moved_ns, raw.time_ns);
    return out.count;
}

int64_t hd44780_i2c_filter_due(const hd44780_i2c_filter *filter) {
    if (first_move_ns(filter) != NEVER)
        return past(first_move_ns(filter), filter->spike_ns);
    return past(filter->condition_ns, filter->bridge_ns);
}

size_t hd44780_i2c_filter_finish(hd44780_i2c_filter *filter,
                                 hd44780_i2c_lines clean[HD44780_I2C_MAX_CLEAN]) {
    output out = {clean, 0};
    settle(filter, NEVER, &out);
    return out.count;
}
