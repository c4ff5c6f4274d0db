#include "views/waveforms/captions.h"

#include "hd44780/charmap.h"

#include <stdio.h>
#include <string.h>

static wave_signal text(const char *group, const char *scope, const char *name, const char *value) {
    return (wave_signal){
        .scope = scope, .name = name, .kind = WAVE_TEXT, .value = value, .group = group};
}

void captions_attach(captions *c, wave *w, const hd44780_module *module) {
    static const char *const row_names[MOST_SCREEN_ROWS] = {"row0", "row1", "row2", "row3"};
    const hd44780_panel *panel = &module->config.panel;
    c->wave = w;
    c->screen_is_stale = true;
    wave_add(w, text("Transfer", "host", "transfer", c->transfer));
    wave_add(w, (wave_signal){"host", "lost", WAVE_BITS, 1, &c->lost, NULL, "Transfer", false});
    wave_add(w, text("Transfer", "host", "finding", c->finding));
    wave_add(w, text("Transfer", "host", "status", c->status));
    for (unsigned row = 0; row < panel->rows && row < MOST_SCREEN_ROWS; row++) {
        wave_signal signal = text("Screen", "screen", row_names[row], c->rows[row]);
        signal.width = panel->columns + 2U;
        wave_add(w, signal);
    }
}

/* The same words twice would make one long stretch, so the second time they end in a space. */
static void set_transfer(captions *c, const char *prefix, const char *words) {
    char next[CAPTION_SIZE];
    snprintf(next, sizeof next, "%s%s", prefix, words);
    bool repeats = strcmp(next, c->transfer) == 0;
    snprintf(c->transfer, sizeof c->transfer, "%s%s%s", prefix, words, repeats ? " " : "");
}

/* Status reads and first nibbles come too thick to read, and would crowd out the bytes. */
void captions_name_pulse(captions *c, int64_t time_ns, hd44780_event event) {
    if (event.outcome == HD44780_FIRST_NIBBLE)
        return;
    if (event.operation == HD44780_READ_STATUS) {
        snprintf(c->status, sizeof c->status, "%s", event.byte & 0x80 ? "busy" : "ready");
        return;
    }
    char words[HD44780_EVENT_TEXT_SIZE];
    c->lost = event.outcome != HD44780_ACCEPTED;
    if (c->lost)
        wave_mark_red(c->wave, &c->lost);
    set_transfer(c, c->lost ? "LOST " : "", hd44780_describe_event(words, sizeof words, event));
    c->status[0] = c->finding[0] = '\0';
    c->screen_is_stale = true;
    wave_note_transfer(c->wave, time_ns);
}

/* Of those that have a new case, the gravest. */
static void name_finding(captions *c, const hd44780_module *module) {
    hd44780_severity least = HD44780_HINT;
    for (hd44780_rule rule = 0; rule < HD44780_RULE_COUNT; rule++) {
        uint64_t cases = module->findings[rule].count;
        if (cases > c->cases[rule] && hd44780_rule_severity(rule) >= least) {
            least = hd44780_rule_severity(rule);
            snprintf(c->finding, sizeof c->finding, "%s", hd44780_rule_name(rule));
            wave_mark_red(c->wave, c->finding);
        }
        c->cases[rule] = cases;
    }
}

static char as_ascii(hd44780_rom rom, uint8_t code) {
    uint32_t character = hd44780_code_to_unicode(rom, code);
    if (code < 0x10)
        return '#';
    return (char)(character >= ' ' && character <= '~' ? character : '?');
}

/* Between bars, so that the spaces show. */
static void read_screen(captions *c, const hd44780_module *module) {
    const hd44780_panel *panel = &module->config.panel;
    hd44780_picture picture;
    hd44780_panel_picture(panel, module->chips, &picture);
    for (unsigned row = 0; row < panel->rows && row < MOST_SCREEN_ROWS; row++) {
        char *end = c->rows[row];
        *end++ = '|';
        for (unsigned column = 0; column < panel->columns; column++)
            *end++ = as_ascii(module->config.rom, picture.codes[row * panel->columns + column]);
        *end = '|';
    }
}

void captions_update(captions *c, const hd44780_module *module) {
    name_finding(c, module);
    bool was_reset = module->chips[0].busy_ticks == HD44780_RESET_TICKS;
    if (c->screen_is_stale || was_reset)
        read_screen(c, module);
    c->screen_is_stale = false;
}
