/* Sleep modes and the watchdog. In simavr every sleep is idle, so the timer behind millis() would
 * wake a sketch from power-down after a millisecond. */
#include "avr/mcu_private.h"

#include <avr_timer.h>

static uint8_t mode_of(const mcu *m) {
    return m->avr->data[m->family->sleep.address];
}

static bool runs_in_deep_sleep(const mcu *m, const avr_cycle_timer_slot_t *timer) {
    return timer->param == m->watchdog ||
           (timer->param == m->timer2 && mode_of(m) & m->family->sleep.spares_timer2);
}

static const avr_cycle_timer_slot_t *next_running_timer(const mcu *m) {
    const avr_cycle_timer_slot_t *timer = m->avr->cycle_timers.timer;
    while (timer && mode_of(m) & m->family->sleep.stops_clocks && !runs_in_deep_sleep(m, timer))
        timer = timer->next;
    return timer;
}

/* simavr's count of cycles stands still, and its timers with it. Those that run are moved closer.
 */
static void sleep_deeply(mcu *m, uint64_t cycles) {
    avr_t *avr = m->avr;
    avr_cycle_timer_slot_t running[MAX_CYCLE_TIMERS];
    size_t count = 0;
    for (const avr_cycle_timer_slot_t *timer = avr->cycle_timers.timer; timer; timer = timer->next)
        if (runs_in_deep_sleep(m, timer))
            running[count++] = *timer;
    for (size_t i = 0; i < count; i++)
        avr_cycle_timer_register(avr, running[i].when - avr->cycle - cycles, running[i].timer,
                                 running[i].param);
    m->base_ticks += cycles << m->prescaler_shift;
}

void sleep_until_next_timer(mcu *m) {
    avr_t *avr = m->avr;
    if (!(mode_of(m) & m->family->sleep.enable)) {
        avr->state = cpu_Running;
        return;
    }
    const avr_cycle_timer_slot_t *next = next_running_timer(m);
    uint64_t wake = next && next->when < m->last_cycle ? next->when : m->last_cycle;
    if (wake <= avr->cycle)
        return;
    if (mode_of(m) & m->family->sleep.stops_clocks)
        sleep_deeply(m, wake - avr->cycle);
    else
        avr->cycle = wake;
}

bool sleep_is_for_good(const mcu *m) {
    return mode_of(m) & m->family->sleep.enable && !next_running_timer(m);
}

bool watchdog_is_on(const mcu *m) {
    return m->watchdog && avr_regbit_get(m->avr, m->watchdog->wde);
}

/* The chip turns the watchdog's interrupt off after one only if a reset is to follow. simavr always
 * does, unless the flag is already down. */
static void enter_watchdog_interrupt(avr_irq_t *irq, uint32_t running, void *context) {
    const mcu *m = context;
    (void)irq;
    if (running && !watchdog_is_on(m))
        avr_regbit_clear(m->avr, m->watchdog->watchdog.raised);
}

void sleep_attach(mcu *m) {
    for (avr_io_t *timer = NULL; (timer = mcu_next_part(m, "timer", timer));)
        if (((avr_timer_t *)timer)->name == '2')
            m->timer2 = timer;
    m->watchdog = (avr_watchdog_t *)mcu_next_part(m, "watchdog", NULL);
    if (m->watchdog && m->watchdog->watchdog.vector)
        avr_irq_register_notify(&m->watchdog->watchdog.irq[AVR_INT_IRQ_RUNNING],
                                enter_watchdog_interrupt, m);
}
