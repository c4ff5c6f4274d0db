/* `lcdsim run`: a scenario file works the pins.
 *
 * Like every host, it opens a bench, works the pins, closes the bench, and leaves everything in
 * `result`, errors included. Hosts print nothing but progress. */
#ifndef SIM_HOSTS_RUN_H
#define SIM_HOSTS_RUN_H

#include "bench/options.h"

void host_scenario(const char *path, const bench_options *options, run_result *result);

#endif
