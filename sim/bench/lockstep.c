#include "bench/lockstep.h"

enum { CLOCK_HZ = 1000000000 / CORE_CLOCK_NS };
enum { PACKED_E = 1 << 8, PACKED_RS = 1 << 9, PACKED_RW = 1 << 10, PACKED_IDLE = 0xff };

static inline void schedule_next(enable_schedule *s) {
    s->enables ^= CORE_OSC_RISE | CORE_OSC_FALL;
    s->remainder += s->part;
    bool carry = s->remainder >= s->half_cycles_per_second;
    s->remainder -= carry ? s->half_cycles_per_second : 0;
    s->clock += s->whole + carry;
}

/* This is the one place that allows for the core's latency. Pins reach the model CORE_LATENCY
 * clocks after they are sampled, when the core judges them. Ticks are as late, and one clock more
 * since a tick goes before a transfer in its clock: so both keep the order that true time has. */
static enable_schedule schedule_start(uint32_t osc_hz) {
    enable_schedule s = {.clock = CORE_LATENCY + 1,
                         .enables = CORE_OSC_RISE,
                         .whole = CLOCK_HZ / (2 * osc_hz),
                         .part = CLOCK_HZ % (2 * osc_hz),
                         .half_cycles_per_second = 2 * osc_hz};
    schedule_next(&s);
    schedule_next(&s);
    return s;
}

void lockstep_open(lockstep *l, const bench_options *options, tally *t) {
    l->core = options->open_core(
        (core_options){.rom = options->module.rom, .exposed = options->expose_core}, &l->rtl);
    l->tally = t;
    l->every_clock = options->every_clock;
    l->settled_after = CORE_INSTRUCTION_SETTLED;
    l->next = schedule_start(options->module.osc_hz);
    l->pins = PACKED_IDLE;
    for (size_t i = 0; i <= CORE_LATENCY; i++)
        l->sampled[i] = PACKED_IDLE;
    hd44780_model_power_on(&l->model, options->module.rom);
    glass_restart(&l->glass, hd44780_scan_duty(&l->model));
    /* The reset is a clear (RST-1), of text that nobody sees. */
    l->glass.history.clearing = true;
    l->glass.history.uncleared = l->model;
}

void lockstep_close(lockstep *l) {
    l->core->close(l->core);
}

void lockstep_set_pins(lockstep *l, const hd44780_pins *pins) {
    l->pins = pins->db + pins->e * (uint32_t)PACKED_E + pins->rs * (uint32_t)PACKED_RS +
              pins->rw * (uint32_t)PACKED_RW;
    l->core->set_pins(l->core, pins);
}

static bool compare_state(lockstep *l) {
    l->state_due = false;
    if (!l->rtl.has_state)
        return true;
    hd44780_model rtl;
    l->core->read_state(l->core, &rtl);
    return states_agree(l->tally, &rtl, &l->model, l->glass.history.clearing);
}

static bool compare_bus(lockstep *l) {
    hd44780_out due = hd44780_model_output(&l->model);
    l->core->read_bus(l->core);
    return agree(l->tally, l->rtl.bus.driven, due.driven, "DB lines driven") &&
           agree(l->tally, l->rtl.bus.db, due.db, "DB");
}

/* BUS-2 has no latency at all, so this looks before the clock. DL may still be on its way. */
static bool compare_output_enables(lockstep *l) {
    bool reading = l->pins & PACKED_E && l->pins & PACKED_RW;
    l->core->read_bus(l->core);
    return agree(l->tally, l->rtl.bus.driven & (reading ? 0xf0 : 0xff), reading ? 0xf0 : 0,
                 "DB lines driven");
}

static inline bool tick_model(lockstep *l) {
    history *past = &l->glass.history;
    bool blink_lit = l->model.blink_lit;
    hd44780_model_ticks(&l->model, 1);
    if (l->model.blink_lit != blink_lit)
        history_blinked(past, &l->model);
    if (!past->clearing || l->model.busy_ticks)
        return false;
    history_end_clear(past);
    return l->state_due = true;
}

static void keep_active(lockstep *l, int64_t more_clocks) {
    if (l->clock - 1 + more_clocks > l->settled_after)
        l->settled_after = l->clock - 1 + more_clocks;
}

static void apply_to_model(lockstep *l, uint32_t packed) {
    hd44780_pins pins = {packed & PACKED_E, packed & PACKED_RS, packed & PACKED_RW,
                         (uint8_t)packed};
    history *past = &l->glass.history;
    if (l->model.pins.e && !pins.e && !l->model.busy_ticks)
        *history_draft(past) = l->model;
    bool was_busy = l->model.busy_ticks;
    hd44780_event event = hd44780_model_apply(&l->model, pins);
    if (was_busy || !l->model.busy_ticks)
        return;
    keep_active(l, CORE_INSTRUCTION_SETTLED - CORE_LATENCY);
    history_keep(past);
    if (event.operation != HD44780_WRITE_INSTRUCTION)
        return;
    hd44780_duty duty = hd44780_scan_duty(&l->model);
    if (event.byte == 0x01)
        history_start_clear(past, &l->model);
    else if (duty.coms != l->glass.duty.coms)
        glass_restart(&l->glass, duty);
}

static inline bool compare_clock(lockstep *l, unsigned enables) {
    if (enables == CORE_OSC_RISE && l->rtl.has_state &&
        !agree(l->tally, l->rtl.busy, l->model.busy_ticks != 0, "BF"))
        return false;
    return glass_clock(&l->glass, l->tally, &l->rtl, &l->model, enables);
}

/* A clock in which the pins are still and all that they did has settled. */
static inline bool quiet_clock(lockstep *l, unsigned enables) {
    l->core->clock(l->core, enables);
    if (enables == CORE_OSC_RISE) {
        if (tick_model(l) && !compare_state(l))
            return false;
        if (l->pins & PACKED_E && !compare_bus(l))
            return false;
    }
    return compare_clock(l, enables);
}

/* A clock that samples a change of the pins, or works one off. */
static bool active_clock(lockstep *l, unsigned enables) {
    if (l->pins != l->sampled[0]) {
        keep_active(l, CORE_LATENCY);
        l->state_due |= l->sampled[0] & ~l->pins & PACKED_E;
        if (!compare_output_enables(l))
            return false;
    }
    l->core->clock(l->core, enables);
    if (enables == CORE_OSC_RISE)
        tick_model(l);
    if (l->sampled[CORE_LATENCY - 1] != l->sampled[CORE_LATENCY])
        apply_to_model(l, l->sampled[CORE_LATENCY - 1]);
    for (size_t i = CORE_LATENCY; i > 0; i--)
        l->sampled[i] = l->sampled[i - 1];
    l->sampled[0] = l->pins;

    if (l->clock - 1 == l->settled_after &&
        ((l->state_due && !compare_state(l)) || !compare_bus(l)))
        return false;
    return compare_clock(l, enables);
}

static inline bool is_active(const lockstep *l) {
    return l->clock <= l->settled_after || l->pins != l->sampled[0];
}

int64_t lockstep_next_clock(const lockstep *l) {
    return l->every_clock || is_active(l) ? l->clock : l->next.clock;
}

/* Moves past the next clock, and returns its enables. */
static inline unsigned take_clock(lockstep *l) {
    if (l->clock++ != l->next.clock)
        return 0;
    unsigned enables = l->next.enables;
    schedule_next(&l->next);
    return enables;
}

/* While E stays low, a settled core takes no notice of the other pins: they need no clock. */
static bool take_ignored_pins(lockstep *l) {
    if (l->clock <= l->settled_after || l->pins == l->sampled[0] ||
        (l->pins | l->sampled[0]) & PACKED_E)
        return true;
    for (size_t i = 0; i <= CORE_LATENCY; i++)
        l->sampled[i] = l->pins;
    apply_to_model(l, l->pins);
    return compare_output_enables(l);
}

bool lockstep_run(lockstep *l, int64_t end) {
    if (l->clock < end && !take_ignored_pins(l))
        return false;
    while (l->clock < end && is_active(l))
        if (!active_clock(l, take_clock(l)))
            return false;
    while (l->clock < end) {
        if (!l->every_clock && (l->clock = l->next.clock) >= end)
            l->clock = end;
        else if (!quiet_clock(l, take_clock(l)))
            return false;
    }
    return true;
}
