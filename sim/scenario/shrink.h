#ifndef SIM_SCENARIO_SHRINK_H
#define SIM_SCENARIO_SHRINK_H

#include "bench/options.h"
#include "scenario/scenario.h"

/* Drops what it can from a scenario on which the RTL and the model differ, so that they still do.
 */
void scenario_shrink(scenario *s, const bench_options *options);

#endif
