/* Cycles and time, with the clock prescaler, which simavr lacks. */
#include "avr/mcu_private.h"

#define NS_PER_SECOND UINT64_C(1000000000)

enum { CHANGE_ENABLE = 0x80, SHIFT_MASK = 0x0f, LARGEST_SHIFT = 8, CHANGE_WINDOW_CYCLES = 4 };

static uint64_t ticks_at(const mcu *m, uint64_t cycle) {
    uint64_t cycles = cycle > m->base_cycle ? cycle - m->base_cycle : 0;
    return m->base_ticks + (cycles << m->prescaler_shift);
}

int64_t clock_time_ns(const mcu *m, uint64_t cycle) {
    uint64_t ticks = ticks_at(m, cycle);
    return (int64_t)(ticks / m->clock_hz * NS_PER_SECOND +
                     ticks % m->clock_hz * NS_PER_SECOND / m->clock_hz);
}

int64_t clock_board_time_ns(mcu *m, uint64_t cycle) {
    int64_t time_ns = clock_time_ns(m, cycle);
    if (time_ns > m->told_ns)
        m->told_ns = time_ns;
    return m->told_ns;
}

uint64_t clock_cycle_at(const mcu *m, int64_t time_ns) {
    uint64_t ns = (uint64_t)time_ns;
    uint64_t ticks = ns / NS_PER_SECOND * m->clock_hz +
                     (ns % NS_PER_SECOND * m->clock_hz + NS_PER_SECOND - 1) / NS_PER_SECOND;
    if (ticks <= m->base_ticks)
        return m->base_cycle;
    return m->base_cycle + ((ticks - m->base_ticks - 1) >> m->prescaler_shift) + 1;
}

static void write_prescaler(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context) {
    mcu *m = context;
    unsigned shift = value & SHIFT_MASK;
    if (value == CHANGE_ENABLE) {
        m->prescaler_open_until = avr->cycle + 1 + CHANGE_WINDOW_CYCLES;
    } else if (avr->cycle < m->prescaler_open_until && shift <= LARGEST_SHIFT) {
        m->base_ticks = ticks_at(m, avr->cycle);
        m->base_cycle = m->last_cycle = avr->cycle;
        m->prescaler_shift = avr->data[address] = (uint8_t)shift;
    }
}

void clock_attach(mcu *m) {
    if (m->family->clock_prescaler)
        mcu_hook_write(m, m->family->clock_prescaler, write_prescaler);
}
