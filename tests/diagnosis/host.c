#include "host.h"

#include <stdlib.h>
#include <string.h>

static const panel panels[] = {
    {"16x2", 16, 2, 1, true, false},      {"20x4", 20, 4, 1, true, false},
    {"8x1", 8, 1, 1, false, false},       {"16x1", 16, 1, 1, false, false},
    {"16x1-split", 16, 1, 1, true, true}, {"8x2", 8, 2, 1, true, false},
    {"20x2", 20, 2, 1, true, false},      {"24x2", 24, 2, 1, true, false},
    {"40x2", 40, 2, 1, true, false},      {"16x4", 16, 4, 1, true, false},
    {"40x4", 40, 4, 2, true, false}};

const panel *panel_named(const char *name) {
    const panel *found = panels;
    while (strcmp(found->name, name) != 0)
        found++;
    return found;
}

const panel *any_panel(void) {
    return chance(35) ? &panels[roll(2)] : &PICK(panels);
}

void host_start(host *h, const panel *panel, link_kind link, unsigned width) {
    memset(h, 0, sizeof *h);
    h->panel = panel;
    h->link = link;
    h->width = width;
    h->usual_pinout = chance(40);
    h->short_wait_ns = spread(60 * US, chance(80) ? 200 * US : 2 * MS);
    h->long_wait_ns = spread(2300 * US, 6 * MS);
    h->chips = (uint8_t)((1U << panel->chips) - 1);
    for (unsigned i = 0; i < MAX_CHIPS; i++)
        memset(h->chip[i].ddram, ' ', sizeof h->chip[i].ddram);
}

static void move_counter(const host *h, chip_state *chip, bool down) {
    unsigned last = h->panel->two_lines ? 0x27 : 0x4f, other = h->panel->two_lines ? 0x40 : 0;
    unsigned line = chip->address & other, column = chip->address - line;
    if (chip->in_cgram)
        chip->address = (chip->address + (down ? 0x3f : 1)) & 0x3f;
    else if (column == (down ? 0 : last))
        chip->address = (uint8_t)((line ^ other) + (down ? last : 0));
    else
        chip->address = (uint8_t)(chip->address + (down ? -1 : 1));
}

static void follow_command(const host *h, chip_state *chip, uint8_t byte) {
    if (byte >= 0x40) {
        chip->in_cgram = byte < 0x80;
        chip->address = byte & (chip->in_cgram ? 0x3f : 0x7f);
    } else if ((byte & 0xf8) == 0x18) {
        chip->shift += byte & 4 ? -1 : 1;
    } else if ((byte & 0xf8) == 0x10) {
        move_counter(h, chip, !(byte & 4));
    } else if ((byte & 0xfc) == 0x04) {
        chip->decrement = !(byte & 2);
        chip->shifts = byte & 1;
    } else if (byte < 4) {
        chip->address = 0;
        chip->shift = 0;
        chip->in_cgram = false;
        if (byte == 1) {
            memset(chip->ddram, ' ', sizeof chip->ddram);
            chip->decrement = false;
        }
    }
}

static void follow_data(const host *h, chip_state *chip, transfer *t) {
    if (t->read)
        t->byte = chip->ddram[chip->address];
    else if (!chip->in_cgram)
        chip->ddram[chip->address] = t->byte;
    if (chip->shifts && !t->read && !chip->in_cgram)
        chip->shift += chip->decrement ? -1 : 1;
    move_counter(h, chip, chip->decrement);
}

static transfer *add(host *h, transfer t) {
    if (h->count == MAX_TRANSFERS)
        abort();
    t.chips = h->chips;
    t.slow = !t.rs && t.byte < 4;
    t.wait_ns = t.slow ? h->long_wait_ns : h->short_wait_ns;
    for (unsigned i = 0; i < MAX_CHIPS; i++) {
        if (!(h->chips >> i & 1))
            continue;
        if (t.rs)
            follow_data(h, &h->chip[i], &t);
        else
            follow_command(h, &h->chip[i], t.byte);
        t.address = h->chip[i].address;
    }
    h->transfers[h->count] = t;
    return &h->transfers[h->count++];
}

transfer *send_command(host *h, unsigned byte) {
    return add(h, (transfer){.byte = (uint8_t)byte});
}

transfer *send_data(host *h, unsigned byte) {
    return add(h, (transfer){.rs = true, .byte = (uint8_t)byte});
}

void read_data(host *h) {
    add(h, (transfer){.rs = true, .read = true});
}

typedef struct {
    unsigned chip, line, column;
} place;

static place place_of(const panel *p, unsigned row, unsigned column) {
    if (p->split)
        return (place){0, column / 8, column % 8};
    if (p->chips == 2)
        return (place){row / 2, row % 2, column};
    return (place){0, row % 2, column + row / 2 * p->columns};
}

void go_to(host *h, unsigned row, unsigned column) {
    place at = place_of(h->panel, row, column);
    h->chips = (uint8_t)(1U << at.chip);
    send_command(h, 0x80 + at.line * 0x40 + at.column);
}

void print_at(host *h, unsigned row, unsigned column, const char *text) {
    bool home = h->count == h->init_count && row + column == 0 && h->panel->chips == 1;
    if (!home || chance(50))
        go_to(h, row, column);
    for (unsigned first = column; *text && column < h->panel->columns; column++) {
        if (h->panel->split && column == 8 && column != first)
            go_to(h, row, column);
        send_data(h, (uint8_t)*text++);
    }
}

void host_screen(const host *h, uint8_t codes[MAX_CELLS]) {
    const panel *p = h->panel;
    int length = p->two_lines ? 40 : 80;
    for (unsigned cell = 0; cell < p->rows * p->columns; cell++) {
        place at = place_of(p, cell / p->columns, cell % p->columns);
        const chip_state *chip = &h->chip[at.chip];
        int column = (((int)at.column + chip->shift) % length + length) % length;
        codes[cell] = chip->ddram[at.line * 0x40 + (unsigned)column];
    }
}
