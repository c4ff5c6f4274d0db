/* Sees to it, before the run, that no output destroys a file. */
#ifndef SIM_CLI_OUTPUTS_H
#define SIM_CLI_OUTPUTS_H

#include "cli/arguments.h"

/* Returns NULL, or a new string that says what is wrong. */
char *check_outputs(const arguments *parsed);

#endif
