/* `lcdsim hdl-flags`: what a simulator's command needs for the display of sim/hdl. */
#ifndef SIM_CLI_HDL_FLAGS_H
#define SIM_CLI_HDL_FLAGS_H

#include "util/journal.h"

/* `name` is the simulator's. */
run_status print_hdl_flags(const char *name);

#endif
