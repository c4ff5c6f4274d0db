/* Hints about the state in which a run ends: why the glass may not show what was meant. */
#include "checker.h"

enum { LINE_CELLS = HD44780_DDRAM_SIZE / 2, SECOND_LINE = 0x40, EXCERPT_LENGTH = 16 };

static void find_shown_cells(const hd44780_module *module, unsigned chip,
                             bool shown[HD44780_DDRAM_SIZE]) {
    const hd44780_panel *panel = &module->config.panel;
    const hd44780_model *m = &module->chips[chip];
    unsigned length = m->two_lines ? LINE_CELLS : HD44780_DDRAM_SIZE;
    for (unsigned row = 0; row < panel->rows; row++) {
        for (unsigned column = 0; column < panel->columns; column++) {
            hd44780_place place = hd44780_panel_place(panel, row, column);
            unsigned line = place.first_com != 0;
            if (place.chip == chip && place.column < length && (line == 0 || m->two_lines))
                shown[line * LINE_CELLS + (place.column + m->shift) % length] = true; /* PIC-1 */
        }
    }
}

static const char *off_screen_cure(const hd44780_module *module, const hd44780_model *m) {
    const hd44780_panel *panel = &module->config.panel;
    if (panel->two_lines && !m->two_lines)
        return "Select two lines first: function set 0x38, or 0x28 on four data lines.";
    if (m->shift % (m->two_lines ? LINE_CELLS : HD44780_DDRAM_SIZE))
        return "The display is shifted; unless you meant to scroll, send Home (0x02).";
    if (panel->split)
        return "The right half of this panel starts at address 0x40: send 0xc0 before the ninth "
               "character.";
    if (panel->rows == 1)
        return "Keep the text within the row, or check the panel's size.";
    return "The chip does not wrap at the edge of the glass: set the address for each row (0x80 "
           "for the first, 0xc0 for the second), or check the panel's size.";
}

static void check_off_screen(hd44780_module *module, unsigned chip) {
    const hd44780_model *m = &module->chips[chip];
    bool shown[HD44780_DDRAM_SIZE] = {false};
    find_shown_cells(module, chip, shown);
    unsigned hidden = 0, first = 0;
    for (unsigned cell = 0; cell < HD44780_DDRAM_SIZE; cell++)
        if (!shown[cell] && m->ddram[cell] != ' ' && hidden++ == 0)
            first = cell;
    if (!hidden || !first_case(module, HD44780_OFF_SCREEN))
        return;

    char excerpt[EXCERPT_LENGTH + 1] = "";
    unsigned end = 0;
    for (unsigned i = 0; i < EXCERPT_LENGTH && first + i < HD44780_DDRAM_SIZE; i++) {
        uint8_t code = m->ddram[first + i];
        if (shown[first + i])
            break;
        excerpt[i] = (char)(is_printable(code) ? code : '?');
        if (code != ' ')
            end = i + 1;
    }
    excerpt[end] = '\0';
    bool second_line = m->two_lines && first >= LINE_CELLS;
    hd44780_checker_say(module, HD44780_OFF_SCREEN, chip, module->checker.now_ns,
                        "the run ended with %u character%s where this %ux%u panel does not show "
                        "%s, starting with \"%s\" at address 0x%02x. %s",
                        hidden, hidden == 1 ? "" : "s", module->config.panel.columns,
                        module->config.panel.rows, hidden == 1 ? "it" : "them", excerpt,
                        second_line ? SECOND_LINE + first - LINE_CELLS : first,
                        off_screen_cure(module, m));
}

static void check_end(hd44780_module *module, unsigned chip) {
    const hd44780_model *m = &module->chips[chip];
    const hd44780_chip_history *history = &module->checker.chips[chip];
    int64_t now_ns = module->checker.now_ns;
    if (!m->display && first_case(module, HD44780_DISPLAY_OFF))
        hd44780_checker_say(module, HD44780_DISPLAY_OFF, chip, now_ns,
                            "the run ended with the display off (D=0), so it shows nothing. %s",
                            history->startup.writes
                                ? "Send instruction 0x0c to switch it on."
                                : "Nothing was written to the chip at all: check that your init "
                                  "code runs, that E pulses, and that R/W is low or grounded.");
    if (history->ram.cgram_text && first_case(module, HD44780_TEXT_IN_CGRAM))
        hd44780_checker_say(module, HD44780_TEXT_IN_CGRAM, chip, now_ns,
                            "the run ended with CGRAM, the memory for custom glyphs, still "
                            "selected. Text went into it and not onto the screen, starting with %s "
                            "at %s. After defining a glyph, set a DDRAM address (such as 0x80) or "
                            "clear the display.",
                            hd44780_words_code(history->ram.cgram_text).text,
                            hd44780_words_moment(history->ram.cgram_text_ns).text);
    check_off_screen(module, chip);
    if (module->config.panel.two_lines && !m->two_lines &&
        first_case(module, HD44780_ONE_LINE_MODE))
        hd44780_checker_say(module, HD44780_ONE_LINE_MODE, chip, now_ns,
                            "the run ended in one-line mode (N=0), but this panel needs two lines. "
                            "Half of the glass stays blank, and the other half may show black "
                            "boxes. Send function set 0x38, or 0x28 on four data lines.");
    if (m->second_nibble && first_case(module, HD44780_HALF_BYTE))
        hd44780_checker_say(module, HD44780_HALF_BYTE, chip, now_ns,
                            "the run ended with the chip waiting for the second half of a byte, "
                            "whose first came at %s. Unless the run was cut short, an E pulse is "
                            "missing or extra: on four lines, give every transfer two, reads too.",
                            hd44780_words_moment(history->nibble.time_ns).text);
}

void hd44780_module_finish(hd44780_module *module, int64_t time_ns) {
    module->checker.now_ns = time_ns;
    module->checker.rules_found = 0;
    for (hd44780_rule rule = 0; rule < HD44780_RULE_COUNT; rule++)
        if (module->checker.from_the_end & HD44780_RULE_BIT(rule))
            hd44780_checker_forget(module, rule);
    hd44780_rule_set before = hd44780_checker_found(module);
    for (unsigned chip = 0; chip < module->config.panel.chips; chip++)
        check_end(module, chip);
    module->checker.from_the_end = hd44780_checker_found(module) & ~before;
}
