#include "views/text/terminal.h"

#include "util/text.h"

#include <string.h>

static void put(void *context, hd44780_style style, const char *text, size_t length) {
    static const char *const escapes[] = {
        [HD44780_STYLE_FAINT] = "\033[2m",    [HD44780_STYLE_GOOD] = "\033[1;32m",
        [HD44780_STYLE_HINT] = "\033[36m",    [HD44780_STYLE_WARNING] = "\033[33m",
        [HD44780_STYLE_ERROR] = "\033[1;31m",
    };
    const terminal *t = context;
    bool coloured = t->style.coloured && style != HD44780_STYLE_PLAIN;
    if (coloured && style == HD44780_STYLE_GLASS)
        screen_set_glass_colours(t->out, t->style);
    else if (coloured)
        fputs(escapes[style], t->out);
    fwrite(text, 1, length, t->out);
    if (coloured)
        fputs("\033[m", t->out);
}

void terminal_begin(terminal *t, FILE *out, screen_style style) {
    *t = (terminal){out, style, {put, t, text_is_terminal(out) ? style.columns : 0, false}};
}

void terminal_print(const terminal *t, hd44780_style style, const char *text) {
    t->writer.put(t->writer.context, style, text, strlen(text));
}

void terminal_print_screen(FILE *out, screen_style style, const hd44780_config *config,
                           const hd44780_picture *picture) {
    terminal t;
    terminal_begin(&t, out, style);
    hd44780_report_screen(&t.writer, config, picture->codes);
}
