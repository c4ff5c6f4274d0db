/* Carries out statements on a bench's pins. */
#ifndef SIM_SCENARIO_PLAYER_H
#define SIM_SCENARIO_PLAYER_H

#include "bench/bench.h"
#include "scenario/scenario.h"

enum { PLAYER_PULSE_NS = 1200 };

typedef struct {
    bench *bench;
    run_result *result;
    const char *path;
    int64_t time_ns, pace_ns;
    hd44780_bus bus;
    uint8_t e_lines;
    bool four_bit;
    bool started; /* the bench has the starting levels */
} player;

player player_start(bench *b, const char *path, run_result *result);

/* False once the run is over. */
bool player_do(player *p, const statement *item);

/* Runs a whole scenario from power-on, on a bench of its own. */
void scenario_play(const scenario *s, const bench_options *options, run_result *result);

#endif
