/* What hosts send: the ways in which drivers start a display, and what programs put on it. */
#include "host.h"

#include <stdio.h>
#include <string.h>

static void send_lone(host *h, unsigned byte, int64_t wait_ns) {
    transfer *t = send_command(h, byte);
    t->lone = t->before_flag = true;
    t->wait_ns = wait_ns;
}

static void wake_up(host *h, unsigned function_set) {
    if (!h->trusts_reset) {
        unsigned byte = h->width == 8 && chance(60) ? function_set : 0x30;
        int64_t first_ns = spread(4300 * US, 10 * MS);
        int64_t later_ns = chance(40) ? first_ns : spread(150 * US, 1 * MS);
        for (unsigned i = 0, count = chance(10) ? 4 : 3; i < count; i++)
            send_lone(h, byte, i == 0 ? first_ns : later_ns);
    }
    if (h->width == 4)
        send_lone(h, 0x20, spread(100 * US, 2 * MS));
    send_command(h, function_set)->before_flag = true;
    if (chance(10))
        send_command(h, function_set);
}

void send_init(host *h) {
    enum { OFF = 0x08, ON = 0x0c, CLEAR = 0x01, HOME = 0x02, ENTRY = 0x06, END = 0 };
    static const uint8_t orders[][6] = {{OFF, CLEAR, ENTRY, ON, END},
                                        {ON, CLEAR, ENTRY, END},
                                        {ON, CLEAR, ENTRY, HOME, END},
                                        {ON, ENTRY, CLEAR, END},
                                        {ENTRY, ON, CLEAR, END},
                                        {CLEAR, ON, END},
                                        {ON, CLEAR, END}};
    static const uint8_t cursors[] = {0, 0, 0, 0, 1, 2, 3};
    unsigned function_set = (h->width == 8 ? 0x30U : 0x20U) | (h->panel->two_lines ? 8 : 0);
    /* A controller with its own I2C port has no use for the three function sets. */
    h->trusts_reset = h->trusts_reset || (h->link == LINK_I2C && chance(60));
    wake_up(h, function_set);
    if (h->link == LINK_I2C && chance(30)) {
        static const uint8_t st7032[] = {0x14, 0x73, 0x56, 0x6c};
        send_command(h, function_set | 1);
        for (size_t i = 0; i < COUNT_OF(st7032); i++)
            send_command(h, st7032[i]);
        send_command(h, function_set);
    }
    unsigned cursor = h->panel->chips == 1 ? PICK(cursors) : 0;
    for (const uint8_t *next = PICK(orders); *next != END; next++)
        send_command(h, *next == ON ? ON | cursor : *next);
    h->init_count = h->count;
}

static const char *sentence(void) {
    static const char *const forms[][2] = {
        {"Hello, World ", "!"}, {"Oven at ", " deg"},  {"Next bus: ", " min"},
        {"Track ", " of 99"},   {"Humidity ", "%"},    {"Enter code ", ":"},
        {"Score = ", " pts"},   {"Weight ", ".5 kg"},  {"Rain in ", " days"},
        {"Tank is ", "% full"}, {"Menu > Setup ", ""}, {"Freq. ", " kHz"}};
    static char text[48];
    const char *const *form = PICK(forms);
    snprintf(text, sizeof text, "%s%u%s", form[0], roll(100), form[1]);
    return text;
}

void write_sentences(host *h) {
    for (unsigned row = 0; row < h->panel->rows; row++)
        print_at(h, row, 0, sentence());
}

static void print_from(host *h, unsigned row, const char *alphabet) {
    char text[41] = "";
    for (unsigned i = 0, length = 3 + roll(h->panel->columns - 2); i < length; i++)
        text[i] = alphabet[roll(strlen(alphabet))];
    print_at(h, row, 0, text);
}

static void write_digits(host *h) {
    static const char *const alphabets[] = {"0123456789", "0123456789:. -", "01",
                                            "0123456789ABCDEF"};
    const char *alphabet = PICK(alphabets);
    for (unsigned row = 0, rows = 1 + roll(h->panel->rows); row < rows; row++)
        print_from(h, row, alphabet);
}

static void write_capitals(host *h) {
    static const char *const words[] = {"READY",   "OK",        "SYSTEM HALTED",
                                        "FPGA",    "ALARM SET", "HELLO",
                                        "WAIT...", "LCD TEST",  "VOLTS AMPS"};
    for (unsigned row = 0, rows = 1 + roll(h->panel->rows); row < rows; row++) {
        unsigned column = roll(3);
        print_at(h, row, column, PICK(words));
    }
}

static void write_katakana(host *h) {
    static const char *const words[] = {"\xb5\xdd\xc4\xde 25\337C",
                                        "\xbd\xb2\xaf\xc1 \xb5\xdd",
                                        "\xca\xdb\xb0 \xdc\xb0\xd9\xc4\xde",
                                        "\xd2\xc6\xad\xb0",
                                        "10k\xf4 47\xe4H",
                                        "Gr\xf5\xe2\x65"};
    for (unsigned row = 0; row < h->panel->rows; row++)
        print_at(h, row, 0, chance(75) ? PICK(words) : sentence());
}

void write_glyphs(host *h) {
    unsigned glyphs = 1 + roll(8);
    bool bars = chance(40), one_run = chance(50);
    for (unsigned i = 0; i < glyphs * 8; i++) {
        if (i == 0 || (i % 8 == 0 && !one_run))
            send_command(h, 0x40 + i);
        send_data(h, bars ? (0x3e0U >> (i / 8 % 5 + 1)) & 0x1f : roll(32));
    }
    /* With text for one chip of a 40x4 alone, nothing could tell that it is the second. */
    if (chance(70) || h->panel->chips == 2)
        write_sentences(h);
    go_to(h, roll(h->panel->rows), 0);
    for (unsigned i = 0, count = 1 + roll(8); i < count; i++)
        send_data(h, chance(15) ? 0xff : roll(glyphs));
}

void write_cell_by_cell(host *h) {
    for (unsigned row = 0; row < h->panel->rows; row++) {
        const char *text = sentence();
        for (unsigned column = 0; text[column] && column < h->panel->columns; column++) {
            go_to(h, row, column);
            send_data(h, (uint8_t)text[column]);
        }
    }
}

static void scroll_for_long(host *h) {
    write_sentences(h);
    for (unsigned i = 0, count = 30 + roll(150); i < count; i++)
        send_command(h, i / 29 % 2 ? 0x1c : 0x18)->wait_ns = 15 * MS;
}

static void idle_on_one_instruction(host *h) {
    static const uint8_t idle[] = {0x02, 0x80, 0x0c, 0x06};
    write_sentences(h);
    for (unsigned i = 0, code = PICK(idle), count = 20 + roll(150); i < count; i++)
        send_command(h, code);
}

static void address_each_glyph_row(host *h) {
    for (unsigned row = 0, rows = 8 * (1 + roll(4)); row < rows; row++) {
        send_command(h, 0x40 + row);
        send_data(h, roll(32));
    }
    write_sentences(h);
}

static void animate_glyphs(host *h) {
    write_sentences(h);
    for (unsigned frames = 4 + roll(8); frames > 0; frames--) {
        send_command(h, 0x40);
        for (unsigned row = 0; row < 16; row++)
            send_data(h, roll(32));
    }
    go_to(h, 0, 0);
}

void write_with_a_routine(host *h) {
    static void (*const programs[])(host *) = {scroll_for_long, idle_on_one_instruction,
                                               address_each_glyph_row, animate_glyphs};
    PICK(programs)(h);
}

static void write_and_scroll(host *h) {
    write_sentences(h);
    unsigned shift = chance(70) ? 0x18 : 0x1c;
    for (unsigned i = 0, count = 1 + roll(5); i < count; i++)
        send_command(h, shift)->wait_ns = spread(100 * US, 300 * MS);
    if (chance(30))
        send_command(h, 0x02);
}

static void write_in_another_entry_mode(host *h) {
    bool backwards = chance(50);
    go_to(h, 0, 7);
    send_command(h, backwards ? 0x04 : 0x07);
    const char *text = sentence();
    for (unsigned i = 0; i < 7; i++)
        send_data(h, (uint8_t)text[i]);
}

static void write_a_counter(host *h) {
    write_sentences(h);
    int64_t pause_ns = spread(1 * MS, 1000 * MS);
    for (unsigned value = roll(900), turns = 2 + roll(8); turns > 0; turns--) {
        char text[8];
        snprintf(text, sizeof text, "%3u", value++);
        h->transfers[h->count - 1].wait_ns = pause_ns;
        print_at(h, h->panel->rows - 1, h->panel->columns - 3, text);
    }
}

static void write_two_pages(host *h) {
    write_sentences(h);
    h->transfers[h->count - 1].wait_ns = spread(300 * MS, 2000 * MS);
    h->chips = (uint8_t)((1U << h->panel->chips) - 1);
    if (chance(30)) {
        send_command(h, 0x08);
        send_command(h, 0x0c);
    }
    send_command(h, 0x01);
    write_sentences(h);
}

/* As a driver with a frame buffer does. */
static void write_every_cell(host *h) {
    for (unsigned row = 0; row < h->panel->rows; row++) {
        char text[48];
        snprintf(text, sizeof text, "%-40.40s", row == 0 || chance(70) ? sentence() : "");
        print_at(h, row, 0, text);
    }
}

static void write_and_edit(host *h) {
    write_sentences(h);
    go_to(h, 0, 4);
    for (unsigned i = 0, count = 1 + roll(3); i < count; i++)
        send_command(h, chance(50) ? 0x10 : 0x14);
    send_data(h, '*');
}

void write_anything(host *h) {
    static void (*const programs[])(host *) = {
        write_sentences, write_sentences, write_digits,     write_capitals,
        write_katakana,  write_glyphs,    write_and_scroll, write_in_another_entry_mode,
        write_a_counter, write_two_pages, write_every_cell, write_and_edit};
    PICK(programs)(h);
    if (h->reads_back) {
        go_to(h, 0, 0);
        for (unsigned i = 0, count = 1 + roll(4); i < count; i++)
            read_data(h);
    }
}
