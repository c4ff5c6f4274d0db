/* simavr is under the GPL, so lcdsim does not contain it. lcdsim-avr is lcdsim linked with simavr,
 * and takes over any command that names a program for an AVR. */
#ifndef SIM_CLI_HAND_OVER_H
#define SIM_CLI_HAND_OVER_H

#include "cli/arguments.h"

/* Returns only if lcdsim-avr is not needed, or cannot be started. */
void hand_over_if_needed(const arguments *parsed, char **words);

/* Runs the program on its own processor. */
void run_firmware(const char *path, const firmware_options *own, const bench_options *options,
                  run_result *result);

#endif
