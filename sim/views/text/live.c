#include "views/text/live.h"

#include "hd44780/time_text.h"
#include "util/cleanup.h"
#include "util/memory.h"
#include "util/text.h"
#include "views/text/terminal.h"

#include <stdlib.h>

#define HIDE_CURSOR "\033[?25l"
#define RESTORE "\033[m\033[?25h"

void live_begin(live_panel *panel, const hd44780_config *config, const view_style *style,
                bool dots) {
    FILE *out = view_stream(style);
    bool in_place = text_is_terminal(out) && !style->log;
    *panel = (live_panel){.out = out,
                          .config = *config,
                          .colour = style->colour,
                          .contrast = style->contrast,
                          .in_place = in_place,
                          .dots = in_place || dots};
}

/* One write, so that it does not flicker. Between pictures the terminal is as it was found. */
static void draw_in_place(live_panel *panel, screen_style style) {
    char *text;
    size_t size;
    FILE *memory = must_open_memory(&text, &size);
    fputs(HIDE_CURSOR "\r", memory);
    if (panel->lines > 0 && panel->lines < style.lines)
        fprintf(memory, "\033[%uA", panel->lines);
    panel->lines = screen_print_dots(memory, style, &panel->config.panel, &panel->shown.picture);
    fputs("\033[J" RESTORE, memory);
    fclose(memory);

    cleanup_terminal(fileno(panel->out), RESTORE "\n");
    fwrite(text, 1, size, panel->out);
    fflush(panel->out);
    cleanup_terminal(-1, NULL);
    free(text);
}

static void draw_below(const live_panel *panel, screen_style style, int64_t time_ns) {
    fprintf(panel->out, "at %s\n", hd44780_time_text(time_ns).text);
    if (!panel->dots)
        terminal_print_screen(panel->out, style, &panel->config, &panel->shown.picture);
    if (panel->dots || !screen_is_plain_text(&panel->config, &panel->shown.picture))
        screen_print_dots(panel->out, style, &panel->config.panel, &panel->shown.picture);
    fflush(panel->out);
}

void live_show(live_panel *panel, int64_t time_ns, const shot *glass) {
    screen_style style = screen_style_of(panel->out, panel->colour);
    /* Only colours can tell the look. */
    style.look = style.coloured && panel->dots ? &glass->look : NULL;
    if (panel->begun &&
        pictures_equal(&panel->config.panel, &panel->shown.picture, &glass->picture) &&
        (!style.look || looks_equal(style.look, &panel->shown.look)))
        return;
    panel->begun = true;
    panel->shown = *glass;
    if (panel->in_place)
        draw_in_place(panel, style);
    else
        draw_below(panel, style, time_ns);
}
