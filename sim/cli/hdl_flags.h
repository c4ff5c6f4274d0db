/* `lcdsim hdl-flags`: what a simulator's command needs for the display of sim/hdl. */
#ifndef SIM_CLI_HDL_FLAGS_H
#define SIM_CLI_HDL_FLAGS_H

#include "util/journal.h"

run_status print_hdl_flags(const char *simulator);

#endif
