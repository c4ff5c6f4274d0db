/* Building the JSON that the page gets. ../messages.d.ts describes it. */
#ifndef SIM_WEB_ENGINE_ANSWER_H
#define SIM_WEB_ENGINE_ANSWER_H

#include "bench/result.h"

#include <jansson.h>

/* Users' bytes as a string. */
json_t *answer_text(const char *text);

/* A string for each row of the glass. */
json_t *answer_screen(const hd44780_config *config, const hd44780_picture *picture);

/* Hands the value to the browser, and frees it. */
void answer_send(json_t *answer);

#endif
