#include "views/text/screen.h"

#include "hd44780/charmap.h"
#include "util/text.h"
#include "util/utf8.h"

#include <limits.h>
#include <string.h>
#include <sys/ioctl.h>

enum { CELL_DOTS = 5, CELL_PITCH = 6, CGRAM_CODES = 0x10 };
enum { FRAME_COLUMNS = 5 }; /* the indent, both edges and the gap before the first cell */

/* Escape sequences for 256 colours: the ink on the glass, and the ground of a cell. */
static const struct {
    const char *glass, *cell;
} colours[] = {
    [HD44780_GLASS_GREEN] = {"\033[38;5;232;48;5;149m", "\033[48;5;107m"},
    [HD44780_GLASS_BLUE] = {"\033[38;5;231;48;5;27m", "\033[48;5;26m"},
};

const char *screen_glass_escape(hd44780_glass_colour colour) {
    return colours[colour].glass;
}

screen_style screen_style_of(FILE *out, hd44780_glass_colour colour) {
    screen_style style = {80, UINT_MAX, text_colour(out), colour};
    struct winsize size;
    if (ioctl(fileno(out), TIOCGWINSZ, &size) == 0 && size.ws_col > 0 && size.ws_row > 0) {
        style.columns = size.ws_col;
        style.lines = size.ws_row;
    }
    return style;
}

void screen_row(const hd44780_config *config, const hd44780_picture *picture, unsigned row,
                char text[SCREEN_ROW_SIZE]) {
    const uint8_t *codes = &picture->codes[row * config->panel.columns];
    for (unsigned column = 0; column < config->panel.columns; column++)
        text += utf8_encode(text, hd44780_code_to_unicode(config->rom, codes[column]));
    *text = '\0';
}

bool screen_is_plain_text(const hd44780_config *config, const hd44780_picture *picture) {
    /* A spare chip shows each code in turn on a panel of one cell. */
    hd44780_panel one_cell = {1, 1, config->panel.dot_rows, 1, false, false};
    hd44780_model chip;
    hd44780_model_power_on(&chip, config->rom);
    chip.display = true;
    chip.font5x10 = one_cell.dot_rows > 8;
    hd44780_picture glyph;
    for (unsigned cell = 0; cell < (unsigned)config->panel.rows * config->panel.columns; cell++) {
        chip.ddram[0] = picture->codes[cell];
        hd44780_panel_picture(&one_cell, &chip, &glyph);
        if (picture->codes[cell] < CGRAM_CODES ||
            memcmp(glyph.dots[0], picture->dots[cell], one_cell.dot_rows) != 0)
            return false;
    }
    return true;
}

static void print_edge(FILE *out, const char *left, unsigned width, const char *right) {
    fprintf(out, "  %s", left);
    while (width-- > 0)
        fputs("─", out);
    fprintf(out, "%s\n", right);
}

static void begin_line(FILE *out, screen_style style) {
    fprintf(out, "  │%s", style.coloured ? colours[style.colour].glass : "");
}

static void end_line(FILE *out, screen_style style) {
    fprintf(out, "%s│\n", style.coloured ? "\033[m" : "");
}

/* Some of the panel's columns, as one framed drawing. */
typedef struct {
    FILE *out;
    screen_style style;
    const hd44780_panel *panel;
    const hd44780_picture *picture;
    bool braille;
    unsigned first_column, columns;
} band;

static bool dot(const uint8_t *cell, unsigned x, unsigned y) {
    return x < CELL_DOTS && (cell[y] >> (CELL_DOTS - 1 - x) & 1);
}

static void print_half_blocks(const band *b, const uint8_t *cell, unsigned y) {
    static const char *const blocks[] = {" ", "▀", "▄", "█"};
    bool shaded = b->style.coloured && y < b->panel->dot_rows;
    fputs(shaded ? colours[b->style.colour].cell : "", b->out);
    for (unsigned x = 0; x < CELL_DOTS; x++)
        fputs(blocks[dot(cell, x, y) + 2 * dot(cell, x, y + 1)], b->out);
    fprintf(b->out, "%s ", shaded ? colours[b->style.colour].glass : "");
}

static void print_braille(const band *b, const uint8_t *cell, unsigned y) {
    static const uint8_t bits[4][2] = {{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}};
    for (unsigned x = 0; x < CELL_PITCH; x += 2) {
        uint32_t pattern = 0;
        for (unsigned i = 0; i < 8; i++)
            if (dot(cell, x + i % 2, y + i / 2))
                pattern |= bits[i / 2][i % 2];
        char text[4];
        fwrite(text, 1, utf8_encode(text, pattern ? 0x2800 + pattern : ' '), b->out);
    }
}

static unsigned cell_width(bool braille) {
    return braille ? CELL_PITCH / 2 : CELL_PITCH;
}

static unsigned print_band(const band *b) {
    unsigned width = 1 + b->columns * cell_width(b->braille), lines = 2;
    print_edge(b->out, "┌", width, "┐");
    for (unsigned row = 0; row < b->panel->rows; row++) {
        /* One line past a cell's last dot row is blank, and so parts the rows. */
        unsigned height = b->panel->dot_rows + (row + 1 < b->panel->rows ? 1U : 0U);
        for (unsigned y = 0; y < height; y += b->braille ? 4 : 2, lines++) {
            begin_line(b->out, b->style);
            fputc(' ', b->out);
            for (unsigned i = 0; i < b->columns; i++) {
                unsigned cell = row * b->panel->columns + b->first_column + i;
                (b->braille ? print_braille : print_half_blocks)(b, b->picture->dots[cell], y);
            }
            end_line(b->out, b->style);
        }
    }
    print_edge(b->out, "└", width, "┘");
    return lines;
}

unsigned screen_print_dots(FILE *out, screen_style style, const hd44780_panel *panel,
                           const hd44780_picture *picture) {
    unsigned room =
        style.columns > FRAME_COLUMNS + CELL_PITCH ? style.columns - FRAME_COLUMNS : CELL_PITCH;
    unsigned block_lines = 2 + panel->rows * (panel->dot_rows / 2U + 1);
    bool braille = panel->columns * cell_width(false) > room || block_lines >= style.lines;

    /* A panel that is too wide even so is cut into bands of equal width. */
    unsigned most = room / cell_width(braille);
    unsigned bands = (panel->columns + most - 1) / most;
    band b = {out, style, panel, picture, braille, 0, (panel->columns + bands - 1) / bands};
    unsigned lines = 0;
    for (; b.first_column < panel->columns; b.first_column += b.columns) {
        if (b.columns > panel->columns - b.first_column)
            b.columns = panel->columns - b.first_column;
        lines += print_band(&b);
    }
    return lines;
}
