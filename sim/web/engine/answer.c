#include "web/engine/answer.h"

#include "util/memory.h"
#include "util/text.h"
#include "web/engine/browser.h"

#include <stdlib.h>
#include <string.h>

json_t *answer_text(const char *text) {
    char *escaped = text_escape(text, strlen(text), TEXT_ONE_LINE);
    json_t *string = json_string(escaped);
    free(escaped);
    return string;
}

void answer_send(json_t *answer) {
    char *text = must_exist(json_dumps(answer, 0));
    browser_take_answer(text, strlen(text));
    free(text);
    json_decref(answer);
}
