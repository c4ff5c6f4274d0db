#include "hosts/traffic.h"

#include "util/memory.h"

typedef struct {
    player *player;
    scenario *record;
    const hd44780_module *module;
    uint64_t state, transfers;
    int64_t reset_ns;
    uint32_t cycle_ns;
    bool going;
} traffic;

/* SplitMix64: the same on every machine, and good from any seed. */
static uint32_t below(traffic *t, uint32_t bound) {
    uint64_t z = t->state += UINT64_C(0x9e3779b97f4a7c15);
    z = (z ^ z >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
    z = (z ^ z >> 27) * UINT64_C(0x94d049bb133111eb);
    return (uint32_t)(((z ^ z >> 31) >> 32) * bound >> 32);
}

static bool one_in(traffic *t, uint32_t odds) {
    return below(t, odds) == 0;
}

static const hd44780_model *chip(const traffic *t) {
    return &t->module->chips[t->player->e_lines == 2];
}

static void play(traffic *t, statement item) {
    if (!t->going)
        return;
    item.repeat = 1;
    if (t->record)
        scenario_append(t->record, &item);
    t->going = player_do(t->player, &item) && bench_transfers(t->player->bench) < t->transfers;
}

static void send(traffic *t, statement_kind kind, uint32_t value) {
    uint8_t byte = (uint8_t)value;
    play(t, (statement){.kind = kind, .count = 1, .bytes = &byte});
}

static void idle(traffic *t, int64_t ns) {
    play(t, (statement){.kind = DO_WAIT, .time_ns = ns});
}

/* Half of the codes show CGRAM or a tall glyph, which are few among all. */
static void write_data(traffic *t) {
    uint32_t kind = chip(t)->cgram_selected ? 2 : below(t, 4);
    send(t, DO_DATA,
         kind == 0   ? below(t, 0x10)
         : kind == 1 ? 0xe0 + below(t, 0x20)
                     : below(t, 0x100));
}

static void set_ddram_address(traffic *t) {
    static const uint8_t edges[] = {0x00, 0x27, 0x28, 0x2f, 0x30, 0x37, 0x3f, 0x40,
                                    0x4f, 0x50, 0x67, 0x68, 0x70, 0x77, 0x7f};
    send(t, DO_CMD, 0x80 | (one_in(t, 3) ? edges[below(t, sizeof edges)] : below(t, 0x80)));
}

static void set_cgram_address(traffic *t) {
    send(t, DO_CMD, 0x40 | (one_in(t, 4) ? 0x3f * below(t, 2) : below(t, 0x40)));
}

/* A new duty restarts the scan, so it must be rare for whole frames to be compared. */
static void set_function(traffic *t) {
    uint32_t duty = chip(t)->two_lines * 8U + chip(t)->font5x10 * 4U;
    if (one_in(t, 12))
        duty = below(t, 4) * 4;
    send(t, DO_CMD, 0x20 | below(t, 2) << 4 | duty | below(t, 4));
}

static void shift(traffic *t) {
    send(t, DO_CMD, 0x10 | below(t, 0x10));
}

static void control_display(traffic *t) {
    send(t, DO_CMD, (one_in(t, 6) ? 0x08 : 0x0c) | below(t, 4));
}

static void set_entry_mode(traffic *t) {
    send(t, DO_CMD, 0x04 | below(t, 4));
}

static void clear_home_or_nothing(traffic *t) {
    send(t, DO_CMD, below(t, 4));
}

static void read_status(traffic *t) {
    play(t, (statement){.kind = DO_READ_STATUS});
}

static void read_data(traffic *t) {
    play(t, (statement){.kind = DO_READ_DATA});
}

static void lone_nibble(traffic *t) {
    send(t, DO_NIBBLE, below(t, 0x10));
}

static void set_pins(traffic *t, int e, bool move_others) {
    statement item = {.kind = DO_PINS,
                      .pins = {(int16_t)e, PIN_UNCHANGED, PIN_UNCHANGED, PIN_UNCHANGED}};
    if (move_others) {
        item.pins.rs = (int16_t)!one_in(t, 4);
        item.pins.rw = (int16_t)one_in(t, 2);
        item.pins.db = (int16_t)below(t, 0x100);
    }
    play(t, item);
}

/* Pulses of any width down to none, with the other pins moving at any moment. */
static void wild_pulses(traffic *t) {
    for (uint32_t edges = 2 + 2 * below(t, 3); edges > 0; edges--) {
        set_pins(t, edges % 2 == 0, one_in(t, 2));
        idle(t, below(t, one_in(t, 2) ? 100 : 400));
        if (one_in(t, 4)) {
            set_pins(t, PIN_UNCHANGED, true);
            idle(t, below(t, 100));
        }
    }
    idle(t, 100);
}

/* BF falls, and AC moves, under a status read that goes on (BUS-4, TIM-1). */
static void long_status_read(traffic *t) {
    play(t, (statement){.kind = DO_PINS, .pins = {1, 0, 1, PIN_OPEN}});
    idle(t, below(t, 15 * t->cycle_ns));
    set_pins(t, 0, false);
    idle(t, 100);
}

static void change_chip(traffic *t) {
    if (t->module->config.panel.chips > 1)
        play(t, (statement){.kind = DO_ENABLE, .value = 1 + below(t, 3)});
}

static void rest_for_a_frame(traffic *t) {
    idle(t, (int64_t)below(t, 5000) * t->cycle_ns);
}

static const struct {
    uint32_t per_10000;
    void (*act)(traffic *t);
} mix[] = {{3600, write_data},
           {1500, read_status},
           {1200, read_data},
           {1200, set_ddram_address},
           {800, shift},
           {400, set_entry_mode},
           {400, control_display},
           {300, set_cgram_address},
           {150, set_function},
           {150, wild_pulses},
           {100, change_chip},
           {80, long_status_read},
           {78, clear_home_or_nothing},
           {40, lone_nibble},
           {2, rest_for_a_frame}};

/* Keeps to the chip's width and nibble phase most of the time, or little would make sense to it. */
static void follow_the_chip(traffic *t) {
    if (chip(t)->second_nibble && !one_in(t, 4))
        lone_nibble(t);
    bool four_bit = !chip(t)->bus8 != one_in(t, 500);
    /* Two pulses can be two transfers, and the last must be one. */
    four_bit &= bench_transfers(t->player->bench) + 1 < t->transfers;
    if (four_bit != t->player->four_bit)
        play(t, (statement){.kind = DO_BUS, .value = four_bit ? 4 : 8});
}

/* Waits until one of the moments at which a restart of the scan has most to get wrong: about the
 * middle of a row, where M turns, or its end. Rows keep to a grid of 100 cycles from the reset. */
static void approach_turn_of_row(traffic *t) {
    double grid_ns = 100 * 1e9 / t->module->config.osc_hz;
    int64_t now_ns = bench_time(t->player->bench);
    int64_t turns = (int64_t)((double)(now_ns - t->reset_ns) / grid_ns) + 2 + below(t, 4);
    int64_t turn_ns = t->reset_ns + (int64_t)((double)turns * grid_ns);
    idle(t, turn_ns - now_ns - 2 * PLAYER_PULSE_NS + below(t, 2 * PLAYER_PULSE_NS + t->cycle_ns));
}

static void change_duty(traffic *t) {
    if (!one_in(t, 4))
        approach_turn_of_row(t);
    follow_the_chip(t);
    send(t, DO_CMD, (chip(t)->bus8 ? 0x30U : 0x20U) | below(t, 4) * 4);
}

/* So that the next restart has something to disturb. */
static void light_some_dots(traffic *t) {
    play(t, (statement){.kind = DO_BUS, .value = 8});
    for (unsigned i = 0; i < 5; i++) {
        send(t, i == 0 ? DO_CMD : DO_DATA, i == 0 ? 0x0f : below(t, 0x100));
        idle(t, (int64_t)(HD44780_SHORT_TICKS + 1) * t->cycle_ns);
    }
}

/* At rest, within a pulse, or in one of the clocks that follow its fall. */
static void reset(traffic *t) {
    uint32_t moment = below(t, 4);
    if (one_in(t, 2))
        approach_turn_of_row(t);
    if (moment > 0) {
        set_pins(t, 1, true);
        idle(t, 300);
    }
    if (moment > 1) {
        set_pins(t, 0, false);
        idle(t, below(t, 280));
    }
    t->reset_ns = bench_time(t->player->bench);
    play(t, (statement){.kind = DO_RESET});
    set_pins(t, 0, false);
    idle(t, (int64_t)(one_in(t, 4) ? below(t, HD44780_RESET_TICKS) : HD44780_RESET_TICKS) *
                t->cycle_ns);
    light_some_dots(t);
}

/* Mostly until BF falls, sometimes to within a cycle or two of it, and sometimes far too soon. */
static void pause_between_transfers(traffic *t) {
    int64_t busy_ns = (int64_t)chip(t)->busy_ticks * t->cycle_ns;
    uint32_t kind = below(t, 8);
    if (kind == 0 || busy_ns == 0)
        idle(t, below(t, 200));
    else if (kind == 1)
        idle(t, busy_ns - t->cycle_ns + below(t, t->cycle_ns));
    else
        idle(t, busy_ns + below(t, 200));
}

void traffic_play(player *p, const random_options *options, scenario *record) {
    traffic t = {.player = p,
                 .record = record,
                 .state = options->seed,
                 .transfers = options->transfers,
                 .going = true};
    t.module = bench_module(p->bench);
    t.cycle_ns = 1000000000 / t.module->config.osc_hz + 1;
    uint32_t restart_every =
        options->restart_every < UINT32_MAX ? (uint32_t)options->restart_every : UINT32_MAX;
    play(&t, (statement){.kind = DO_PACE, .time_ns = 0});
    while (t.going) {
        pause_between_transfers(&t);
        if (restart_every && one_in(&t, restart_every))
            (one_in(&t, 3) ? reset : change_duty)(&t);
        follow_the_chip(&t);
        size_t pick = 0;
        for (uint32_t rest = below(&t, 10000);
             pick + 1 < COUNT_OF(mix) && rest >= mix[pick].per_10000;)
            rest -= mix[pick++].per_10000;
        mix[pick].act(&t);
    }
}
