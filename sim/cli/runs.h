/* Joins the host and the views that the command line asks for to a bench, for each file. */
#ifndef SIM_CLI_RUNS_H
#define SIM_CLI_RUNS_H

#include "cli/arguments.h"

/* `program` is how lcdsim was called. Returns the highest status of the runs. */
run_status run_command(const char *program, const arguments *parsed);

#endif
