/* The wait after power-on (TIM-5) and initialising by instruction (INIT-1). These go by the host's
 * write pulses, whatever the chip made of them: INIT-1 is for a chip in an unknown state. */
#include "checker.h"

static void check_power_on_wait(hd44780_module *module, unsigned chip) {
    hd44780_checker_state *checker = &module->checker;
    int64_t waited_ns = since(module, checker->power_on_ns);
    int64_t limit_ns = checker->limit_ns[LIMIT_POWER_ON];
    if (breaks(module, LIMIT_POWER_ON, waited_ns) && first_case(module, HD44780_POWER_ON_WAIT))
        hd44780_checker_say(module, HD44780_POWER_ON_WAIT, chip, checker->now_ns,
                            "the first write came %s after power-on, but the %s needs %s to start "
                            "up, and may ignore what comes sooner. Wait 50 ms before the first "
                            "write; that suits every part.",
                            hd44780_words_apart(waited_ns, limit_ns).text,
                            hd44780_words_part(&module->config).text,
                            hd44780_words_apart(limit_ns, waited_ns).text);
}

static void check_init_wait(hd44780_module *module, unsigned chip, limit_id limit, int64_t from_ns,
                            int64_t to_ns) {
    int64_t waited_ns = span(from_ns, to_ns), limit_ns = module->checker.limit_ns[limit];
    if (breaks_at(module, limit, waited_ns, to_ns) && first_case(module, HD44780_INIT_WAIT))
        hd44780_checker_say(module, HD44780_INIT_WAIT, chip, to_ns,
                            "the %s of the three 0x3 pulses that start the init came %s after the "
                            "%s, but the datasheet asks for %s, so the init can fail on a slow "
                            "module. Wait 5 ms after the first pulse and 200 us after the second.",
                            limit == LIMIT_INIT_FIRST ? "second" : "third",
                            hd44780_words_apart(waited_ns, limit_ns).text,
                            limit == LIMIT_INIT_FIRST ? "first" : "second",
                            hd44780_words_apart(limit_ns, waited_ns).text);
}

static void check_first_writes(hd44780_module *module, unsigned chip) {
    hd44780_startup_history *history = &module->checker.chips[chip].startup;
    int64_t now_ns = module->checker.now_ns;
    if (history->writes == 0 && !history->wait_excused)
        check_power_on_wait(module, chip);
    if (history->writes < 2) {
        history->write_ns[history->writes] = now_ns;
    } else if (history->threes == 3) {
        /* Only the third pulse shows that this is INIT-1. */
        check_init_wait(module, chip, LIMIT_INIT_FIRST, history->write_ns[0], history->write_ns[1]);
        check_init_wait(module, chip, LIMIT_INIT_SECOND, history->write_ns[1], now_ns);
    }
    history->writes++;
}

static void remember_opening(hd44780_startup_history *history, const pulse *p) {
    if (history->opening_length < sizeof history->opening) {
        history->opening[history->opening_length++] = data_levels(p->bus);
        history->instructed |= !p->bus.rs;
    }
    if (p->event.outcome == HD44780_ACCEPTED && !p->bus.rs) {
        history->cleared |= p->event.byte == CLEAR;
        history->entry_mode_set |= p->event.byte >= ENTRY_MODE && p->event.byte < DISPLAY_CONTROL;
    }
}

void hd44780_checker_end_startup(hd44780_module *module, unsigned chip) {
    /* No init waits this long between two steps; and none that has lit the display, this long. */
    enum { STALLED_NS = NS_PER_S, DONE_NS = 10 * NS_PER_MS };
    const hd44780_chip_history *history = &module->checker.chips[chip];
    const hd44780_startup_history *startup = &history->startup;
    int64_t idle_ns = since(module, history->pulse.fall_ns);
    bool unfinished = module->chips[chip].display
                          ? !(startup->cleared && startup->entry_mode_set) && idle_ns < DONE_NS
                          : idle_ns < STALLED_NS;
    if (!may_be_cut_short(module) || module->checker.outcome.text_begun || startup->init_excused ||
        !startup->writes || startup->opening[0] >= SET_CGRAM || !unfinished ||
        hd44780_checker_found(module) & HD44780_WIRE_RULES || !only_case(module, HD44780_CUT_SHORT))
        return;
    hd44780_checker_say(module, HD44780_CUT_SHORT, chip, module->checker.now_ns,
                        "the %s ended inside the init, %s after the last pulse, and no character "
                        "had been written yet. %s",
                        module->config.recorded ? "capture" : "run",
                        hd44780_words_span(idle_ns).text,
                        module->config.recorded
                            ? "Record for longer, until the text has been sent: take more samples, "
                              "or let the simulation run on."
                            : "Let it run for longer, until the text has been sent.");
}

void hd44780_checker_startup(hd44780_module *module, const pulse *p) {
    hd44780_startup_history *history = &module->checker.chips[p->chip].startup;
    if (p->bus.rw)
        return;
    remember_opening(history, p);
    if (history->threes < 3) {
        bool is_three = !p->bus.rs && data_levels(p->bus) >> 4 == 3;
        history->threes = is_three ? (uint8_t)(history->threes + 1) : 0;
    }
    if (history->writes < 3)
        check_first_writes(module, p->chip);
    if (history->threes < 3 && !history->init_excused && p->bus.rs &&
        p->event.outcome == HD44780_ACCEPTED && first_case(module, HD44780_NO_INIT))
        hd44780_checker_say(module, HD44780_NO_INIT, p->chip, module->checker.now_ns,
                            "%s was written without the three 0x3 pulses that start the init. "
                            "That can work from power-on, and give garbage when only the host is "
                            "reset. Begin with 0x30 (on four lines, one pulse of 0x3), wait 5 ms, "
                            "send it again, wait 200 us, and send it a third time.",
                            hd44780_words_event(p->event).text);
}
