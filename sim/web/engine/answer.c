#include "web/engine/answer.h"

#include "util/memory.h"
#include "util/text.h"
#include "views/text/screen.h"
#include "web/engine/browser.h"

#include <stdlib.h>
#include <string.h>

json_t *answer_text(const char *text) {
    char *escaped = text_escape(text, strlen(text), TEXT_ONE_LINE);
    json_t *string = json_string(escaped);
    free(escaped);
    return string;
}

json_t *answer_screen(const hd44780_config *config, const hd44780_picture *picture) {
    json_t *rows = json_array();
    for (unsigned row = 0; row < config->panel.rows; row++) {
        char text[SCREEN_ROW_SIZE];
        screen_row(config, picture, row, text);
        json_array_append_new(rows, json_string(text));
    }
    return rows;
}

void answer_send(json_t *answer) {
    char *text = must_exist(json_dumps(answer, 0));
    browser_take_answer(text, strlen(text));
    free(text);
    json_decref(answer);
}
