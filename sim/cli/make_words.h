/* Under `make run`, users give PANEL=20x4 and not --panel 20x4, so messages must say it that way.
 * LCDSIM_MAKE_VARIABLES lists the variables, each of which is an option's name in capitals. */
#ifndef SIM_CLI_MAKE_WORDS_H
#define SIM_CLI_MAKE_WORDS_H

#include "bench/result.h"

/* In place: the text only gets shorter. */
void make_words_in(char *text);
void make_words_in_result(run_result *result);

#endif
