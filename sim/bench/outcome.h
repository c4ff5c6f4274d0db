/* Turns the end of a run into its result. */
#ifndef SIM_BENCH_OUTCOME_H
#define SIM_BENCH_OUTCOME_H

#include "bench/rig.h"

enum { RECENT_TRANSFERS = 4 };

/* `recent` is a ring that holds transfer number n at (n - 1) % RECENT_TRANSFERS. */
void outcome_collect(run_result *result, rig *r, const hd44780_event recent[RECENT_TRANSFERS]);

#endif
